import { isSymbol } from "../../src/rete/codes.js";

const keyOf = ({ rule, elements }) => `${rule}:${elements.join()}`;

/** The language's definition of the conflict set, worked out from nothing after every change. */
export class NaiveMatcher {
  rules = new Map();
  elements = new Set();
  fired = new Set();
  strategy = "lex";

  constructor(store) {
    this.store = store;
  }

  addRule(rule) {
    this.rules.set(rule.id, rule);
  }

  removeRule(id) {
    this.rules.delete(id);
  }

  setStrategy(strategy) {
    this.strategy = strategy;
  }

  add(element) {
    this.elements.add(element);
    this.forgetWithdrawn();
  }

  remove(element) {
    this.elements.delete(element);
    this.forgetWithdrawn();
  }

  best() {
    return this.conflictSet()[0] ?? null;
  }

  markFired() {
    this.fired.add(keyOf(this.best()));
  }

  restore(instantiation) {
    this.fired.delete(keyOf(instantiation));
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

  forgetWithdrawn() {
    if (this.fired.size === 0) return;
    this.fired = new Set(
      this.matches()
        .map(keyOf)
        .filter((key) => this.fired.has(key)),
    );
  }

  matches() {
    return [...this.rules.values()].flatMap(({ id, conditions }) => {
      let partial = [[]];
      for (const { negated, tests } of conditions) {
        partial = partial.flatMap((earlier) => {
          const extended = [...this.elements]
            .map((element) => [...earlier, element])
            .filter((match) => tests.every((test) => this.passes(test, match)));
          if (!negated) return extended;
          return extended.length === 0 ? [[...earlier, null]] : [];
        });
      }
      return partial.map((match) => ({ rule: id, elements: match.filter((e) => e !== null) }));
    });
  }

  passes(test, match) {
    const a = this.store.field(match.at(-1), test.field);
    if (test.kind === "oneOf") return test.values.includes(a);
    const b =
      test.kind === "constant"
        ? test.value
        : this.store.field(match[test.condition], test.boundField);
    if (test.predicate === "=") return a === b;
    if (test.predicate === "<>") return a !== b;
    if (test.predicate === "<=>") return isSymbol(a) === isSymbol(b);
    if (isSymbol(a) || isSymbol(b)) return false;
    const [x, y] = [a, b].map((code) => this.store.numbers.numberOf(code));
    return { "<": x < y, "<=": x <= y, ">": x > y, ">=": x >= y }[test.predicate];
  }
}
