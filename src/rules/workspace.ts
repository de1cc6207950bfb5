// An engine with the rules in its network, which works on one session's state at a time.
import { refuseErrors } from "../ops5/diagnostics.js";
import { Engine } from "../ops5/engine.js";
import { atomsOf } from "../ops5/run/display.js";
import type { Externals } from "../ops5/run/externals.js";
import { FieldBuffer } from "../ops5/run/field-buffer.js";
import { type Io, NO_FILES } from "../ops5/run/io.js";
import type { ActiveRule } from "../ops5/run/rule-base.js";
import type { Runtime } from "../ops5/run/runtime.js";
import type { Resumable } from "../ops5/run/waiting.js";
import { makePlan } from "../ops5/semantics/plan.js";
import { constantIn } from "../ops5/semantics/right-side.js";
import type { Rule } from "../ops5/semantics/rule.js";
import { isText, unmarked } from "../ops5/syntax/marked-atoms.js";
import { SourceText } from "../ops5/syntax/source.js";
import { KEPT } from "../ops5/syntax/spelling.js";
import type { Transcript } from "../ops5/transcript.js";
import type { ElementId, ElementStore } from "../rete/elements.js";
import type { Instantiation, Matcher } from "../rete/matcher.js";
import type { Program } from "./program.js";
import { type Content, type Leaf, noteNils, type Shape } from "./shape.js";
import { type Entry, newEntry, type RuleChanges, type State } from "./state.js";

/** A session, as its workspace sees it. */
export interface Tenant {
  readonly state: State;
  readonly transcript: Transcript;
  readonly externals: Externals;
  readLine(): string | undefined;
  /** Told of a firing before its actions. */
  announce(cycle: number, rule: string, matched: () => Entry[]): void;
}

export class Workspace {
  readonly engine: Engine;
  readonly runtime: Runtime;
  tenant: Tenant | undefined = undefined;
  /** By a quarter of the element's id. That of a removed element stays until the id is used again. */
  private entries: Entry[] = [];
  /** Apart from the actions' own, since a function may make an element in the middle of one. */
  private readonly fields = new FieldBuffer();
  /** The element that is coming from outside, and not from a rule. */
  private arriving: Entry | undefined = undefined;
  private isUndoing = false;
  /** The latest to begin. */
  private firing: Rule | undefined = undefined;
  /** Changes from outside that wait for the end of the firing under way. */
  private readonly deferred: (() => void)[] = [];
  private readonly compiled: ReadonlySet<Rule>;
  private readonly ruleIds: number;
  private readonly firstFresh: number;
  /** Whether a rule can match with no element, so that emptying working memory does not renew it. */
  private readonly matchesNothing: boolean;

  constructor(
    private readonly program: Program,
    store: ElementStore,
    matcher: Matcher,
  ) {
    const io: Io = {
      write: (text: string): void => this.tenant?.transcript.write(text),
      warn: (message: string): void => this.tenant?.transcript.warn(message),
      readLine: (): string | undefined => this.tenant?.readLine(),
      files: NO_FILES,
    };
    const { strategy, options, rulesAlone } = program;
    const { integerDivision } = options;
    this.engine = new Engine({ store, matcher, io, strategy, integerDivision, spelling: KEPT });
    this.runtime = this.engine.runtime;
    this.engine.load(rulesAlone);
    const { memory, rules, values } = this.runtime;
    this.compiled = new Set(rules.all().map(({ rule }) => rule));
    this.ruleIds = rules.everAdded;
    this.firstFresh = values.lastFresh;
    this.matchesNothing = rulesAlone.rules.some(({ conditions }) =>
      conditions.every(({ negated }) => negated),
    );
    memory.observe((element, added, original) => {
      if (added) this.noteAddition(element, original);
      else this.tenant?.state.delete(this.entryOf(element));
    });
    this.engine.afterFiring = (): void => this.catchUp();
    this.engine.onFiring((cycle, { rule }, elements) => {
      this.firing = rule;
      this.tenant?.announce(cycle, rule.name, () => elements.map((one) => this.entryOf(one)));
    });
  }

  /** Whether it could serve another session. */
  get isReusable(): boolean {
    return !this.engine.isBroken && !this.hasOtherRules;
  }

  private get hasOtherRules(): boolean {
    const { rules } = this.runtime;
    return rules.everAdded !== this.ruleIds || rules.size !== this.compiled.size;
  }

  entryOf(element: ElementId): Entry {
    return this.entries[element >> 2];
  }

  /** Takes up a session where it was left. The workspace must be empty. */
  admit(tenant: Tenant): void {
    const { engine, runtime } = this;
    const { state } = tenant;
    runtime.externals = tenant.externals;
    runtime.values.lastFresh = Math.max(this.firstFresh, state.lastFresh);
    engine.resumeAt(state.cycles, state.ending);
    if (state.ruleChanges) this.changeRules(state.ruleChanges);
    engine.guarded(() => {
      for (const entry of state.entries.values()) {
        runtime.memory.changes = entry.tag - 1;
        this.enter(entry);
      }
      runtime.memory.changes = state.lastTag;
      if (state.fired.length > 0) runtime.matcher.setFired(this.instantiationsOf(state));
    });
    this.tenant = tenant;
  }

  /** Brings the tenant's state up to date, so that it is whole without this workspace. */
  *sync(): Resumable {
    const { engine } = this;
    const { matcher, memory, rules, store, values } = this.runtime;
    const { state } = this.tenant as Tenant;
    const { fired } = yield* engine.ask(() => matcher.refraction());
    state.fired = fired.map(({ rule, elements }) => ({
      rule: (rules.withId(rule) as ActiveRule).rule.name,
      tags: elements.map((element) => store.tagOf(element)),
    }));
    state.ruleChanges = this.hasOtherRules ? this.ruleChanges() : undefined;
    state.lastTag = memory.changes;
    state.lastFresh = values.lastFresh;
    state.cycles = engine.cycles;
    state.ending = engine.ending;
  }

  /** Forgets the tenant, whose state stays as it is. */
  empty(): void {
    const { runtime } = this;
    const { matcher, memory } = runtime;
    const { state } = this.tenant as Tenant;
    this.tenant = undefined;
    this.engine.guarded(() => {
      for (const { element } of state.entries.values()) memory.remove(element);
      if (this.matchesNothing) matcher.setFired([]);
    });
    this.entries = [];
    memory.restart();
    runtime.channels.restart();
    runtime.forgetWarnings();
    runtime.tidy();
  }

  /** Adds an element from outside, in the place of `original` if that is given. */
  add(shape: Shape, content: Content, original?: Entry): Entry {
    const { runtime } = this;
    const { memory, values } = runtime;
    const { state } = this.tenant as Tenant;
    return this.engine.guarded(() => {
      runtime.tidy();
      for (const atom of content.atoms)
        if (isText(atom)) values.reserveName(unmarked(atom as string));
      if (original) memory.remove(original.element);
      const id = original?.id ?? state.nextId++;
      const entry = newEntry(id, memory.changes + 1, shape, content, original?.lineage);
      this.enter(entry);
      return entry;
    });
  }

  remove({ element }: Entry): void {
    this.engine.guarded(() => this.runtime.memory.remove(element));
  }

  /** A firing has bound its elements as they were, so a change to one must come after it. */
  betweenFirings(change: () => void): void {
    if (this.runtime.memory.inFiring) this.deferred.push(change);
    else change();
  }

  catchUp(): void {
    if (this.deferred.length > 0) for (const change of this.deferred.splice(0)) change();
  }

  /** Undoes the firing that an aborted run has left waiting. */
  *takeBack(): Resumable {
    const { state } = this.tenant as Tenant;
    this.isUndoing = true;
    try {
      yield* this.engine.takeBack();
    } finally {
      this.isUndoing = false;
    }
    state.sort();
    state.countFiring((this.firing as Rule).name, -1);
  }

  private enter(entry: Entry): void {
    const { fields, runtime } = this;
    fields.clear();
    for (const atom of entry.atoms) fields.put(runtime.values.codeOf(atom));
    this.arriving = entry;
    try {
      runtime.memory.addApart(fields);
    } finally {
      this.arriving = undefined;
    }
  }

  private noteAddition(element: ElementId, original: ElementId): void {
    const known = this.isUndoing ? this.entryOf(element) : this.arriving;
    const entry = known ?? this.madeByRule(element, original);
    entry.element = element;
    this.entries[element >> 2] = entry;
    this.tenant?.state.add(entry);
  }

  private madeByRule(element: ElementId, original: ElementId): Entry {
    const { state } = this.tenant as Tenant;
    const atoms = atomsOf(this.runtime, element);
    const shape = this.program.classes.of(atoms[0] ?? "NIL");
    const earlier = original === 0 ? undefined : this.entryOf(original);
    const kept = earlier?.shape === shape ? earlier.nuances : undefined;
    const content: Content = { atoms, nuances: kept && new Map(kept) };
    if (kept || atoms.includes("NIL")) noteNils(content, this.leavesSet(shape, atoms, earlier));
    // The second `modify` of one element makes a second copy, which is a new element.
    const same = earlier && !state.entries.has(earlier.id) ? earlier : undefined;
    const tag = this.runtime.store.tagOf(element);
    return newEntry(same?.id ?? state.nextId++, tag, shape, content, same?.lineage);
  }

  /** Those that the action under way names, and those that it has changed in some other way. */
  private leavesSet(shape: Shape, atoms: Content["atoms"], earlier: Entry | undefined): Leaf[] {
    const { runtime } = this;
    const action = runtime.memory.inFiring
      ? this.firing?.syntax.actions[runtime.action]
      : undefined;
    const fields = (action?.kind === "call" ? action.terms : []).flatMap((term) => {
      const name = term.kind === "attribute" ? constantIn(term.name) : undefined;
      return (name !== undefined && runtime.declarations.fieldOf(name, shape.atom)) || [];
    });
    for (let field = 1; earlier?.shape === shape && field < earlier.atoms.length; field++) {
      if (atoms[field] !== earlier.atoms[field]) fields.push(field);
    }
    return fields.map((field) => shape.leafAt(field));
  }

  private instantiationsOf({ entries, fired }: State): Instantiation[] {
    const byTag = new Map<number, ElementId>();
    for (const { tag, element } of entries.values()) byTag.set(tag, element);
    return fired.flatMap(({ rule, tags }) => {
      const active = this.runtime.rules.find(rule);
      const elements = tags.map((tag) => byTag.get(tag) as ElementId);
      return active ? [{ rule: active.pattern.id, elements }] : [];
    });
  }

  private ruleChanges(): RuleChanges {
    const present = new Set(this.runtime.rules.all().map(({ rule }) => rule));
    return {
      excised: [...this.compiled].filter((rule) => !present.has(rule)).map(({ name }) => name),
      built: [...present]
        .filter((rule) => !this.compiled.has(rule))
        .map(({ source }) => source.text),
    };
  }

  private changeRules({ excised, built }: RuleChanges): void {
    const { engine, runtime } = this;
    for (const name of excised) {
      const active = runtime.rules.find(name);
      if (active) runtime.rules.remove(active);
    }
    // A text each, so that each rule's source is its own again.
    const sources = built.map((text) => new SourceText("<built rule>", text, KEPT));
    const plan = makePlan({ sources }, runtime);
    refuseErrors(plan.diagnostics);
    engine.load({ ...plan, steps: plan.steps.filter(({ kind }) => kind === "rule") });
  }
}
