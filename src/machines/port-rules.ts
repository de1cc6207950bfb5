import { ANY, type Reduction } from "./port.js";

// What the simulator and real processors must do alike.

/** The tag of barriers and reductions on real processors. */
export const MEETING = -2;

/** No processor can go on. */
export class Deadlock extends Error {}

/** "for a message with tag 7 from PE 1", where `processor` is "PE". */
export function describeWait(from: number, tag: number, processor: string): string {
  if (tag < ANY) return "at a barrier or reduction";
  const withTag = tag === ANY ? "" : ` with tag ${tag}`;
  return `for a message${withTag}${from === ANY ? "" : ` from ${processor} ${from}`}`;
}

export function checkAddress(to: number, tag: number, size: number): void {
  if (to >>> 0 !== to || to >= size) throw new RangeError(`There is no PE ${to} among ${size}.`);
  if ((tag | 0) !== tag || tag < 0) throw new RangeError(`${tag} is not a message tag.`);
}

/** Folds one more processor's values in. Done in rank order, sums round alike everywhere. */
export function combine(how: Reduction, result: Float64Array, values: Float64Array): void {
  if (values.length !== result.length) {
    throw new RangeError("Every PE must bring equally many values to a reduction.");
  }
  for (let at = 0; at < result.length; at++) {
    if (how === "sum") result[at] += values[at];
    else if (how === "min") result[at] = Math.min(result[at], values[at]);
    else result[at] = Math.max(result[at], values[at]);
  }
}
