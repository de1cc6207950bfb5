import { Operation } from "../../src/rete/arithmetic.js";
import { isSymbol } from "../../src/rete/codes.js";

const keyOf = ({ rule, elements }) => `${rule}:${elements.join()}`;

const OPERATIONS = {
  [Operation.Add]: (x, y) => x + y,
  [Operation.Subtract]: (x, y) => x - y,
  [Operation.Multiply]: (x, y) => x * y,
  [Operation.Divide]: (x, y) => x / y,
  [Operation.Truncate]: (x, y) => Math.trunc(x / y),
  [Operation.Quotient]: (x, y) => Math.floor(x / y),
  [Operation.Remainder]: (x, y) => (x % y) + ((x % y) * y < 0 ? y : 0),
};

/** The language's definition of the conflict set, worked out from nothing after every change. */
export class NaiveMatcher {
  rules = new Map();
  elements = new Set();
  fired = new Map();
  losses = [];
  firings = 0;
  strategy = "lex";
  /** All matches, best first, until the next change. */
  ranked = undefined;

  constructor(store) {
    this.store = store;
  }

  addRule(rule) {
    this.rules.set(rule.id, rule);
    this.ranked = undefined;
  }

  removeRule(id) {
    this.rules.delete(id);
    this.ranked = undefined;
    this.setFired([...this.fired.values()]);
  }

  setStrategy(strategy) {
    this.strategy = strategy;
    this.ranked = undefined;
  }

  add(element) {
    this.elements.add(element);
    this.forgetWithdrawn(element);
  }

  remove(element) {
    this.elements.delete(element);
    this.forgetWithdrawn(-element);
  }

  best() {
    return this.conflictSet()[0] ?? null;
  }

  mayFire() {
    return this.best() !== null;
  }

  markFired() {
    const best = this.best();
    this.fired.set(keyOf(best), best);
    this.firings++;
  }

  refraction() {
    const losses = this.losses.map((loss) => ({ ...loss, age: this.firings - loss.firings }));
    return { fired: [...this.fired.values()], losses };
  }

  setFired(fired) {
    this.fired = new Map(fired.filter((one) => this.holds(one)).map((one) => [keyOf(one), one]));
  }

  conflictSet() {
    this.ranked ??= this.matches()
      .map((match) => ({ match, merits: this.merits(match) }))
      .sort((a, b) => {
        const at = a.merits.findIndex((merit, index) => merit !== b.merits[index]);
        return b.merits[at] - a.merits[at];
      })
      .map(({ match }) => match);
    return this.ranked.filter((match) => !this.fired.has(keyOf(match)));
  }

  merits({ rule, elements }) {
    const tags = elements.map((element) => this.store.tagOf(element));
    const tests = this.rules.get(rule).conditions.reduce((sum, one) => sum + one.tests.length, 0);
    const leading = this.strategy === "mea" ? (tags[0] ?? 0) : 0;
    return [leading, ...tags.toSorted((a, b) => b - a), 0, tests, -rule, ...tags.toReversed()];
  }

  forgetWithdrawn(change) {
    this.ranked = undefined;
    for (const [key, one] of this.fired) {
      if (this.holds(one, change > 0 ? [change] : [])) continue;
      this.fired.delete(key);
      this.losses.push({ ...one, change, firings: this.firings });
    }
  }

  /** Whether an instantiation's elements are there, and none of the suspects blocks it. */
  holds({ rule, elements }, suspects = [...this.elements]) {
    const positives = [...elements];
    const match = [];
    return this.rules.get(rule)?.conditions.every(({ negated, tests }) => {
      const blocks = (element) => tests.every((test) => this.passes(test, match, element));
      const isMet = negated ? !suspects.some(blocks) : this.elements.has(positives[0]);
      match.push(negated ? null : positives.shift());
      return isMet;
    });
  }

  matches() {
    const all = [...this.elements];
    return [...this.rules.values()].flatMap(({ id, conditions }) => {
      let partial = [[]];
      for (const { negated, tests } of conditions) {
        const constants = tests.filter(({ kind }) => kind === "constant" || kind === "oneOf");
        const candidates = all.filter((one) =>
          constants.every((test) => this.passes(test, [], one)),
        );
        partial = partial.flatMap((earlier) => {
          const fitting = candidates.filter((one) =>
            tests.every((test) => this.passes(test, earlier, one)),
          );
          if (!negated) return fitting.map((element) => [...earlier, element]);
          return fitting.length === 0 ? [[...earlier, null]] : [];
        });
      }
      return partial.map((match) => ({ rule: id, elements: match.filter((e) => e !== null) }));
    });
  }

  /** Undefined if the expression has no value. */
  compute(expression, earlier, element) {
    const { store } = this;
    const stack = [];
    for (const step of expression) {
      if (typeof step === "number") stack.push(OPERATIONS[step](...stack.splice(-2)));
      else if ("value" in step) stack.push(step.value);
      else {
        const code = store.field(earlier[step.condition] ?? element, step.boundField);
        stack.push(store.numbers.numberOf(code));
      }
      if (!Number.isFinite(stack.at(-1))) return undefined;
    }
    return stack[0];
  }

  passes(test, earlier, element) {
    const a = this.store.field(element, test.field);
    if (test.kind === "oneOf") return test.values.includes(a);
    if (test.kind === "computed") {
      const [x, y] = [
        this.store.numbers.numberOf(a),
        this.compute(test.expression, earlier, element),
      ];
      const outcomes = { "=": x === y, "<>": x !== y, "<=>": !isSymbol(a) };
      const orders = { "<": x < y, "<=": x <= y, ">": x > y, ">=": x >= y };
      return y !== undefined && { ...outcomes, ...orders }[test.predicate];
    }
    const b =
      test.kind === "constant"
        ? test.value
        : this.store.field(earlier[test.condition] ?? element, test.boundField);
    if (test.predicate === "=") return a === b;
    if (test.predicate === "<>") return a !== b;
    if (test.predicate === "<=>") return isSymbol(a) === isSymbol(b);
    const { numbers } = this.store;
    const [x, y] = [a, b].map((code) =>
      isSymbol(code) ? numbers.texts[code >> 2] : numbers.numberOf(code),
    );
    if (typeof x !== typeof y) return false;
    return { "<": x < y, "<=": x <= y, ">": x > y, ">=": x >= y }[test.predicate];
  }
}
