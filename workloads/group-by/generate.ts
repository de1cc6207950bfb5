import { Random } from "../../src/support/random.js";
import { fixedRules, listOf, make, type Problem } from "../workload.js";
import { checkTotals, type Sale } from "./check.js";

const SALES_PER_STORE = 200;

export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  const stores = Math.ceil(size / SALES_PER_STORE);
  const sales = listOf(
    size,
    (id): Sale => ({
      id,
      store: `store-${random.below(stores)}`,
      quarter: 1 + random.below(4),
      amount: 1 + random.below(500),
    }),
  );
  return {
    rules: fixedRules("group-by"),
    data: sales.map((sale) => make("sale", sale)),
    check: (lines: string[][]): string | undefined => checkTotals(sales, lines),
  };
}
