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
import type { Planner } from "../partition/planner.js";
import { BatchWriter, FIRED, REMOVE } from "./batch.js";
import { ALL, type Desk, REFRACTION } from "./desk.js";
import {
  type Nomination,
  nominated,
  nominatedRule,
  nominator,
  readRefraction,
} from "./nomination.js";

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
  private ahead: Nomination[] = [];

  constructor(
    private readonly store: ElementStore,
    private readonly planner: Planner,
    readonly desk: Desk,
    private readonly run: Pick<Run, "advance">,
    private readonly looksAhead: boolean = false,
  ) {
    this.writer = new BatchWriter(store);
  }

  addRule(rule: RulePattern): void {
    const numbers = rule.conditions
      .flatMap(({ tests }) => tests)
      .flatMap((test) => (test.kind === "constant" && isBoxed(test.value) ? [test.value] : []))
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
    this.desk.referee.strategy = strategy;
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
      if (listed > 0) this.ahead = this.desk.merged().reverse();
    }
    const winner = this.ahead.at(-1) ?? this.desk.winner;
    return winner.length === 0 ? null : nominated(winner);
  }

  /** The PEs look for their bests in every round, so they cannot give up at the limit. */
  mayFire(): boolean | Pending {
    const best = this.best();
    return best === PENDING ? best : best !== null;
  }

  markFired(): void {
    const winner = this.ahead.pop() ?? this.desk.winner;
    this.actions += this.actionsOfRule.get(nominatedRule(winner)) ?? 0;
    this.firingsWithoutChange++;
    this.writer.simple(FIRED, nominator(winner));
  }

  refraction(): Refraction | Pending {
    return this.settle(REFRACTION) ? readRefraction(this.desk.lists.flat()) : PENDING;
  }

  setFired(fired: readonly Instantiation[]): void {
    this.change().instruct({ kind: "fired", fired });
  }

  /** Has the PEs forget their parts, and gives the matcher for another run of the same program. */
  anew(store: ElementStore): PartitionedMatcher {
    const next = new PartitionedMatcher(store, this.planner, this.desk, this.run, this.looksAhead);
    next.writer.instruct({ kind: "reset" });
    next.setStrategy("lex");
    return next;
  }

  conflictSet(): Instantiation[] | Pending {
    return this.settle(ALL) ? this.desk.merged().map(nominated) : PENDING;
  }

  /** The writer, for a command that may change the conflict set. */
  private change(): BatchWriter {
    this.firingsWithoutChange = 0;
    if (this.ahead.length > 0) this.ahead = [];
    return this.writer;
  }

  /** Runs rounds until the desk holds the answer for all commands so far. False: not there yet. */
  private settle(listed: number): boolean {
    const desk = this.desk;
    for (;;) {
      if (!this.inRound) {
        if (desk.overLimit && listed !== REFRACTION) throw desk.overLimit;
        const unchanged = this.writer.length === 0 && this.newRules.length === 0;
        if (desk.answered && unchanged && (listed === 0 || desk.listed === listed)) return true;
        this.beginRound(listed);
      }
      this.run.advance();
      if (!desk.answered) return false;
      this.inRound = false;
    }
  }

  private beginRound(listed: number): void {
    const desk = this.desk;
    if (this.newRules.length > 0) this.placeNewRules();
    while (this.removedRules.length > 0) this.planner.release(this.removedRules.pop() as number);
    desk.batch = this.writer.take();
    desk.actions = this.actions;
    desk.changes = this.changes;
    desk.listed = listed;
    if (desk.lists.length > 0) desk.lists = [];
    desk.answered = false;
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
