import type { Placement } from "../machines/runtime.js";

/** The share of a core that each thread must have had for a measurement to stand. */
const ENOUGH_FREE = 0.85;

/** With a `placement`, only rank 0's computer was watched. */
export function wasDisturbed(
  freeCores: number | undefined,
  pes: number,
  placement?: Placement,
): boolean {
  const watched = placement?.computers[0];
  const needed = watched ? Math.min(watched.pes, watched.cores) : pes;
  return (freeCores ?? needed) < needed * ENOUGH_FREE;
}
