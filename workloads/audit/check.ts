import { compareLines, groupBy } from "../workload.js";

/** A record's id is its place in its list. */
export interface Books {
  customers: { country: string }[];
  products: { category: string; cost: number }[];
  orders: { customer: number }[];
  sales: { id: number; order: number; product: number; price: number }[];
  embargoes: { country: string; category: string }[];
}

/** Checks lines of "flag KIND ID ...". */
export function checkFlags(
  { customers, products, orders, sales, embargoes }: Books,
  lines: string[][],
): string | undefined {
  const flags: (string | number)[][] = [];
  const flag = (kind: string, found: { id: number }[]): void => {
    for (const { id } of found) flags.push([kind, id]);
  };
  const placed = sales.filter(({ order }) => order < orders.length);
  const used = new Set(sales.map(({ order }) => order));
  const banned = new Set(embargoes.map(({ country, category }) => `${country} ${category}`));
  flag(
    "orphan",
    sales.filter(({ order }) => order >= orders.length),
  );
  flag(
    "loss",
    sales.filter(({ product, price }) => price < products[product].cost),
  );
  flag(
    "embargo",
    placed.filter(({ order, product }) =>
      banned.has(`${customers[orders[order].customer].country} ${products[product].category}`),
    ),
  );
  for (const id of orders.keys()) if (!used.has(id)) flags.push(["empty", id]);
  const repeats = groupBy(placed, ({ order, product }) => `${orders[order].customer} ${product}`);
  for (const same of repeats.values()) {
    for (const first of same) {
      const cheaper = same.filter(({ order, price }) => order > first.order && price < first.price);
      for (const { id } of cheaper) flags.push(["cheaper", first.id, id]);
    }
  }
  return compareLines("flag", flags, lines);
}
