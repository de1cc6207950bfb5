import type { Code } from "../rete/codes.js";
import { type ElementId, ElementStore } from "../rete/elements.js";
import { createMatcher } from "../rete/sequential.js";
import { encodingNamed } from "../support/encodings/codecs.js";
import { UsageError } from "../support/errors.js";
import { readText } from "../support/files.js";
import { cleanText, fileDecoder, type TextOptions } from "../support/text.js";
import { formatDiagnostic } from "./diagnostics.js";
import { Engine } from "./engine.js";
import type {
  RuleElement,
  RuleEngine,
  RuleEngineOptions,
  RuleFiring,
  RuleRun,
  RuleRunOptions,
} from "./library-types.js";
import { MAX_FILE_BYTES } from "./limits.js";
import { diskAccess } from "./run/disk.js";
import { atomsOf } from "./run/display.js";
import { FieldBuffer } from "./run/field-buffer.js";
import { type Io, linesOf } from "./run/io.js";
import { ValuePutter } from "./run/put-values.js";
import { type Atom, barred, survivesBare, typedAtom } from "./syntax/atoms.js";
import { checkCount, Transcript } from "./transcript.js";

/** The string for a symbol with just this spelling, as `|bars|` give it in a program. */
export function exact(spelling: string): string {
  return barred(spelling);
}

class LibraryEngine implements RuleEngine {
  private readonly engine: Engine;
  /** Apart from the actions' own, since a function may make an element in the middle of one. */
  private readonly fields = new FieldBuffer();
  private readonly transcript: Transcript;
  private readonly textOptions: TextOptions;
  /** By the code of their class. */
  private readonly members = new Map<Code, Set<ElementId>>();

  constructor(options: RuleEngineOptions) {
    const { functions, strategy, integerDivision, input = "", allowFiles = [] } = options;
    if (strategy !== undefined && strategy !== "lex" && strategy !== "mea") {
      throw new UsageError(`strategy must be "lex" or "mea", not ${strategy}.`);
    }
    checkCount("matchLimit", options.matchLimit);
    this.transcript = new Transcript(options.write);
    const warn = (message: string): void => this.transcript.warn(message);
    const encoding = options.encoding === undefined ? undefined : encodingNamed(options.encoding);
    this.textOptions = { encoding, onWarning: warn };
    const howToWiden = "Allow its folder with allowFiles.";
    const io: Io = {
      write: (text: string): void => this.transcript.write(text),
      readLine: typeof input === "string" ? linesOf(cleanText(input)) : input,
      warn,
      files: diskAccess(process.cwd(), allowFiles, howToWiden, fileDecoder(this.textOptions)),
    };
    const store = new ElementStore();
    const matcher = createMatcher(store, { memories: "hashed", tokenLimit: options.matchLimit });
    this.engine = new Engine({ store, matcher, io, functions, strategy, integerDivision });
    this.engine.runtime.memory.observe((element, added) => {
      const code = store.field(element, 0);
      const members = this.members.get(code) ?? new Set();
      if (added) members.add(element);
      else members.delete(element);
      if (members.size === 0) this.members.delete(code);
      else if (members.size === 1) this.members.set(code, members);
    });
  }

  load(text: string, name: string = "<text>"): RuleRun {
    const { engine, transcript } = this;
    return transcript.finishSync(engine, () => {
      const plan = engine.check({ name, text });
      engine.load(plan);
      for (const warning of plan.diagnostics) transcript.warn(formatDiagnostic(warning));
    });
  }

  loadFile(path: string): RuleRun {
    return this.load(readText(path, MAX_FILE_BYTES, this.textOptions), path);
  }

  make(className: string, values: object = []): number {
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
    return this.transcript.finishSync(this.engine, () => this.queueRun(maxCycles));
  }

  async runAsync(options: RuleRunOptions & { signal?: AbortSignal } = {}): Promise<RuleRun> {
    this.queueRun(options.maxCycles);
    return this.transcript.finish(this.engine, options.signal);
  }

  elements(className?: string): RuleElement[] {
    const { memory, store, values } = this.engine.runtime;
    const ofClass = (name: string): ElementId[] =>
      [...(this.members.get(values.codeOf(typedAtom(name))) ?? [])].sort(
        (a, b) => store.tagOf(a) - store.tagOf(b),
      );
    const elements = className === undefined ? memory.elements.ordered() : ofClass(className);
    return elements.map((element) => this.describe(element));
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
