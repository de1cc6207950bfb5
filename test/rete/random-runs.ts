import { expect } from "vitest";
import { Operation } from "../../src/rete/arithmetic.js";
import { boxedCode, inPlaceCode, NIL, symbolCode } from "../../src/rete/codes.js";
import { PENDING, variablesIn } from "../../src/rete/matcher.js";
import { positiveFirst } from "../../src/rete/positive-first.js";
import { Random } from "../../src/support/random.js";
import { NaiveMatcher } from "./naive-matcher.js";

const CLASSES = [1, 2, 3].map(symbolCode);
export const FRACTION = boxedCode(0);
/** Like a date, it is the number 2 under a code of its own. */
export const DATE = boxedCode(1);
/** The first two share their place in an ordered index. */
const TEXTS = ["customer 2", "customer 10", "é"].map((text, at) => [symbolCode(5 + at), text]);
const VALUES = [
  ...[0, 1, 1, 2, 2, -1].map(inPlaceCode),
  ...[NIL, symbolCode(4), FRACTION, DATE],
  ...TEXTS.map(([code]) => code),
];
const PREDICATES = ["=", "=", "=", "=", "=", "<>", "<>", "<", "<=", ">", ">=", "<=>"];

/** With these a network takes every shortcut at its first chance. */
export const HASTY = { few: 1, longScan: 1, indexCost: 1, sample: 2, firstReview: 4, leastGain: 0 };

const pick = (random, items) => items[random.below(items.length)];

const OPERATIONS = Object.values(Operation).filter((value) => typeof value === "number");

function randomVariable(random, earlier, isOwn) {
  const positives = earlier.flatMap(({ negated }, position) => (negated ? [] : [position]));
  const condition = isOwn || positives.length === 0 ? earlier.length : pick(random, positives);
  return { condition, boundField: 1 + random.below(3) };
}

function randomExpression(random, earlier, depth) {
  if (depth === 0 || random.below(4) === 0) {
    if (random.below(2) === 0) return [randomVariable(random, earlier, random.below(4) === 0)];
    return [{ value: pick(random, [0, 1, 1, 1, 1, 2, 2, -1, 0.5, 0.5, null]) }];
  }
  const operands = [0, depth - 1].flatMap((deep) => randomExpression(random, earlier, deep));
  return [...operands, pick(random, [Operation.Add, Operation.Subtract, ...OPERATIONS])];
}

function randomTest(random, earlier) {
  const field = 1 + random.below(3);
  const predicate = pick(random, PREDICATES);
  const kind = random.below(13);
  if (kind < 2) return { kind: "constant", field, predicate, value: pick(random, VALUES) };
  if (kind < 3) return { kind: "oneOf", field, values: [0, 1, 2].map(() => pick(random, VALUES)) };
  if (kind < 10)
    return { kind: "variable", field, predicate, ...randomVariable(random, earlier, kind < 4) };
  return { kind: "computed", field, predicate, expression: randomExpression(random, earlier, 2) };
}

/** Often begins as an earlier rule does, so that nodes get shared. */
export function randomRule(random, id, others) {
  const model = others.length > 0 && random.below(2) === 0 ? pick(random, others) : undefined;
  const conditions = model ? model.conditions.slice(0, 1 + random.below(3)) : [];
  for (const length = 1 + random.below(5); conditions.length < length; ) {
    const ofClass = { kind: "constant", field: 0, predicate: "=", value: pick(random, CLASSES) };
    // Two conditions that take any class would make the naive matcher slow.
    const hasOpenClass = conditions.some(({ tests }) => tests[0]?.field !== 0);
    const tests = !hasOpenClass && random.below(12) === 0 ? [] : [ofClass];
    for (let more = random.below(3); more > 0; more--) tests.push(randomTest(random, conditions));
    conditions.push({ negated: random.below(conditions.length > 0 ? 4 : 6) === 0, tests });
  }
  return { id, name: `R${id}`, conditions, actions: 2 };
}

export function randomElement(random, store, tag) {
  const fields = [pick(random, CLASSES), ...[0, 1, 2].map(() => pick(random, VALUES))];
  return store.create(tag, Int32Array.from(fields), random.below(8) === 0 ? 2 : 4);
}

/** Any order that starts with a positive condition, and has each negation and computed test after those that it reads. */
function randomOrder(random, { conditions }) {
  const order = [];
  const isReady = ({ negated, tests }, at) =>
    (!negated || order.length > 0) &&
    tests
      .filter(({ kind }) => negated || kind === "computed")
      .flatMap(variablesIn)
      .every(({ condition }) => [...order, at].includes(condition));
  while (order.length < conditions.length) {
    const left = [...conditions.keys()].filter((at) => !order.includes(at));
    order.push(
      pick(
        random,
        left.filter((at) => isReady(conditions[at], at)),
      ),
    );
  }
  return order;
}

export async function settled(ask) {
  for (;;) {
    const answer = ask();
    if (answer !== PENDING) return answer;
    await new Promise(setImmediate);
  }
}

/**
 * Puts a matcher and the naive one through the same random rules, changes and firings. Listing the
 * conflict set forces every join that was put off, so `listEvery` lets a test do it seldom.
 * Without `marked` there are no dates and no ordered strings, as in OPS5's own spelling.
 */
export async function compareWithNaive(
  seed,
  store,
  matcher,
  { cycles = 30, listEvery = 1, most = 13, reorders = false, marked = true } = {},
) {
  const random = new Random(seed);
  const naive = new NaiveMatcher(store);
  const both = (method, ...args) => {
    naive[method](...args);
    matcher[method](...args);
  };
  const rules = [];
  const live = [];
  const gone = [];
  let firings = 0;
  let tag = 0;

  const addRule = () => {
    rules.push(randomRule(random, rules.length, rules));
    naive.addRule(rules.at(-1));
    matcher.addRule(positiveFirst(rules.at(-1)));
  };
  const add = (element) => {
    live.push(element);
    both("add", element);
  };
  const make = () => add(randomElement(random, store, ++tag));
  const remove = (element) => {
    if (!live.includes(element)) return;
    live.splice(live.indexOf(element), 1);
    both("remove", element);
    gone.push(element);
    if (gone.length > 4) store.release(gone.shift());
  };
  const change = (matched) => {
    const kind = random.below(40);
    if (kind < 16 && live.length < most) make();
    else if (kind < 22) remove(pick(random, live));
    else if (kind < 32) {
      remove(pick(random, matched));
      make();
    } else if (kind < 34) {
      make();
      remove(live.at(-1));
    } else if (kind === 34 && gone.length > 0) add(gone.pop());
    else if (kind === 35) addRule();
    else if (kind === 36) both("removeRule", pick(random, rules).id);
    else if (kind === 37) both("setStrategy", pick(random, ["lex", "mea"]));
    else if (kind === 38) {
      const some = naive.matches().filter(() => random.below(3) === 0);
      both("setFired", some);
    }
  };

  store.numbers.define(FRACTION, 1.5);
  store.numbers.define(DATE, marked ? 2 : 2.25);
  // With texts a removal never waits in the kernel's queue, so only every other run has them.
  for (const [code, text] of marked && seed % 2 ? TEXTS : []) store.numbers.defineText(code, text);
  both("setStrategy", pick(random, ["lex", "mea"]));
  for (let count = 3 + random.below(5); count > 0; count--) addRule();
  for (let count = 0; count < most - 3; count++) make();
  for (let cycle = 1; cycle <= cycles; cycle++) {
    if (reorders && matcher.rules.size > 0 && random.below(3) === 0) {
      const rule = pick(random, [...matcher.rules.values()]);
      if (!rule.conditions[0].negated) matcher.reorder(rule.id, randomOrder(random, rule));
    }
    const expected = naive.conflictSet();
    const where = `seed ${seed}, cycle ${cycle}`;
    if (cycle % listEvery === 0) {
      expect(await settled(() => matcher.conflictSet()), where).toEqual(expected);
    }
    const best = await settled(() => matcher.best());
    expect(best, where).toEqual(expected[0] ?? null);
    if (best && random.below(10) > 0) {
      both("markFired");
      firings++;
    }
    // Some stretches change nothing, as when a program reports its results.
    const isQuiet = seed % 3 === 0 && cycle % 15 < 9;
    for (let count = isQuiet ? 0 : random.below(4); count > 0; count--)
      change(best?.elements ?? live);
  }
  return firings;
}
