// Partitions add in different orders, so their weights agree only to within rounding.
import type { Connection } from "../../neural/weights.js";
import { mix32 } from "../../support/random.js";

/** Relative to how far the weights moved. */
const TOLERANCE = 1e-3;

/** For each array, the length of its change, and that change projected on a fixed random line. */
export function describeChange(
  before: readonly Connection[],
  after: readonly Connection[],
): string {
  const arrays = (net: readonly Connection[]): Float32Array[] =>
    net.flatMap(({ weights, biases }) => [weights, biases]);
  const old = arrays(before);
  return JSON.stringify(arrays(after).map((values, index) => change(old[index], values)));
}

function change(before: Float32Array, after: Float32Array): [number, number] {
  let squares = 0;
  let projection = 0;
  for (let at = 0; at < after.length; at++) {
    const moved = after[at] - before[at];
    squares += moved * moved;
    projection += moved * ((mix32(at) & 2) - 1);
  }
  return [Math.sqrt(squares), projection];
}

export function isSameChange(answer: string, baseline: string): boolean {
  const [ours, theirs]: [number, number][][] = [answer, baseline].map((text) => JSON.parse(text));
  return theirs.every(([length, projection], index) => {
    const gap = Math.hypot(ours[index][0] - length, ours[index][1] - projection);
    return gap <= TOLERANCE * length + 1e-6;
  });
}
