import type { ElementId } from "../../../rete/elements.js";
import type { Strategy } from "../../../rete/matcher.js";
import { grown } from "../../../support/arrays.js";
import type { Engine } from "../../engine.js";
import { atomsOf } from "../../run/display.js";
import type { ActiveRule } from "../../run/rule-base.js";
import type { Atom } from "../../syntax/atoms.js";

/**
 * An element, with its life. Moment m is the time after m cycles, when the next firing is chosen;
 * the element is there from the moment `from` up to, but not at, the moment `until`.
 */
export interface Fact {
  tag: number;
  atoms: readonly Atom[];
  from: number;
  until: number;
  /** Whether the firing of cycle `from` made it, and that of cycle `until` took it away. */
  madeByRule: boolean;
  removedByRule: boolean;
  /** The tag of the copy that took its place. */
  successor: number | undefined;
  /** 0 once it is gone. */
  id: ElementId;
}

interface Firing {
  rule: ActiveRule;
  tags: readonly number[];
  strategy: Strategy;
}

/** The end of the last rule of some name. */
export interface Excision {
  active: ActiveRule;
  cycle: number;
  /** The label of the rule whose firing did it, if one did. */
  by: string | undefined;
}

/** With more firings or removed elements than this, the older half is forgotten. */
const MOST_RECORDS = 400_000;

/** What has happened in an engine, so that any rule can be asked about afterwards. */
export class RunLog {
  /** The earliest moment that is still known. */
  horizon: number;
  /** The moment at which it was opened. */
  readonly start: number;
  /** By the rule's name. */
  readonly excisions: Map<string, Excision> = new Map();
  private firings: Firing[] = [];
  private gone: Fact[] = [];
  /** By a quarter of the element's id: its `from`, complemented if a rule made it. */
  private births: Int32Array = new Int32Array(1024);
  /** By rule id: the first moment at which the rule was there. */
  private readonly arrivals: number[] = [];
  private lastRemoved: Fact | undefined;
  private readonly byClass = new Map<Atom | undefined, Fact[]>();

  /** It takes the elements that exist for given ones. One that does not record is good for this moment only. */
  constructor(
    readonly engine: Engine,
    records: boolean = true,
  ) {
    const { runtime } = engine;
    this.start = engine.cycles;
    this.horizon = this.start;
    if (!records) return;
    runtime.memory.observe((element: ElementId, added: boolean): void => {
      if (this.byClass.size > 0) this.byClass.clear();
      if (added) this.noteAddition(element);
      else this.noteRemoval(element);
    });
    runtime.rules.onRemoval = (active: ActiveRule): void => {
      const by = runtime.memory.inFiring ? this.firings.at(-1)?.rule.rule.label : undefined;
      this.excisions.set(active.rule.name, { active, cycle: this.now, by });
    };
    engine.onFiring((cycle, rule, elements) => {
      while (this.arrivals.length < runtime.rules.everAdded) this.arrivals.push(cycle - 1);
      if (Math.max(this.firings.length, this.gone.length) > MOST_RECORDS) this.forgetOlderHalf();
      const tags = elements.map((element) => runtime.store.tagOf(element));
      this.firings.push({ rule, tags, strategy: runtime.strategy });
      this.lastRemoved = undefined;
    });
  }

  get now(): number {
    return this.engine.cycles;
  }

  get present(): { from: number; until: number } {
    return { from: this.now, until: this.now + 1 };
  }

  firingIn(cycle: number): Firing | undefined {
    return this.firings[cycle - this.horizon - 1];
  }

  /** The known cycles in which a rule fired, with an element if its tag is given. */
  cyclesOf(rule: ActiveRule, tag?: number): number[] {
    const cycles: number[] = [];
    this.firings.forEach((firing, at) => {
      if (firing.rule !== rule || (tag !== undefined && !firing.tags.includes(tag))) return;
      cycles.push(this.horizon + at + 1);
    });
    return cycles;
  }

  /** The elements that went in a cycle or after it, in the order of their going. */
  removedSince(cycle: number): Fact[] {
    return this.gone.slice(this.gone.findLastIndex(({ until }) => until < cycle) + 1);
  }

  firstMomentOf({ pattern }: ActiveRule): number {
    return Math.max(this.horizon, this.arrivals[pattern.id] ?? this.now);
  }

  /** The elements of a class, or of all, that are or were in working memory, earliest first. */
  factsOf(className?: Atom): readonly Fact[] {
    const known = this.byClass.get(className);
    if (known) return known;
    const { memory, store, values } = this.engine.runtime;
    const isWanted = (atom: Atom): boolean => className === undefined || atom === className;
    const facts = this.gone.filter(({ atoms }) => isWanted(atoms[0]));
    for (const element of memory.elements.unordered()) {
      if (isWanted(values.atomOf(store.field(element, 0)))) facts.push(this.factFor(element));
    }
    this.byClass.set(className, facts.sort(earliestFirst));
    return facts;
  }

  private factFor(id: ElementId): Fact {
    const { runtime } = this.engine;
    const birth = this.births[id >> 2] ?? 0;
    return {
      tag: runtime.store.tagOf(id),
      atoms: atomsOf(runtime, id),
      from: birth < 0 ? ~birth : birth,
      until: Number.POSITIVE_INFINITY,
      madeByRule: birth < 0,
      removedByRule: false,
      successor: undefined,
      id,
    };
  }

  private noteAddition(element: ElementId): void {
    const { memory, store, values } = this.engine.runtime;
    if (element >> 2 >= this.births.length) this.births = grown(this.births, (element >> 2) + 1);
    this.births[element >> 2] = memory.inFiring ? ~this.now : this.now;
    const removed = this.lastRemoved;
    if (memory.inFiring && removed?.atoms[0] === values.atomOf(store.field(element, 0))) {
      removed.successor = store.tagOf(element);
    }
    this.lastRemoved = undefined;
  }

  private noteRemoval(element: ElementId): void {
    const fact = this.factFor(element);
    fact.until = this.now;
    fact.removedByRule = this.engine.runtime.memory.inFiring;
    fact.id = 0;
    this.gone.push(fact);
    this.lastRemoved = fact;
  }

  private forgetOlderHalf(): void {
    const horizon = Math.max(
      this.horizon + (this.firings.length >> 1),
      Math.min(this.gone[this.gone.length >> 1]?.until ?? 0, this.horizon + this.firings.length),
    );
    this.firings = this.firings.slice(horizon - this.horizon);
    this.gone = this.gone.filter(({ until }) => until > horizon);
    this.horizon = horizon;
  }
}

export const earliestFirst = (a: Fact, b: Fact): number => a.from - b.from || a.tag - b.tag;
