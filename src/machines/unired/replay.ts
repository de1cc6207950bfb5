// Replays a recorded run on PIE64's units, instruction by instruction. Each goal takes the clause
// that it took in the recording, but whether it suspends depends on the times here.
//
// A unit's contexts take strict turns at its pipeline (the evaluation's section 3.1). A context's
// turns just after its jump are wasted, and one that needs a word still being loaded stalls the
// pipeline. With four contexts, the others' turns cover both. As in the paper's simulator, one
// command processor serves a unit's commands in order, and only one with a reply holds up its
// context. A new goal goes to the least-loaded unit and stays there. A term stays where it was made.
// Left out: contention inside the network and at the far unit, the bound on queued commands, the
// lock on binding, chains of local references, and collecting garbage.
import { EventQueue } from "../simulator/event-queue.js";
import { SpanRecorder, type Timeline, type TimeSpent } from "../timeline.js";
import type { Costs } from "./costs.js";
import * as Step from "./recording.js";
import { Unit } from "./unit.js";

export interface ReplayOptions {
  readonly timeline?: boolean;
  /** Asked at each local reference, to try remote ones on a single unit as the paper does. */
  seemsRemote?(): boolean;
}

export interface ReplayReport {
  readonly clocks: number;
  readonly seconds: number;
  readonly instructions: number;
  /** The clocks that contexts waited after loads and jumps, whether or not others filled them. */
  readonly delays: number;
  readonly suspensions: number;
  readonly remoteReferences: number;
  /** Those that ran to their end, built in or not. */
  readonly goals: number;
  readonly perUnit: readonly TimeSpent[];
  readonly timeline?: Timeline;
}

/** Yields each time at which it can go on. */
type Work<Result = void> = Generator<number, Result, void>;

const NO_GOAL = -1;

class Replay {
  private now = 0;
  private order = 0;
  private readonly events = new EventQueue();
  private readonly units: Unit[];
  private readonly spans: SpanRecorder | undefined;
  /** By goal: its unit, and the step at which it starts or goes on. */
  private readonly ranks: Int32Array;
  private readonly places: Int32Array;
  private readonly isBound: Uint8Array;
  private readonly waiting = new Map<number, number[]>();
  private readonly counts = {
    instructions: 0,
    delays: 0,
    suspensions: 0,
    remoteReferences: 0,
    goals: 0,
  };

  constructor(
    private readonly recording: Step.Recording,
    private readonly costs: Costs,
    size: number,
    private readonly options: ReplayOptions,
  ) {
    const spans = options.timeline ? new SpanRecorder(size) : undefined;
    this.spans = spans;
    this.units = Array.from({ length: size }, (_, at) => new Unit(at, costs.clockSeconds, spans));
    this.ranks = new Int32Array(recording.starts.length);
    this.places = recording.starts.slice();
    this.isBound = new Uint8Array(recording.bindings);
  }

  run(): ReplayReport {
    const { events, units, spans } = this;
    this.deliver(0, units[0], units[0], 0, 0);
    for (let event = events.take(); event; event = events.take()) {
      this.now = event.time;
      event.action();
    }
    if (this.waiting.size > 0) throw new Error("A replay has left goals suspended.");
    const perUnit = units.map((unit) => unit.spentBy(this.now));
    return {
      ...this.counts,
      clocks: this.now,
      seconds: this.now * this.costs.clockSeconds,
      perUnit,
      timeline: spans && { title: "", tracks: spans.tracks, truncated: spans.truncated },
    };
  }

  /** Puts a goal in a unit's queue at `time`, or after a message that starts then. */
  private deliver(goal: number, from: Unit, to: Unit, time: number, words: number): void {
    const crossing = Number(from !== to);
    if (crossing) from.networkFree = Math.max(from.networkFree, time) + this.costs.message(words);
    this.ranks[goal] = to.rank;
    to.account(this.now);
    to.expected++;
    to.incoming += crossing;
    this.events.add(crossing ? from.networkFree : time, this.order++, () => {
      to.account(this.now);
      to.expected--;
      to.incoming -= crossing;
      to.queue.push(goal);
      if (to.busy < this.costs.contexts) this.start(this.context(to));
    });
  }

  private start(work: Work): void {
    const resume = (): void => {
      for (let next = work.next(); !next.done; next = work.next()) {
        if (next.value >= this.events.nextTime) {
          this.events.add(next.value, this.order++, resume);
          return;
        }
        this.now = next.value;
      }
    };
    resume();
  }

  private *context(unit: Unit): Work {
    unit.busy++;
    for (let goal = unit.queue.pop(); goal !== undefined; goal = unit.queue.pop()) {
      // A goal from the queue has its arguments in memory.
      for (let left = this.recording.arities[goal]; left > 0; left--) yield this.issue(unit);
      while (goal !== NO_GOAL) goal = yield* this.perform(goal, unit, false);
    }
    unit.account(this.now);
    unit.busy--;
  }

  /** Returns the goal that the context goes on to, if any. */
  private *perform(goal: number, unit: Unit, isInline: boolean): Work<number> {
    const { costs, counts } = this;
    const { steps, arities } = this.recording;
    this.ranks[goal] = unit.rank;
    for (let at = this.places[goal]; ; at += Step.STEP_SIZE) {
      const [kind, operand, maker] = [steps[at], steps[at + 1], steps[at + 2]];
      switch (kind) {
        case Step.PLAIN:
        case Step.LONG_ARITHMETIC:
          for (let left = kind === Step.PLAIN ? operand : costs.longArithmetic; left > 0; left--) {
            yield this.issue(unit);
          }
          break;
        case Step.JUMP:
          yield* this.jump(unit);
          break;
        case Step.READ:
        case Step.READ_FIELD:
          if ((kind === Step.READ || !this.isBound[operand]) && this.isRemote(maker, unit)) {
            yield* this.ask(unit, costs.dereference);
          }
          if (this.isBound[operand]) break;
          // The value will come with the word to wake.
          this.places[goal] = at + Step.STEP_SIZE;
          yield* this.suspend(goal, unit, operand);
          return NO_GOAL;
        case Step.FETCH:
          if (this.isRemote(maker, unit)) yield* this.ask(unit, costs.fetch(operand));
          break;
        case Step.BIND:
          yield* this.bind(unit, operand, maker);
          break;
        case Step.INLINE:
          yield* this.perform(operand, unit, true);
          break;
        case Step.FORK: {
          yield this.issue(unit);
          const queued = this.command(unit, costs.newGoal);
          this.deliver(operand, unit, this.leastLoaded(unit), queued, 1 + arities[operand]);
          break;
        }
        case Step.EXECUTE:
          yield* this.jump(unit);
          counts.goals++;
          return operand;
        default:
          counts.goals++;
          if (isInline) return NO_GOAL;
          yield this.issue(unit);
          this.command(unit, costs.end);
          return NO_GOAL;
      }
    }
  }

  private *suspend(goal: number, unit: Unit, binding: number): Work {
    this.counts.suspensions++;
    if (!this.waiting.get(binding)?.push(goal)) this.waiting.set(binding, [goal]);
    this.command(unit, this.costs.suspend);
    yield this.issue(unit);
  }

  /** One instruction binds and loads what was there, and the next checks that it was unbound. */
  private *bind(unit: Unit, binding: number, maker: number): Work {
    const { costs, waiting } = this;
    yield this.issue(unit);
    const loaded = this.now + costs.load;
    this.counts.delays += costs.load;
    if (this.isRemote(maker, unit)) yield* this.ask(unit, costs.bind);
    this.isBound[binding] = 1;
    const goals = waiting.get(binding);
    if (goals) {
      waiting.delete(binding);
      const woken = this.command(unit, costs.activate);
      for (const goal of goals) this.deliver(goal, unit, this.units[this.ranks[goal]], woken, 1);
    }
    yield this.issue(unit, loaded);
  }

  private *jump(unit: Unit): Work {
    yield this.issue(unit);
    const target = this.now + this.costs.jump;
    this.counts.delays += this.costs.jump;
    while (Math.max(this.now, unit.pipelineFree) < target) yield this.turn(unit, 0);
  }

  private issue(unit: Unit, earliest: number = 0): number {
    this.counts.instructions++;
    return this.turn(unit, earliest);
  }

  /** Takes the pipeline's next free clock, and returns its end. */
  private turn(unit: Unit, earliest: number): number {
    const end = Math.max(this.now, unit.pipelineFree, earliest) + 1;
    if (this.costs.sharesPipeline) unit.pipelineFree = end;
    return end;
  }

  /** Returns when the command will be done. */
  private command(unit: Unit, clocks: number): number {
    unit.commandsFree = Math.max(this.now, unit.commandsFree) + clocks;
    return unit.commandsFree;
  }

  /** A command with a reply. */
  private *ask(unit: Unit, clocks: number): Work {
    this.counts.remoteReferences++;
    unit.account(this.now);
    unit.blocked++;
    yield this.command(unit, clocks);
    unit.account(this.now);
    unit.blocked--;
  }

  private isRemote(maker: number, unit: Unit): boolean {
    return this.ranks[maker] !== unit.rank || this.options.seemsRemote?.() === true;
  }

  /** A tie goes to the unit itself, and then to the next in order. */
  private leastLoaded(own: Unit): Unit {
    const { units } = this;
    let best = own;
    for (let step = 1; step < units.length && best.load > 0; step++) {
      const unit = units[(own.rank + step) % units.length];
      if (unit.load < best.load) best = unit;
    }
    return best;
  }
}

export function replay(
  recording: Step.Recording,
  costs: Costs,
  units: number,
  options: ReplayOptions = {},
): ReplayReport {
  return new Replay(recording, costs, units, options).run();
}
