import { Random } from "../../src/support/random.js";
import { fixedRules, listOf, make, type Problem } from "../workload.js";
import { type Books, checkFlags } from "./check.js";

const COUNTRIES = 40;
const CATEGORIES = 50;

/** About `size` elements, of which three quarters are the lines of orders. */
export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  const share = (part: number): number => Math.ceil(size * part);
  const customers = listOf(share(0.02), (id) => ({ id, country: `c${random.below(COUNTRIES)}` }));
  const products = listOf(share(0.03), (id) => ({
    id,
    category: `k${random.below(CATEGORIES)}`,
    cost: 10 + random.below(500),
  }));
  const orders = listOf(share(0.2), (id) => ({ id, customer: random.below(customers.length) }));
  const sales = listOf(share(0.75), (id) => {
    const { id: product, cost } = products[random.below(products.length)];
    return { id, order: random.below(share(0.201)), product, price: cost - 1 + random.below(100) };
  });
  const embargoes = listOf(COUNTRIES / 2, (index) => ({
    country: `c${index}`,
    category: `k${random.below(CATEGORIES)}`,
  }));
  const books: Books = { customers, products, orders, sales, embargoes };
  return {
    rules: fixedRules("audit"),
    data: [
      ...embargoes.map((embargo) => make("embargo", embargo)),
      ...customers.map((customer) => make("customer", customer)),
      ...products.map((product) => make("product", product)),
      ...orders.map((order) => make("order", order)),
      ...sales.map((sale) => make("line", sale)),
    ],
    check: (lines: string[][]): string | undefined => checkFlags(books, lines),
  };
}
