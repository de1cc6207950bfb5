import type { Port } from "../../machines/port.js";
import { Work } from "../network/work.js";
import type { Round } from "./recorder.js";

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
