import type { Run } from "../../machines/port.js";
import { isBoxed } from "../codes.js";
import type { ElementId, ElementStore } from "../elements.js";
import {
  type Instantiation,
  type Matcher,
  PENDING,
  type Pending,
  type Refraction,
  type RulePattern,
  type Strategy,
} from "../matcher.js";
import { lookupValues } from "../network/conditions.js";
import type { Planner } from "../partition/planner.js";
import { BatchWriter, FIRED, REMOVE } from "./batch.js";
import { type Candidate, instantiationOf, peOf, readRefraction, ruleOf } from "./candidate.js";
import { ALL, REFRACTION, type RoundState } from "./round-state.js";

/** A rule that waits for its PEs, and how far into the batch it was added. */
interface NewRule {
  rule: RulePattern;
  numbers: [number, number][];
  position: number;
}

// After this many firings in a row that changed nothing, as many are fetched in one round.
const LEAST_AHEAD = 4;
const MOST_AHEAD = 2048;

/** The engine's side of a network that is spread over the processors of a run. */
export class PartitionedMatcher implements Matcher {
  private readonly writer: BatchWriter;
  private newRules: NewRule[] = [];
  private readonly removedRules: number[] = [];
  private readonly actionsOfRule = new Map<number, number>();
  private actions = 0;
  private changes = 0;
  private inRound = false;
  private firingsWithoutChange = 0;
  /** The next firings while nothing changes, the first one last. */
  private ahead: Candidate[] = [];

  constructor(
    private readonly store: ElementStore,
    private readonly planner: Planner,
    readonly round: RoundState,
    private readonly run: Pick<Run, "advance">,
    private readonly looksAhead: boolean = false,
  ) {
    this.writer = new BatchWriter(store);
  }

  addRule(rule: RulePattern): void {
    const constants = rule.conditions
      .flatMap(({ tests }) => tests)
      .flatMap((test) => (test.kind === "constant" ? test.value : (lookupValues(test) ?? [])));
    for (const code of constants) this.writer.tellText(code);
    const numbers = constants
      .filter(isBoxed)
      .map((code): [number, number] => [code, this.store.numbers.numberOf(code)]);
    this.newRules.push({ rule, numbers, position: this.change().length });
    this.actionsOfRule.set(rule.id, rule.actions);
  }

  removeRule(rule: number): void {
    this.change().instruct({ kind: "excise", rule });
    this.actionsOfRule.delete(rule);
    this.removedRules.push(rule);
  }

  setStrategy(strategy: Strategy): void {
    this.change().instruct({ kind: "strategy", strategy });
    this.round.order.strategy = strategy;
  }

  add(element: ElementId): void {
    this.changes++;
    this.change().add(element);
  }

  remove(element: ElementId): void {
    this.changes++;
    this.change().simple(REMOVE, element);
  }

  best(): Instantiation | null | Pending {
    if (this.ahead.length === 0) {
      const repeats = this.looksAhead ? this.firingsWithoutChange : 0;
      const listed = repeats < LEAST_AHEAD ? 0 : Math.min(repeats, MOST_AHEAD);
      if (!this.settle(listed)) return PENDING;
      if (listed > 0) this.ahead = this.round.merged().reverse();
    }
    const winner = this.ahead.at(-1) ?? this.round.winner;
    return winner.length === 0 ? null : instantiationOf(winner);
  }

  /** The PEs look for their bests in every round, so they cannot give up at the limit. */
  mayFire(): boolean | Pending {
    const best = this.best();
    return best === PENDING ? best : best !== null;
  }

  markFired(): void {
    const winner = this.ahead.pop() ?? this.round.winner;
    this.actions += this.actionsOfRule.get(ruleOf(winner)) ?? 0;
    this.firingsWithoutChange++;
    this.writer.simple(FIRED, peOf(winner));
  }

  refraction(): Refraction | Pending {
    return this.settle(REFRACTION) ? readRefraction(this.round.lists.flat()) : PENDING;
  }

  setFired(fired: readonly Instantiation[]): void {
    this.change().instruct({ kind: "fired", fired });
  }

  /** Has the PEs forget their parts, and gives the matcher for another run of the same program. */
  anew(store: ElementStore): PartitionedMatcher {
    const next = new PartitionedMatcher(store, this.planner, this.round, this.run, this.looksAhead);
    next.writer.instruct({ kind: "reset" });
    next.setStrategy("lex");
    return next;
  }

  conflictSet(): Instantiation[] | Pending {
    return this.settle(ALL) ? this.round.merged().map(instantiationOf) : PENDING;
  }

  /** The writer, for a command that may change the conflict set. */
  private change(): BatchWriter {
    this.firingsWithoutChange = 0;
    if (this.ahead.length > 0) this.ahead = [];
    return this.writer;
  }

  /** Runs rounds until all commands so far are answered. False: not there yet. */
  private settle(listed: number): boolean {
    const round = this.round;
    for (;;) {
      if (!this.inRound) {
        if (round.overLimit && listed !== REFRACTION) throw round.overLimit;
        const unchanged = this.writer.length === 0 && this.newRules.length === 0;
        if (round.answered && unchanged && (listed === 0 || round.listed === listed)) return true;
        this.beginRound(listed);
      }
      this.run.advance();
      if (!round.answered) return false;
      this.inRound = false;
    }
  }

  private beginRound(listed: number): void {
    const round = this.round;
    if (this.newRules.length > 0) this.placeNewRules();
    while (this.removedRules.length > 0) this.planner.release(this.removedRules.pop() as number);
    round.batch = this.writer.take();
    round.actions = this.actions;
    round.changes = this.changes;
    round.listed = listed;
    if (round.lists.length > 0) round.lists = [];
    round.answered = false;
    this.actions = this.changes = 0;
    this.inRound = true;
  }

  /** Rules are placed together, as late as can be, and then spliced in where they were added. */
  private placeNewRules(): void {
    const writer = this.writer;
    const placements = this.planner.place(this.newRules.map(({ rule }) => rule));
    const commands = writer.take().slice();
    let copied = 0;
    for (const { rule, numbers, position } of this.newRules) {
      writer.copy(commands.subarray(copied, position));
      copied = position;
      const placement = placements.get(rule.id) ?? { pes: [0] };
      writer.instruct({ kind: "rule", rule, placement, numbers }, placement.pes);
    }
    writer.copy(commands.subarray(copied));
    this.newRules = [];
  }
}
