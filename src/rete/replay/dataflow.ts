// `node` and `join-slice` on PEs that pass messages. Each two-input node has a home PE, and a token
// goes from home to home. Under `join-slice` the home shares each scan with the PEs after it.
import type { Message, Port, Wait } from "../../machines/port.js";
import { OUTSIDE, type Step } from "./recorder.js";
import { chargeIntake, dealt, type Stage, sliceShape } from "./stage.js";

// Message tags. All but the last start with a step's index.
const TOKEN = 0;
/** Compare this token with your slice of the memory. */
const SLICE = 1;
const SLICE_DONE = 2;
/** This PE has no more to do in this round. */
const FINISHED = 3;

/** What the PEs know of a round without a message. A real machine would have to detect its end. */
export class Tally {
  /** By PE: the steps that it has yet to finish. */
  readonly stepsLeft: Int32Array;
  pesLeft = 0;

  constructor(pes: number) {
    this.stepsLeft = new Int32Array(pes);
  }
}

function messageFor({ index }: Step, words: number): Int32Array {
  const data = new Int32Array(words);
  data[0] = index;
  return data;
}

export class DataflowPe {
  /** Steps that wait for slices, with how many. */
  private readonly slicesDue = new Map<Step, number>();

  constructor(
    private readonly port: Port,
    private readonly stage: Stage,
    private readonly tally: Tally,
    private readonly sliced: boolean,
  ) {}

  *run(): Wait<void> {
    const { port, tally } = this;
    while (port.rank > 0) this.handle(yield* port.receive<Int32Array>());
    for (;;) {
      const { round } = this.stage;
      for (const step of round.steps) {
        if (tally.stepsLeft[this.homeOf(step)]++ === 0) tally.pesLeft++;
      }
      port.work("act", "action", round.actions);
      for (const root of round.roots) {
        chargeIntake(port, round, 1 / round.roots.length);
        this.carryOn([root]);
      }
      while (tally.pesLeft > 0) this.handle(yield* port.receive<Int32Array>());
      port.work("resolve", "ranking", round.outside.ranking);
      yield* port.pause();
    }
  }

  private homeOf({ node }: Step): number {
    return node === OUTSIDE ? 0 : (node + 1) % this.port.size;
  }

  private slicesOf({ comparisons }: Step): number {
    return this.sliced ? Math.max(1, Math.min(this.port.size, comparisons)) : 1;
  }

  private handle({ from, tag, data }: Message<Int32Array>): void {
    const { port } = this;
    if (tag === FINISHED) {
      this.tally.pesLeft--;
      return;
    }
    const step = this.stage.round.steps[data[0]];
    if (tag === TOKEN) this.carryOn([step]);
    else if (tag === SLICE) {
      const place = (port.rank - from + port.size) % port.size;
      this.compare(step, place);
      const found = dealt(step.results, place, this.slicesOf(step));
      port.send(from, messageFor(step, 1 + found), SLICE_DONE);
    } else {
      const due = (this.slicesDue.get(step) ?? 0) - 1;
      if (due > 0) this.slicesDue.set(step, due);
      else {
        this.slicesDue.delete(step);
        this.carryOn(this.finish(step, []));
      }
    }
  }

  /** Takes steps of this PE, and those of its own that follow from them. */
  private carryOn(ready: Step[]): void {
    const { port } = this;
    for (let step = ready.pop(); step; step = ready.pop()) {
      const others = this.slicesOf(step) - 1;
      if (others > 0) {
        const group = Array.from({ length: others }, (_, at) => (port.rank + 1 + at) % port.size);
        port.broadcast(messageFor(step, step.words), SLICE, group);
        this.slicesDue.set(step, others);
      }
      port.work("match", "token", step.tokens);
      this.compare(step, 0);
      if (others === 0) this.finish(step, ready);
    }
  }

  private compare(step: Step, place: number): void {
    const { port } = this;
    const slices = this.slicesOf(step);
    const comparisons = dealt(step.comparisons, place, slices);
    const shape = port.wantsShapes ? sliceShape(comparisons, [step], place, slices) : undefined;
    port.work("match", "activation", step.activations);
    port.work("match", "comparison", comparisons, shape);
  }

  /** Sends on a step's tokens, and adds to `ready` those that stay here. */
  private finish(step: Step, ready: Step[]): Step[] {
    const { port, tally } = this;
    for (const next of step.next) {
      const home = this.homeOf(next);
      if (home === port.rank) ready.push(next);
      else port.send(home, messageFor(next, next.words), TOKEN);
    }
    if (--tally.stepsLeft[port.rank] > 0) return ready;
    if (port.rank === 0) tally.pesLeft--;
    else port.send(0, new Int32Array(0), FINISHED);
    return ready;
  }
}
