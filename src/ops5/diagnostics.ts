import { describeAt, InputError, type Place } from "../support/errors.js";
import { nearSpellings } from "../support/spelling.js";
import { MAX_DIAGNOSTICS } from "./limits.js";
import { type Atom, atomText, shown } from "./syntax/atoms.js";
import type { SourceText, Span } from "./syntax/source.js";

export interface Diagnostic {
  severity: "error" | "warning";
  /** A stable name for the kind of mistake, such as "unknown-attribute". */
  code: string;
  place: Place;
  message: string;
  /** What was probably meant. */
  suggestion?: string;
}

export function sentenceOf({ message, suggestion }: Diagnostic): string {
  return suggestion === undefined ? message : `${message} Did you mean ${suggestion}?`;
}

export function formatDiagnostic(diagnostic: Diagnostic): string {
  const lead = diagnostic.severity === "warning" ? "warning: " : "";
  return describeAt(lead + sentenceOf(diagnostic), diagnostic.place);
}

/** The known name nearest to a mistyped one, as a user would type it. */
export function nearest(
  word: Atom,
  known: Iterable<string>,
  prefix: string = "",
): string | undefined {
  const names = [...known];
  const texts = names.map(atomText);
  const [text] = nearSpellings(atomText(word), texts);
  return text === undefined ? undefined : prefix + shown(names[texts.indexOf(text)]);
}

/** A program with mistakes. The message shows them all; `reason` and `place` are the first's. */
export class ProgramError extends InputError {
  override name = "ProgramError";

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(sentenceOf(diagnostics[0]), diagnostics[0].place);
    this.message = diagnostics.map(formatDiagnostic).join("\n");
  }
}

/** Throws the errors among some diagnostics, if there are any. */
export function refuseErrors(diagnostics: readonly Diagnostic[]): void {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new ProgramError(errors);
}

/** Collects the diagnostics of one load. */
export class Diagnostics {
  readonly found: Diagnostic[] = [];
  private readonly counts = { error: 0, warning: 0 };

  /** So many errors that looking for more is a waste of time. */
  get full(): boolean {
    return this.counts.error >= MAX_DIAGNOSTICS;
  }

  add(diagnostic: Diagnostic): void {
    if (this.counts[diagnostic.severity]++ < MAX_DIAGNOSTICS) this.found.push(diagnostic);
  }

  /** In the order of the given files, and of the text within each. */
  sorted(files: readonly string[]): Diagnostic[] {
    const sorted = this.found.toSorted(
      ({ place: a }, { place: b }) =>
        files.indexOf(a.file) - files.indexOf(b.file) ||
        (a.line ?? 0) - (b.line ?? 0) ||
        (a.column ?? 0) - (b.column ?? 0),
    );
    if (!this.full) return sorted;
    const place = { file: sorted[sorted.length - 1].place.file };
    const message = `stopped looking after ${MAX_DIAGNOSTICS} errors.`;
    return [...sorted, { severity: "error", code: "too-many-errors", place, message }];
  }
}

/** Reports on one source text. */
export class Reporter {
  constructor(
    readonly all: Diagnostics,
    readonly source: SourceText,
  ) {}

  error(code: string, at: Span, message: string, suggestion?: string): void {
    this.all.add({ severity: "error", code, place: this.source.place(at), message, suggestion });
  }

  warn(code: string, at: Span, message: string, suggestion?: string): void {
    this.all.add({ severity: "warning", code, place: this.source.place(at), message, suggestion });
  }
}
