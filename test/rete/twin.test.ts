import { describe, expect, test } from "vitest";
import { inPlaceCode, symbolCode } from "../../src/rete/codes.js";
import { ElementStore } from "../../src/rete/elements.js";
import { MatchLimitError } from "../../src/rete/matcher.js";
import { Network } from "../../src/rete/network/network.js";
import { Allocator, StaticPlanner } from "../../src/rete/partition/allocation.js";
import { planFromTrial } from "../../src/rete/partition/keyed-plan.js";
import { Trial } from "../../src/rete/partition/trial.js";

const [A, B, C, D] = [1, 2, 3, 4].map(symbolCode);
const is = (value) => ({ kind: "constant", field: 0, predicate: "=", value });
const sameKey = { kind: "variable", field: 1, predicate: "=", condition: 0, boundField: 1 };
const has = (...tests) => ({ negated: false, tests });
const lacks = (...tests) => ({ negated: true, tests });
const rule = (id, ...conditions) => ({ id, name: `R${id}`, conditions, actions: 1 });
const PAIRS = rule(0, has(is(A)), has(is(B), sameKey));

/** Networks that all see the same changes. */
function group(networks) {
  let tag = 0;
  return {
    networks,
    make(className, key, step = 1) {
      tag += step;
      const fields = Int32Array.of(className, inPlaceCode(key));
      return networks.map((network) => {
        const element = network.store.create(tag, fields, 2);
        network.add(element);
        return element;
      })[0];
    },
    remove: (element) => networks.map((network) => network.remove(element)),
    counts: () => networks.map((network) => network.conflictSet().length),
    total: () => networks.flatMap((network) => network.conflictSet()).length,
  };
}

function copiesOf(pattern, copies) {
  return group(
    Array.from({ length: copies }, (_, copy) => {
      const network = new Network(new ElementStore(), { memories: "list" });
      network.addRule(pattern, { split: { kind: "store-once" }, copy, copies });
      return network;
    }),
  );
}

function alone(options, ...rules) {
  const network = new Network(new ElementStore(), options);
  for (const pattern of rules) network.addRule(pattern);
  return { network, ...group([network]) };
}

const keys = (count) => Array.from({ length: count }, (_, key) => key);

describe("TWIN", () => {
  test("removing either element withdraws the pair, whichever copy holds it", () => {
    const twin = copiesOf(PAIRS, 4);
    const pairs = keys(40).map((key) => [twin.make(A, key), twin.make(B, key)]);
    expect(twin.total()).toBe(40);
    for (const [key, pair] of pairs.entries()) twin.remove(pair[key % 2]);
    expect(twin.total()).toBe(0);
  });

  test("a negated second condition blocks on every copy, and frees a token on one", () => {
    const twin = copiesOf(rule(0, has(is(A)), lacks(is(B))), 4);
    const blocker = twin.make(B, 0);
    for (const key of keys(40)) twin.make(A, key);
    expect(twin.total()).toBe(0);
    twin.remove(blocker);
    expect(twin.total()).toBe(40);
  });

  test("one element on both sides gives its pair once", () => {
    const twin = copiesOf(rule(0, has(is(A)), has(is(A), sameKey)), 4);
    for (const key of keys(40)) twin.make(A, key);
    expect(twin.total()).toBe(40);
  });

  test("elements made in a fixed rhythm still spread over the copies", () => {
    const twin = copiesOf(PAIRS, 4);
    for (const key of keys(400)) twin.make(A, key, 4);
    for (const key of keys(400)) twin.make(B, key, 4);
    expect(Math.min(...twin.counts())).toBeGreaterThan(70);
  });

  test("a one-condition rule belongs to one PE, and a subnet's copies to different ones", () => {
    const placements = new StaticPlanner(4, 9).place([PAIRS, rule(1, has(is(C)))]);
    expect(placements.get(0).pes.toSorted()).toEqual([0, 1, 2, 3]);
    expect(placements.get(1).pes).toHaveLength(1);
  });

  test("the copies divide the comparisons and repeat none", () => {
    const twin = copiesOf(PAIRS, 5);
    for (const className of [A, B]) for (const key of keys(100)) twin.make(className, key);
    const comparisons = twin.networks.map(({ work }) => work.comparison);
    expect(comparisons.reduce((a, b) => a + b)).toBe(100 * 100);
    expect(Math.max(...comparisons)).toBeLessThan(100 * 30);
  });
});

test("allocation picks the PE that gives the least sum of variances", () => {
  const classes = ["a", "b", "c"];
  const loads = keys(3).map(() => ({ a: 0, b: 0, c: 0 }));
  const variances = (chosen, unit) =>
    classes.reduce((sum, name) => {
      const counts = loads.map((load, pe) => load[name] + (pe === chosen ? unit[name] : 0));
      const mean = counts.reduce((a, b) => a + b) / 3;
      return sum + counts.reduce((squares, count) => squares + (count - mean) ** 2, 0) / 3;
    }, 0);
  const allocator = new Allocator(3);
  for (const index of keys(30)) {
    const unit = { a: (index * 7) % 5, b: (index * 3) % 4, c: index % 3 };
    const [pe] = allocator.allocate(new Map(Object.entries(unit)), 1);
    expect(variances(pe, unit)).toBeCloseTo(Math.min(...keys(3).map((p) => variances(p, unit))));
    for (const name of classes) loads[pe][name] += unit[name];
  }
});

test("rules that begin alike share their nodes, and so their work", () => {
  const longer = rule(1, ...PAIRS.conditions, has(is(C)));
  const { network, make } = alone({ memories: "list" }, PAIRS, longer);
  for (const className of [A, B]) for (const key of keys(10)) make(className, key);
  expect([...network.builder.nodes.values()].filter((node) => node.right)).toHaveLength(2);
  expect(network.work).toMatchObject({ change: 20, test: 20, activation: 10, comparison: 100 });
});

test("joins that cannot give the next firing are put off", () => {
  const comparisons = [true, false].map((eager) => {
    const product = rule(0, has(is(C)), has(is(A)), has(is(B)));
    const { network, make } = alone({ memories: "hashed", eager }, product);
    for (const className of [B, A]) for (const key of keys(100)) make(className, key);
    make(C, 0);
    expect(network.best().elements.map((e) => network.store.tagOf(e))).toEqual([201, 200, 100]);
    return network.work.comparison;
  });
  expect(comparisons[0]).toBe(100 + 100 * 100);
  expect(comparisons[1]).toBeLessThanOrEqual(100 + 100);
});

test("keyed cuts a join on its key, unless all elements have the same one", () => {
  const cutFor = (keyOf) => {
    const { network, make } = alone({ memories: "hashed", eager: true }, PAIRS);
    const trial = new Trial(network, 4, 1e6);
    for (const className of [A, B]) for (const key of keys(100)) make(className, keyOf(key));
    return [...planFromTrial(trial).choices.values()][0];
  };
  expect(cutFor((key) => key)).toMatchObject({ cut: { fields: [1] }, pes: { length: 4 } });
  expect(cutFor(() => 7)).toMatchObject({ cut: { fields: [] }, pes: { length: 4 } });
});

test("a list of the next firings that ends early hides nothing from later searches", () => {
  const differs = { ...sameKey, predicate: "<>" };
  const futile = rule(2, has(is(C)), has(is(C), differs), has(is(A), sameKey));
  const { network, make } = alone({ memories: "hashed" }, PAIRS, rule(1, has(is(D))), futile);
  make(B, -2);
  make(C, 0);
  const left = make(A, -1);
  make(D, 0);
  for (const key of keys(800)) make(C, key);
  make(D, 1);
  expect(network.upcoming(4)).toMatchObject({ firings: { length: 1 }, areAll: false });
  const right = make(B, -1);
  expect(network.best()).toEqual({ rule: 0, elements: [left, right] });
});

test("past the limit on partial matches, the rule that holds them is named", () => {
  const product = rule(5, has(is(C)), has(is(C)), has(is(C)));
  const { make } = alone({ memories: "list", tokenLimit: 1000 }, PAIRS, product);
  const fill = () => keys(20).map((key) => make(C, key));
  expect(fill).toThrow(new MatchLimitError(5, 1000));
});

test.each([1, -1])("the least of many values in order (%i) is found again and again", (sign) => {
  const smaller = { ...sameKey, predicate: "<" };
  const { network, make, remove } = alone(
    { memories: "hashed" },
    rule(0, has(is(A)), lacks(is(A), smaller)),
  );
  const elements = keys(400).map((key) => make(A, sign * key));
  network.conflictSet();
  expect(network.work.comparison).toBeLessThan(400 * 64);
  for (const least of sign > 0 ? elements : elements.toReversed()) {
    expect(network.conflictSet()).toEqual([{ rule: 0, elements: [least] }]);
    remove(least);
  }
});
