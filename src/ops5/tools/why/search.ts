// One join over all of a run: each element counts for the period of its life.
import {
  type Rule,
  type RuleTest,
  type VariableUse,
  variablesReadBy,
} from "../../semantics/rule.js";
import type { Atom } from "../../syntax/atoms.js";
import { numberIn } from "../../syntax/marked-atoms.js";
import { type ComputedTest, joinTestsOf, type VariableTest } from "../atom-tests.js";
import {
  boundValue,
  computedValue,
  factsFor,
  fieldOf,
  type Match,
  overlaps,
  type Period,
  passes,
} from "./fitting.js";
import type { Fact, RunLog } from "./run-log.js";

/** The one element that a condition is to match. */
export interface Pin {
  condition: number;
  tag: number;
}

interface SearchOptions {
  pin?: Pin;
  /** How many elements may be tried. */
  steps?: number;
  /** Told of each whole match, newest elements first. Without it, a few of them end the search. */
  onMatch?: (match: Match) => void;
}

export interface Progress {
  /** The most conditions that hold together, from the first. */
  depth: number;
  /** Some matches of that many. */
  matches: Match[];
  /** False if the steps ran out, so that a longer match may exist. */
  isExhaustive: boolean;
}

/** Some tenths of a second. */
export const SEARCH_STEPS = 4_000_000;
/** Extending a match costs about this many tries. */
const STEPS_PER_MATCH = 8;
const STEPS_PER_WHOLE_MATCH = 32;
const MOST_MATCHES = 200;

/** Elements with one join key, earliest first, and the latest `until` among each and those before it. */
interface Bucket {
  facts: Fact[];
  latestUntil: number[];
}

const keyPart = (atom: Atom): string => (typeof atom === "number" ? `${atom}\0` : `|${atom}\0`);

/** Whether the earlier conditions alone fix the one value that passes a join test. */
function isKey(test: RuleTest, position: number): test is VariableTest | ComputedTest {
  if (test.kind === "oneOf" || test.predicate !== "=") return false;
  return variablesReadBy(test).every(({ binding }) => binding.condition < position);
}

/** An element's part of a key. A computed test goes by a date's number. */
function ownKeyPart({ kind, field }: RuleTest, fact: Fact): string {
  const atom = fieldOf(fact, field);
  return keyPart(kind === "computed" && !Number.isNaN(numberIn(atom)) ? numberIn(atom) : atom);
}

function countBornBefore(facts: readonly Fact[], moment: number): number {
  let low = 0;
  for (let high = facts.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (facts[middle].from < moment) low = middle + 1;
    else high = middle;
  }
  return low;
}

class Search {
  readonly progress: Progress = { depth: 0, matches: [], isExhaustive: true };
  private readonly joins: RuleTest[][];
  private readonly keys: (VariableTest | ComputedTest)[][];
  private readonly indexes: Map<string, Bucket>[] = [];
  /** By depth: the variables that later conditions test, and those of their values that led nowhere. */
  private readonly live: VariableUse[][] = [];
  private readonly deadEnds: Set<string>[] = [];
  private readonly chosen: (Fact | undefined)[] = [];
  private stepsLeft: number;
  /** No match can be longer than this. */
  private bound: number;
  private wholeMatches = 0;
  private stopped = false;

  constructor(
    private readonly log: RunLog,
    private readonly rule: Rule,
    private readonly period: Period,
    private readonly options: SearchOptions,
  ) {
    this.joins = rule.conditions.map(joinTestsOf);
    this.keys = this.joins.map((tests, at) => tests.filter((test) => isKey(test, at)));
    this.stepsLeft = options.steps ?? SEARCH_STEPS;
    this.bound = rule.conditions.length;
  }

  extend(from: number, until: number): void {
    const { chosen } = this;
    const depth = chosen.length;
    this.stepsLeft -= STEPS_PER_MATCH;
    if (depth === this.rule.conditions.length) {
      this.wholeMatches++;
      this.stepsLeft -= STEPS_PER_WHOLE_MATCH;
      this.options.onMatch?.({ facts: [...chosen], from, until });
      this.note(from, until);
      return;
    }
    this.live[depth] ??= this.joins
      .slice(depth)
      .flat()
      .flatMap(variablesReadBy)
      .filter(({ binding }) => binding.condition < depth);
    this.deadEnds[depth] ??= new Set();
    const state = `${from} ${until} ${this.boundKey(this.live[depth])}`;
    if (this.deadEnds[depth].has(state)) return;
    const before = this.wholeMatches;
    const bucket = this.indexAt(depth).get(this.boundKey(this.keys[depth]));
    this.note(from, until);
    if (this.rule.conditions[depth].negated) this.betweenBlockers(bucket, from, until);
    else {
      this.eachFit(bucket, from, until, (fact) => {
        this.descend(fact, Math.max(from, fact.from), Math.min(until, fact.until));
        return true;
      });
    }
    if (this.wholeMatches === before) this.deadEnds[depth].add(state);
  }

  private descend(fact: Fact | undefined, from: number, until: number): void {
    this.chosen.push(fact);
    this.extend(from, until);
    this.chosen.pop();
  }

  private note(from: number, until: number): void {
    const { progress, chosen } = this;
    if (chosen.length < progress.depth) return;
    if (chosen.length > progress.depth) progress.matches = [];
    progress.depth = chosen.length;
    if (progress.matches.length < MOST_MATCHES)
      progress.matches.push({ facts: [...chosen], from, until });
    else if (progress.depth === this.bound) {
      this.stopped ||= this.wholeMatches === 0 || !this.options.onMatch;
    }
  }

  /** Latest first, for as long as `visit` gives true. */
  private eachFit(
    bucket: Bucket | undefined,
    from: number,
    until: number,
    visit: (fact: Fact) => boolean,
  ): void {
    if (!bucket) return;
    const { facts, latestUntil } = bucket;
    const { chosen } = this;
    const tests = this.joins[chosen.length];
    for (let at = countBornBefore(facts, until) - 1; at >= 0 && latestUntil[at] > from; at--) {
      if (!this.stopped && --this.stepsLeft < 0) {
        this.stopped = true;
        this.progress.isExhaustive = false;
      }
      if (this.stopped) return;
      const fact = facts[at];
      if (fact.until <= from || !tests.every((test) => passes(test, fact, chosen))) continue;
      if (!visit(fact)) return;
    }
  }

  private betweenBlockers(bucket: Bucket | undefined, from: number, until: number): void {
    let free: Period[] = [{ from, until }];
    this.eachFit(bucket, from, until, (blocker) => {
      this.stepsLeft -= free.length;
      free = free
        .flatMap((period) => [
          { from: Math.max(period.from, blocker.until), until: period.until },
          { from: period.from, until: Math.min(period.until, blocker.from) },
        ])
        .filter((period) => period.from < period.until);
      return free.length > 0;
    });
    for (const period of free)
      if (!this.stopped) this.descend(undefined, period.from, period.until);
  }

  private boundKey(parts: readonly (VariableUse | ComputedTest)[]): string {
    const { chosen } = this;
    // These read only the elements that are chosen.
    const none = undefined as never;
    let key = "";
    for (const part of parts) {
      key += keyPart(
        part.kind === "computed"
          ? computedValue(part, none, chosen)
          : boundValue(part, none, chosen),
      );
    }
    this.stepsLeft -= parts.length;
    return key;
  }

  private indexAt(depth: number): Map<string, Bucket> {
    if (this.indexes[depth]) return this.indexes[depth];
    const condition = this.rule.conditions[depth];
    const own = condition.tests.filter((test) => !this.joins[depth].some((join) => join === test));
    const { pin } = this.options;
    const index = new Map<string, Bucket>();
    for (const fact of factsFor(this.log, condition)) {
      if (pin?.condition === depth && fact.tag !== pin.tag) continue;
      if (!overlaps(fact, this.period) || !own.every((test) => passes(test, fact, []))) continue;
      const key = this.keys[depth].map((test) => ownKeyPart(test, fact)).join("");
      const bucket = index.get(key) ?? { facts: [], latestUntil: [] };
      bucket.facts.push(fact);
      bucket.latestUntil.push(Math.max(fact.until, bucket.latestUntil.at(-1) ?? 0));
      index.set(key, bucket);
    }
    if (index.size === 0 && !condition.negated) this.bound = Math.min(this.bound, depth);
    this.indexes[depth] = index;
    return index;
  }
}

/** How far a rule's conditions hold together at any one moment of a period. */
export function search(
  log: RunLog,
  rule: Rule,
  period: Period,
  options: SearchOptions = {},
): Progress {
  const one = new Search(log, rule, period, options);
  one.extend(period.from, period.until);
  return one.progress;
}
