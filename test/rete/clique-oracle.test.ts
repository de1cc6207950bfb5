import { expect, test } from "vitest";
import { cliqueJoin } from "../../src/logic/reasoners/clique-join.js";
import { ElementStore } from "../../src/rete/elements.js";
import { createMatcher } from "../../src/rete/sequential.js";
import { Random } from "../../src/support/random.js";
import { NaiveMatcher } from "./naive-matcher.js";
import { DATE, FRACTION, HASTY, randomElement, randomRule, settled } from "./random-runs.js";

const SEEDS = Number(process.env.TWINLAB_SEEDS ?? 30);

/** A rule's instantiations, as cliques. Only the meaning of one test is the naive matcher's. */
function cliquesOf(store, { id, conditions }, elements) {
  const naive = new NaiveMatcher(store);
  const passes = (at, element, bound, earlier) =>
    conditions[at].tests
      .filter(({ condition = at }) => condition === bound)
      .every((one) => naive.passes(one, { [bound]: earlier }, element));
  const relations = conditions.map((_, at) => elements.filter((one) => passes(at, one, at, one)));
  const agree = (earlier, later) =>
    passes(later.relation, later.tuple, earlier.relation, earlier.tuple);
  return cliqueJoin(relations, agree).map((tuples) => ({ rule: id, elements: tuples }));
}

const sorted = (matches) => matches.map(({ rule, elements }) => `${rule}:${elements}`).sort();

test.each([
  ["list memories", { memories: "list" }],
  ["hashed memories", { memories: "hashed", thresholds: HASTY }],
])("%s give the clique join's conflict set, on rules without negation", async (_, options) => {
  let joined = 0;
  for (let seed = 1; seed <= SEEDS; seed++) {
    const random = new Random(seed);
    const store = new ElementStore();
    store.numbers.define(FRACTION, 1.5);
    store.numbers.define(DATE, 2);
    const matcher = createMatcher(store, options);
    const rules = [];
    for (let id = 0; id < 5; id++) {
      const rule = randomRule(random, id, rules);
      rules.push({
        ...rule,
        conditions: rule.conditions.map(({ tests }) => ({
          negated: false,
          // A clique's edges join two elements, and a computed test may read more.
          tests: tests.filter(({ kind }) => kind !== "computed"),
        })),
      });
      matcher.addRule(rules[id]);
    }
    const live = [];
    for (let tag = 1; tag <= 18; tag++) {
      live.push(randomElement(random, store, tag));
      matcher.add(live.at(-1));
      if (tag % 3 === 0) matcher.remove(live.splice(random.below(live.length), 1)[0]);
      if (tag % 6 > 0) continue;
      const expected = rules.flatMap((rule) => cliquesOf(store, rule, live));
      const found = await settled(() => matcher.conflictSet());
      expect(sorted(found), `seed ${seed}, tag ${tag}`).toEqual(sorted(expected));
      joined += expected.filter(({ elements }) => elements.length > 2).length;
    }
  }
  expect(joined).toBeGreaterThan(SEEDS * 10);
});
