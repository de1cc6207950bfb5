import { type ElementId, ElementStore } from "../rete/elements.js";
import { createMatcher } from "../rete/sequential.js";
import { UsageError } from "../support/errors.js";
import { readText } from "../support/files.js";
import { cleanText } from "../support/text.js";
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
import { putValues } from "./run/call-external.js";
import { diskAccess } from "./run/disk.js";
import { atomsOf } from "./run/display.js";
import { atomFrom } from "./run/externals.js";
import { FieldBuffer } from "./run/field-buffer.js";
import { type Io, linesOf } from "./run/io.js";
import { type Atom, barred, survivesBare, typedAtom } from "./syntax/atoms.js";

/** The string for a symbol with just this spelling, as `|bars|` give it in a program. */
export function exact(spelling: string): string {
  return barred(spelling);
}

function checkCount(name: string, value: number | undefined): void {
  if (value === undefined || (value >= 0 && Math.floor(value) === value)) return;
  throw new UsageError(`${name} must be a whole number, not ${value}.`);
}

class LibraryEngine implements RuleEngine {
  private readonly engine: Engine;
  /** Apart from the actions' own, since a function may make an element in the middle of one. */
  private readonly fields = new FieldBuffer();
  private output = "";
  private warnings: string[] = [];

  constructor(options: RuleEngineOptions) {
    const { functions, strategy, integerDivision, input = "", allowFiles = [] } = options;
    if (strategy !== undefined && strategy !== "lex" && strategy !== "mea") {
      throw new UsageError(`strategy must be "lex" or "mea", not ${strategy}.`);
    }
    checkCount("matchLimit", options.matchLimit);
    const collect = (text: string): void => {
      this.output += text;
    };
    const io: Io = {
      write: options.write ?? collect,
      readLine: typeof input === "string" ? linesOf(cleanText(input)) : input,
      warn: (message: string): void => {
        this.warnings.push(message);
      },
      files: diskAccess(process.cwd(), allowFiles, "Allow its folder with allowFiles."),
    };
    const store = new ElementStore();
    const matcher = createMatcher(store, { memories: "hashed", tokenLimit: options.matchLimit });
    this.engine = new Engine({ store, matcher, io, functions, strategy, integerDivision });
  }

  load(text: string, name: string = "<text>"): RuleRun {
    const { engine } = this;
    const plan = engine.check({ name, text });
    const before = engine.cycles;
    engine.load(plan);
    this.warnings.push(...plan.diagnostics.map(formatDiagnostic));
    engine.finishSync();
    return this.resultSince(before);
  }

  loadFile(path: string): RuleRun {
    return this.load(readText(path, MAX_FILE_BYTES), path);
  }

  make(className: string, values: RuleAttributes | readonly RuleValue[] = []): number {
    const { engine, fields } = this;
    const { runtime } = engine;
    return engine.guarded(() => {
      if (!engine.isRunning) runtime.tidy();
      fields.clear().put(runtime.values.codeOf(atomFrom(className)));
      putValues(runtime, values, fields);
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
    const before = this.queueRun(maxCycles);
    this.engine.finishSync();
    return this.resultSince(before);
  }

  async runAsync(options: RuleRunOptions & { signal?: AbortSignal } = {}): Promise<RuleRun> {
    const before = this.queueRun(options.maxCycles);
    const finished = await this.engine.finish(options.signal);
    const result = this.resultSince(before);
    return finished ? result : { ...result, ending: "aborted" };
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

  private queueRun(maxCycles: number | undefined): number {
    checkCount("maxCycles", maxCycles);
    this.engine.queueRun(maxCycles);
    return this.engine.cycles;
  }

  private resultSince(cycles: number): RuleRun {
    const { engine, output, warnings } = this;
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
