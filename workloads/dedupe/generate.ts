import { Random } from "../../src/support/random.js";
import { fixedRules, listOf, make, type Problem } from "../workload.js";
import { type Customer, checkMerges } from "./check.js";

/** The records are of half as many people, and there is a purchase for each record on average. */
export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  const people = listOf(Math.ceil(size / 2), () => ({
    name: `name-${random.below(Math.ceil(size / 10))}`,
    postcode: 10_000 + random.below(900),
    born: 1940 + random.below(65),
  }));
  const customers = listOf(
    size,
    (id): Customer => ({ id, ...people[random.below(people.length)] }),
  );
  const buyers = listOf(size, () => random.below(size));
  return {
    rules: fixedRules("dedupe"),
    data: [
      ...customers.map((customer) => make("customer", customer)),
      ...buyers.map((customer, id) => make("purchase", { id, customer })),
    ],
    check: (lines: string[][]): string | undefined => checkMerges(customers, buyers, lines),
  };
}
