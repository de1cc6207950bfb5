import { compareLines, groupBy } from "../workload.js";

export type Customer = { id: number; name: string; postcode: number; born: number };

/** Checks lines of "changed customer|purchase ID CUSTOMER", given the buyer of each purchase. */
export function checkMerges(
  customers: Customer[],
  buyers: number[],
  lines: string[][],
): string | undefined {
  const people = groupBy(customers, ({ name, postcode, born }) => `${name} ${postcode} ${born}`);
  const into = new Map<number, number>();
  for (const [first, ...rest] of people.values()) for (const { id } of rest) into.set(id, first.id);
  const changes = [...into].map((merge) => ["customer", ...merge]);
  buyers.forEach((buyer, id) => {
    const kept = into.get(buyer);
    if (kept !== undefined) changes.push(["purchase", id, kept]);
  });
  return compareLines("changed", changes, lines);
}
