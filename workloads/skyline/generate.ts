import { Random } from "../../src/support/random.js";
import { fixedRules, listOf, make, type Problem } from "../workload.js";
import { checkUnbeaten, type Flight } from "./check.js";

const RANGE = 100_000;
const SCATTER = 2000;

/** What a flight gains in one way it loses in another, so many are unbeaten. */
export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  const flights = listOf(size, (id): Flight => {
    const [price, minutes] = listOf(2, () => random.below(RANGE));
    return { id, price, minutes, noise: 2 * RANGE - price - minutes + random.below(SCATTER) };
  });
  return {
    rules: fixedRules("skyline"),
    data: flights.map((flight) => make("flight", { ...flight })),
    check: (lines: string[][]): string | undefined => checkUnbeaten(flights, lines),
  };
}
