import { Random } from "../../src/support/random.js";
import { fixedRules, listOf, make, type Problem } from "../workload.js";
import { checkOverlaps, type Parcel } from "./check.js";

const LONGEST = 40;
/** Of the hold, for each parcel. About one parcel in ten then overlaps another. */
const VOLUME = 700_000;

export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  const side = Math.ceil(Math.cbrt(VOLUME * size));
  const parcels = listOf(size, (): Parcel => {
    const from = listOf(3, () => random.below(side));
    return { from, to: from.map((start) => start + 1 + random.below(LONGEST)) };
  });
  // So that the least size has an answer too.
  parcels[size - 1] = parcels[0];
  return {
    rules: fixedRules("collisions"),
    data: parcels.map(({ from: [left, front, bottom], to: [right, back, top] }, id) =>
      make("parcel", { id, left, right, front, back, bottom, top }),
    ),
    check: (lines: string[][]): string | undefined => checkOverlaps(parcels, lines),
  };
}
