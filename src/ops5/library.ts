import { type ElementId, ElementStore } from "../rete/elements.js";
import { createMatcher } from "../rete/sequential.js";
import { encodingNamed } from "../support/encodings/codecs.js";
import { UsageError } from "../support/errors.js";
import { readText } from "../support/files.js";
import { cleanText, fileDecoder, type TextOptions } from "../support/text.js";
import { formatDiagnostic } from "./diagnostics.js";
import { Engine } from "./engine.js";
import type {
  RuleAttributes,
  RuleElement,
  RuleEngine,
  RuleEngineOptions,
  RuleFiring,
  RuleRun,
  RuleRunOptions,
  RuleValue,
} from "./library-types.js";
import { MAX_FILE_BYTES } from "./limits.js";
import { diskAccess } from "./run/disk.js";
import { atomsOf } from "./run/display.js";
import { FieldBuffer } from "./run/field-buffer.js";
import { type Io, linesOf } from "./run/io.js";
import { ValuePutter } from "./run/put-values.js";
import { type Atom, barred, survivesBare, typedAtom } from "./syntax/atoms.js";

/** The string for a symbol with just this spelling, as `|bars|` give it in a program. */
export function exact(spelling: string): string {
  return barred(spelling);
}

function checkCount(name: string, value: number | undefined): void {
  if (value === undefined || (value >= 0 && Math.floor(value) === value)) return;
  throw new UsageError(`${name} must be a whole number, not ${value}.`);
}

/** The errors that have been given a call's output. One may be thrown again by a later call. */
const reporting = new WeakSet<object>();

/** Puts a failed call's output on its error, unless the error has other use for those names. */
function withOutput(error: unknown, { output, warnings }: RuleRun): unknown {
  if (typeof error !== "object" || error === null) return error;
  if (!reporting.has(error) && ("output" in error || "warnings" in error)) return error;
  reporting.add(error);
  Reflect.set(error, "output", output);
  Reflect.set(error, "warnings", warnings);
  return error;
}

class LibraryEngine implements RuleEngine {
  private readonly engine: Engine;
  /** Apart from the actions' own, since a function may make an element in the middle of one. */
  private readonly fields = new FieldBuffer();
  private readonly collectsOutput: boolean;
  private readonly textOptions: TextOptions;
  private output = "";
  private warnings: string[] = [];

  constructor(options: RuleEngineOptions) {
    const { functions, strategy, integerDivision, input = "", allowFiles = [] } = options;
    if (strategy !== undefined && strategy !== "lex" && strategy !== "mea") {
      throw new UsageError(`strategy must be "lex" or "mea", not ${strategy}.`);
    }
    checkCount("matchLimit", options.matchLimit);
    this.collectsOutput = !options.write;
    const collect = (text: string): void => {
      this.output += text;
    };
    const warn = (message: string): void => {
      this.warnings.push(message);
    };
    const encoding = options.encoding === undefined ? undefined : encodingNamed(options.encoding);
    this.textOptions = { encoding, onWarning: warn };
    const howToWiden = "Allow its folder with allowFiles.";
    const io: Io = {
      write: options.write ?? collect,
      readLine: typeof input === "string" ? linesOf(cleanText(input)) : input,
      warn,
      files: diskAccess(process.cwd(), allowFiles, howToWiden, fileDecoder(this.textOptions)),
    };
    const store = new ElementStore();
    const matcher = createMatcher(store, { memories: "hashed", tokenLimit: options.matchLimit });
    this.engine = new Engine({ store, matcher, io, functions, strategy, integerDivision });
  }

  load(text: string, name: string = "<text>"): RuleRun {
    const { engine } = this;
    return this.finishSync(() => {
      const plan = engine.check({ name, text });
      engine.load(plan);
      this.warnings.push(...plan.diagnostics.map(formatDiagnostic));
    });
  }

  loadFile(path: string): RuleRun {
    return this.load(readText(path, MAX_FILE_BYTES, this.textOptions), path);
  }

  make(className: string, values: RuleAttributes | readonly RuleValue[] = []): number {
    const { engine, fields } = this;
    const { runtime } = engine;
    return engine.guarded(() => {
      if (!engine.isRunning) runtime.tidy();
      const putter = new ValuePutter(runtime, fields.clear());
      putter.putValue(className, "class", fields);
      putter.put(values, fields);
      return runtime.store.tagOf(runtime.memory.add(fields));
    });
  }

  remove(tag: number): boolean {
    const { memory } = this.engine.runtime;
    const element = memory.elements.withTag(tag);
    if (element !== undefined) this.engine.guarded(() => memory.remove(element));
    return element !== undefined;
  }

  run({ maxCycles }: RuleRunOptions = {}): RuleRun {
    return this.finishSync(() => this.queueRun(maxCycles));
  }

  async runAsync(options: RuleRunOptions & { signal?: AbortSignal } = {}): Promise<RuleRun> {
    const { engine } = this;
    const { maxCycles, signal } = options;
    this.queueRun(maxCycles);
    const before = engine.cycles;
    let result!: RuleRun;
    const takeResult = (endedEarly: boolean): void => {
      result = this.resultSince(before, endedEarly);
    };
    try {
      return (await engine.finish(signal, takeResult)) ? result : { ...result, ending: "aborted" };
    } catch (error) {
      throw withOutput(error, result);
    }
  }

  elements(className?: string): RuleElement[] {
    const { memory, store, values } = this.engine.runtime;
    const wanted = className === undefined ? undefined : typedAtom(className);
    return memory.elements
      .ordered()
      .filter(
        (element) => wanted === undefined || values.atomOf(store.field(element, 0)) === wanted,
      )
      .map((element) => this.describe(element));
  }

  onFiring(listener: (firing: RuleFiring) => void): () => void {
    return this.engine.onFiring((cycle, { rule }, elements) =>
      listener({ cycle, rule: rule.name, elements: elements.map((one) => this.describe(one)) }),
    );
  }

  close(): void {
    this.engine.close();
  }

  private queueRun(maxCycles: number | undefined): void {
    checkCount("maxCycles", maxCycles);
    this.engine.queueRun(maxCycles);
  }

  private finishSync(queue: () => void): RuleRun {
    const { engine } = this;
    // First, since a call inside a run must leave that run's output alone.
    engine.refuseIfBusy();
    const before = engine.cycles;
    let started = false;
    try {
      queue();
      started = true;
      engine.finishSync();
    } catch (error) {
      throw withOutput(error, this.resultSince(before, started));
    }
    return this.resultSince(before, false);
  }

  /** Hands over all that has been collected, so that none of it is in a later result. */
  private resultSince(cycles: number, endedEarly: boolean): RuleRun {
    const { engine, output, warnings } = this;
    if (endedEarly && this.collectsOutput) engine.runtime.channels.terminal.forgetColumn();
    this.output = "";
    this.warnings = [];
    return { firings: engine.cycles - cycles, ending: engine.ending ?? "idle", output, warnings };
  }

  private describe(element: ElementId): RuleElement {
    const { runtime } = this.engine;
    const { declarations } = runtime;
    const fields = atomsOf(runtime, element);
    const entries: [string, Atom | Atom[]][] = [];
    declarations.layoutOf(fields[0]).forEach((attribute, field) => {
      if (attribute === undefined || field >= fields.length) return;
      const key = survivesBare(attribute) ? attribute.toLowerCase() : attribute;
      if (declarations.vectors.has(attribute)) entries.push([key, fields.slice(field)]);
      else if (fields[field] !== "NIL") entries.push([key, fields[field]]);
    });
    const attributes = Object.fromEntries(entries);
    return { tag: runtime.store.tagOf(element), class: fields[0] ?? "NIL", attributes, fields };
  }
}

export function createRuleEngine(options: RuleEngineOptions = {}): RuleEngine {
  return new LibraryEngine(options);
}
