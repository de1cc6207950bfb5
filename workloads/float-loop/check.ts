import { linesAfter } from "../workload.js";

export type Body = { left: number; x: number; v: number };

/** Engines print different numbers of digits. */
const TOLERANCE = 1e-10;

/** Checks the line "body X V". */
export function checkSpring({ left, x, v }: Body, lines: string[][]): string | undefined {
  for (; left > 0; left--) {
    v -= 0.001 * (x + 0.00001 * v);
    x += 0.001 * v;
  }
  const given = linesAfter("body", lines).flat().map(Number);
  const isRight = given.length === 2 && Math.hypot(given[0] - x, given[1] - v) < TOLERANCE;
  return isRight ? undefined : `the body ends at ${x} ${v}, not at "${given.join(" ")}"`;
}
