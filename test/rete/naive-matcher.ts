import { isSymbol } from "../../src/rete/codes.js";

const keyOf = ({ rule, elements }) => `${rule}:${elements.join()}`;

/** The language's definition of the conflict set, worked out from nothing after every change. */
export class NaiveMatcher {
  rules = new Map();
  elements = new Set();
  fired = new Map();
  losses = [];
  firings = 0;
  strategy = "lex";

  constructor(store) {
    this.store = store;
  }

  addRule(rule) {
    this.rules.set(rule.id, rule);
  }

  removeRule(id) {
    this.rules.delete(id);
    this.setFired([...this.fired.values()]);
  }

  setStrategy(strategy) {
    this.strategy = strategy;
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
    const ranked = this.matches()
      .filter((match) => !this.fired.has(keyOf(match)))
      .map((match) => ({ match, merits: this.merits(match) }));
    ranked.sort((a, b) => {
      const at = a.merits.findIndex((merit, index) => merit !== b.merits[index]);
      return b.merits[at] - a.merits[at];
    });
    return ranked.map(({ match }) => match);
  }

  merits({ rule, elements }) {
    const tags = elements.map((element) => this.store.tagOf(element));
    const tests = this.rules.get(rule).conditions.flatMap((condition) => condition.tests);
    const leading = this.strategy === "mea" ? tags[0] : 0;
    return [
      leading,
      ...tags.toSorted((a, b) => b - a),
      0,
      tests.length,
      -rule,
      ...tags.toReversed(),
    ];
  }

  forgetWithdrawn(change) {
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
        const constants = tests.filter(({ kind }) => kind !== "variable");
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

  passes(test, earlier, element) {
    const a = this.store.field(element, test.field);
    if (test.kind === "oneOf") return test.values.includes(a);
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
