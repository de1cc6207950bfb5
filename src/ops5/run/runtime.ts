import type { ElementId, ElementStore } from "../../rete/elements.js";
import type { Matcher, Strategy } from "../../rete/matcher.js";
import { type Diagnostic, formatDiagnostic } from "../diagnostics.js";
import { Fault } from "../fault.js";
import { attributeComplaint } from "../semantics/attributes.js";
import { Declarations } from "../semantics/declarations.js";
import type { Loaded, Plan } from "../semantics/plan.js";
import type { Rule } from "../semantics/rule.js";
import type { Atom } from "../syntax/atoms.js";
import { FOLDED, type Spelling } from "../syntax/spelling.js";
import { Channels } from "./channels.js";
import { formatElement } from "./display.js";
import { type ExternalFunctions, Externals } from "./externals.js";
import { FieldBuffer } from "./field-buffer.js";
import type { Io } from "./io.js";
import type { Replay } from "./replay.js";
import { RuleBase } from "./rule-base.js";
import { Values } from "./values.js";
import { WorkingMemory } from "./working-memory.js";

export type WatchLevel = 0 | 1 | 2;

export interface RuntimeOptions {
  /** The store that the matcher was made for. */
  store: ElementStore;
  matcher: Matcher;
  io: Io;
  functions?: ExternalFunctions;
  /** That of all its texts. */
  spelling?: Spelling;
  integerDivision?: boolean;
  /** Free unused codes after this many new values, so that a short test reuses them too. */
  sweepEvery?: number;
  /** Generate code for a rule after this many of its firings, so that a short test does too. */
  hotAfter?: number;
}

/** Generated code starts slow and takes V8 milliseconds to optimise, which only many firings repay. */
const HOT_AFTER = 1000;

/** The state that actions and commands work on. */
export class Runtime implements Loaded {
  readonly store: ElementStore;
  readonly matcher: Matcher;
  readonly io: Io;
  readonly integerDivision: boolean;
  readonly hotAfter: number;
  readonly spelling: Spelling;
  externals: Externals;
  readonly values: Values;
  readonly memory: WorkingMemory;
  readonly rules: RuleBase;
  readonly channels: Channels;
  declarations: Declarations = new Declarations();
  readonly testedClasses: Set<Atom> = new Set();
  strategy: Strategy = "lex";
  watchLevel: WatchLevel = 0;

  // The firing under way.
  matched: readonly ElementId[] = [];
  /** The index of the action that is running. */
  action = 0;
  lastMade: ElementId = 0;
  halted = false;
  /** Set while functions may return promises. */
  replay: Replay | undefined = undefined;
  /** For the values of one action at a time. */
  readonly fields: FieldBuffer = new FieldBuffer();

  private readonly warned = new Set<string>();

  constructor(options: RuntimeOptions) {
    const { store, matcher, io, functions = {}, integerDivision = false } = options;
    this.store = store;
    this.matcher = matcher;
    this.io = io;
    this.integerDivision = integerDivision;
    this.hotAfter = options.hotAfter ?? HOT_AFTER;
    this.spelling = options.spelling ?? FOLDED;
    this.externals = new Externals(functions);
    this.values = new Values(store.numbers, this.spelling.keepsCase, options.sweepEvery);
    this.memory = new WorkingMemory(store, matcher);
    this.rules = new RuleBase(matcher, this.values, integerDivision);
    this.channels = new Channels(io, this.spelling);
  }

  /** Makes a call that has an effect, and must not be made again if its action is. */
  readonly once = <Result>(call: () => Result): Result =>
    this.replay ? (this.replay.once(this.action, call) as Result) : call();

  get fieldsInUse(): boolean {
    return this.rules.size > 0 || this.memory.changes > 0;
  }

  ruleNamed(name: string): Rule | undefined {
    return this.rules.find(name)?.rule;
  }

  /** Takes in what a plan declares. Its steps are the caller's to carry out. */
  adopt({ declarations, testedClasses, sources, diagnostics }: Plan): void {
    this.declarations = declarations;
    for (const name of testedClasses) this.testedClasses.add(name);
    for (const { text } of sources) this.values.reserveNamesIn(text);
    for (const diagnostic of diagnostics) this.warned.add(warningKey(diagnostic));
  }

  /** The field of an attribute that is known only now, in the element that `fields` holds. */
  fieldFor(attribute: Atom, fields: FieldBuffer): number {
    const className = fields.length > 0 ? this.values.atomOf(fields.codes[0]) : undefined;
    const complaint = attributeComplaint(this.declarations, attribute, className);
    if (!complaint) return this.declarations.fieldOf(attribute, className) as number;
    const { message, suggestion } = complaint;
    throw new Fault(suggestion ? `${message} Did you mean ${suggestion}?` : message);
  }

  setStrategy(strategy: Strategy): void {
    if (strategy === this.strategy) return;
    this.strategy = strategy;
    this.matcher.setStrategy(strategy);
  }

  setWatchLevel(level: WatchLevel): void {
    this.watchLevel = level;
    const watcher = (element: ElementId, added: boolean): void =>
      this.trace(`${added ? "=>" : "<="}wm: ${formatElement(this, element)}`);
    this.memory.watcher = level === 2 ? watcher : undefined;
  }

  trace(line: string): void {
    this.channels.trace.writeLine(line);
  }

  note(message: string): void {
    this.channels.terminal.flush();
    this.io.warn(message);
  }

  /** Gives a warning once for each place, however often the run passes it. */
  warnOnce(diagnostic: Diagnostic): void {
    if (this.warned.has(warningKey(diagnostic))) return;
    this.warned.add(warningKey(diagnostic));
    this.note(formatDiagnostic(diagnostic));
  }

  forgetWarnings(): void {
    if (this.warned.size > 0) this.warned.clear();
  }

  /** Frees the codes that nothing holds. Within a firing it does nothing. Not within a command. */
  tidy(): void {
    if (this.values.sweepIsDue && !this.memory.inFiring) this.sweep();
  }

  private sweep(): void {
    this.values.sweep((values) => this.memory.markValues(values) + this.rules.markValues());
  }
}

function warningKey({ code, place }: Diagnostic): string {
  return `${code} ${place.file}:${place.line}:${place.column}`;
}
