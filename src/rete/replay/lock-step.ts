// `join-slice` on a SIMD array. Every memory is dealt round the PEs. The front end broadcasts each
// token in turn, and all PEs compare it with their slices. Since lock-steps only add up, a round's
// steps are priced as one.
import type { Port, Wait } from "../../machines/port.js";
import { sumOf } from "../../support/statistics.js";
import type { Round, Step } from "./recorder.js";
import { chargeIntake, dealt, type Stage, sliceShape } from "./stage.js";

const BEST = new Float64Array(1);

/** By PE: its part of a round's operations. */
export class Slices {
  activations: Float64Array = new Float64Array(0);
  comparisons: Float64Array = new Float64Array(0);
  tokens: Float64Array = new Float64Array(0);
}

/** For each PE, the sum over the steps of what it is dealt. */
function dealAll({ steps }: Round, pes: number, countOf: (step: Step) => number): Float64Array {
  const parts = new Float64Array(pes);
  for (const step of steps) {
    const count = countOf(step);
    parts[pes - 1] += Math.floor(count / pes);
    if (count % pes > 0) parts[(count % pes) - 1]++;
  }
  for (let pe = pes - 2; pe >= 0; pe--) parts[pe] += parts[pe + 1];
  return parts;
}

function* leadRound(port: Port, round: Round, slices: Slices): Wait<void> {
  const pes = port.size;
  slices.activations = dealAll(round, pes, ({ activations, comparisons }) =>
    Math.max(activations, Math.min(pes, comparisons)),
  );
  slices.comparisons = dealAll(round, pes, ({ comparisons }) => comparisons);
  slices.tokens = dealAll(round, pes, ({ tokens }) => tokens);
  port.work("act", "action", round.actions);
  chargeIntake(port, round, 1);
  // The front end's time does not depend on who listens, so one PE takes the words for all.
  const words = sumOf(round.steps, (step) => step.words);
  if (pes > 1 && words > 0) port.broadcast(new Int32Array(words), 0, [1]);
  yield* port.barrier();
}

export function* lockStepPe(port: Port, stage: Stage, slices: Slices): Wait<void> {
  const { rank, size } = port;
  for (;;) {
    if (rank === 0) yield* leadRound(port, stage.round, slices);
    else yield* port.barrier();
    const comparisons = slices.comparisons[rank];
    const shape = port.wantsShapes
      ? sliceShape(comparisons, stage.round.steps, rank, size)
      : undefined;
    port.work("match", "activation", slices.activations[rank]);
    port.work("match", "comparison", comparisons, shape);
    port.work("match", "token", slices.tokens[rank]);
    port.work("resolve", "ranking", dealt(stage.round.outside.ranking, rank, size));
    // The OR bus finds the best of the PEs' best instantiations.
    yield* port.reduce("max", BEST);
    if (rank === 0) yield* port.pause();
    else if (rank === 1) yield* port.poll();
  }
}
