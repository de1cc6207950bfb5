import type { Port, WorkShape } from "../../machines/port.js";
import { joinShape, Work } from "../network/work.js";
import type { Round, Step } from "./recorder.js";

/** Where the matcher leaves a round for the PEs. PE 0 pauses the run when they have played it. */
export class Stage {
  round: Round = { actions: 0, roots: [], steps: [], outside: new Work() };
}

/** Charges a part of the work that comes before the joins. */
export function chargeIntake(port: Port, { outside }: Round, part: number): void {
  port.work("match", "change", outside.change * part);
  port.work("match", "test", outside.test * part);
  port.work("match", "token", Math.max(0, outside.token) * part);
}

/** How many of some things the one at `place` gets, when they are dealt round to `places`. */
export function dealt(count: number, place: number, places: number): number {
  return Math.floor(count / places) + (place < count % places ? 1 : 0);
}

/** The shape of the comparisons that one of `places` slices makes in some steps. */
export function sliceShape(
  comparisons: number,
  steps: readonly Step[],
  place: number,
  places: number,
): WorkShape {
  const scans = steps.flatMap(({ scan }) =>
    scan
      ? { length: dealt(scan.length, place, places), hits: dealt(scan.hits, place, places) }
      : [],
  );
  return joinShape(comparisons, scans);
}
