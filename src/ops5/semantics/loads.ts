// `(load FILE)`, with which published scripts read their data.
import type { Reporter } from "../diagnostics.js";
import { Fault } from "../fault.js";
import { MAX_LOADS } from "../limits.js";
import type { SourceText } from "../syntax/source.js";
import type { Call } from "../syntax/tree.js";

const basename = (path: string): string => path.replace(/.*[\\/]/s, "");

/** Reads the file that the source `from` names, or throws a Fault. */
export type ReadSource = (path: string, from: string) => SourceText;

/** A Lisp program may begin by loading its interpreter. */
const INTERPRETER = /^ops5?(?:\.(?:l|cl|lsp|lisp|fasl))?$/i;

export class Loader {
  readonly loaded: SourceText[] = [];

  constructor(private readonly read: ReadSource | undefined) {}

  /** The text that a `load` stands for. `open` has the sources that are being read, `load`'s last. */
  follow(call: Call, report: Reporter, open: readonly SourceText[]): SourceText | undefined {
    try {
      return this.sourceFor(call, report, open);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      report.error("load", call, error.message);
      return undefined;
    }
  }

  private sourceFor(
    call: Call,
    report: Reporter,
    open: readonly SourceText[],
  ): SourceText | undefined {
    const [term] = call.terms;
    if (call.terms.length !== 1 || term.kind !== "constant") throw new Fault("write (load file).");
    // A file's name keeps its letter case even without bars.
    const written = report.source.slice(term);
    const path = /^[|"]/.test(written) ? String(term.value) : written.replace(/^'/, "");
    if (INTERPRETER.test(basename(path))) {
      report.warn("lisp-skipped", call, "skipped the loading of a Lisp interpreter.");
      return undefined;
    }
    if (!this.read) throw new Fault("this text cannot load files. Load each one by itself.");
    if (this.loaded.length >= MAX_LOADS)
      throw new Fault(`a program loads at most ${MAX_LOADS} files.`);
    const source = this.read(path, report.source.name);
    if (open.some(({ text }) => text === source.text)) {
      throw new Fault(`${source.name} is already being loaded, so this would never end.`);
    }
    this.loaded.push(source);
    return source;
  }
}
