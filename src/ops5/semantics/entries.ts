import { type Diagnostics, Reporter } from "../diagnostics.js";
import { readForms } from "../syntax/read-forms.js";
import type { SourceText } from "../syntax/source.js";
import type { Form } from "../syntax/tree.js";
import type { Loader } from "./loads.js";

export interface Entry {
  form: Form;
  report: Reporter;
}

/** Lisp may name its package, and VAX OPS5 writes it as @. */
const LOAD = /^(?:(?:(?:CL|COMMON-LISP|LISP)::?)?LOAD|@)$/;

/** The forms of some sources and of the files that they load, with any `startup`'s at the end. */
export function entriesOf(
  sources: readonly SourceText[],
  loader: Loader,
  diagnostics: Diagnostics,
): Entry[] {
  const entries: Entry[] = [];
  const startup: Entry[] = [];
  const open: SourceText[] = [];

  function takeSource(source: SourceText, into: Entry[]): void {
    const report = new Reporter(diagnostics, source);
    open.push(source);
    for (const form of readForms(report)) take(form, report, into);
    open.pop();
  }

  function take(form: Form, report: Reporter, into: Entry[]): void {
    if (form.kind !== "call") into.push({ form, report });
    else if (LOAD.test(form.name)) {
      const source = loader.follow(form, report, open);
      if (source) takeSource(source, into);
    } else if (into === startup && (form.name === "ENABLE" || form.name === "DISABLE")) {
      report.warn("vax-skipped", form, "skipped a setting of VAX OPS5.");
    } else if (form.name === "STARTUP") {
      for (const term of form.terms) {
        if (term.kind === "call") take(term, report, startup);
        else report.error("syntax", term, "startup takes only commands.");
      }
    } else if (form.name === "TIME" && form.terms.length === 1 && form.terms[0].kind === "call") {
      report.warn("lisp-skipped", form.nameSpan, "skipped Lisp's time. --stats gives the times.");
      take(form.terms[0], report, into);
    } else into.push({ form, report });
  }

  for (const source of sources) takeSource(source, entries);
  return entries.concat(startup);
}
