// One job for both engines: rules that look at a request's facts, and raise an event each.
import { upTo } from "../../src/support/arrays.js";
import { Random } from "../../src/support/random.js";

export type Fact = Record<string, string | number | boolean>;
/** One fact of each class. */
export type Request = Record<string, Fact>;

export interface Test {
  fact: string;
  attribute: string;
  operator: "equal" | "notEqual" | "greaterThan" | "lessThan" | "in";
  value: string | number | boolean | string[];
}

export interface Job {
  /** A rule is its tests, which must all pass. */
  rules: Test[][];
  requests: Request[];
}

/** How many facts a request has, how many tests a rule, and whether most rules fire. */
export const SHAPES: Readonly<Record<string, { facts: number; tests: number; isLax: boolean }>> = {
  "one fact": { facts: 1, tests: 3, isLax: false },
  "three facts": { facts: 3, tests: 4, isLax: false },
  "most rules fire": { facts: 1, tests: 2, isLax: true },
};

const CITIES = ["Oslo", "New York", "Lima", "Kyoto", "Accra", "Perth"];
const TIERS = ["gold", "silver", "none"];
const REQUESTS = 500;

export function jobOf(shape: string, ruleCount: number): Job {
  const { facts, tests, isLax } = SHAPES[shape];
  const random = new Random(ruleCount);
  const pick = <Item>(items: readonly Item[]): Item => items[random.below(items.length)];
  const names = ["order", "customer", "basket"].slice(0, facts);
  const strict = (): Omit<Test, "fact">[] => [
    { attribute: "city", operator: "in", value: [pick(CITIES), pick(CITIES)] },
    { attribute: "tier", operator: "equal", value: pick(TIERS) },
    { attribute: "paid", operator: "equal", value: random.below(2) === 0 },
    { attribute: "total", operator: "greaterThan", value: random.below(1000) },
    { attribute: "items", operator: "lessThan", value: 1 + random.below(20) },
  ];
  const lax = (): Omit<Test, "fact">[] => [
    { attribute: "city", operator: "notEqual", value: pick(CITIES) },
    { attribute: "total", operator: "greaterThan", value: random.below(200) },
  ];
  const rule = (): Test[] =>
    random
      .shuffle(isLax ? lax() : strict())
      .slice(0, tests)
      .map((test, at) => ({ fact: names[at % facts], ...test }));
  const fact = (): Fact => ({
    id: `id-${random.below(1e9)}`,
    city: pick(CITIES),
    tier: pick(TIERS),
    paid: random.below(2) === 0,
    total: random.below(100_000) / 100,
    items: random.below(20),
  });
  const request = (): Request => Object.fromEntries(names.map((name) => [name, fact()]));
  return { rules: upTo(ruleCount).map(rule), requests: upTo(REQUESTS).map(request) };
}
