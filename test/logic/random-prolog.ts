// Random Prolog programs that always end, since a predicate calls only earlier ones.
import { Random } from "../../src/support/random.js";
import { prolog } from "./prolog-support.js";

const PREDICATES = 5;

/** Its last predicate, of two arguments, is `top`. Every name starts with `prefix`. */
export function randomProgram(seed, prefix = "p") {
  const random = new Random(seed);
  const pick = (...choices) => choices[random.below(choices.length)];
  const some = (most, make) => Array.from({ length: 1 + random.below(most) }, make);
  const variable = () => pick("A", "B", "C", "D");
  const constant = () => pick("0", "1", "2", "3", "a", "b", "[]", "1.5");
  const ground = () =>
    pick(
      constant,
      constant,
      constant,
      () => `f(${constant()})`,
      () => `[${some(3, constant)}]`,
    )();
  // Variables are only ever bound to ground terms or to each other, so no term can contain itself.
  const term = () => pick(variable, variable, variable, ground)();
  const number = () => pick(variable(), "1", "2", "-3");

  function goal(level, depth) {
    const inner = () => `(${some(2, () => goal(level, depth - 1)).join(", ")})`;
    const call = () =>
      level > 0 ? `${prefix}${random.below(level)}(${term()}, ${term()})` : "true";
    const guarded = (make) => {
      const [a, b] = [number(), number()];
      return `(integer(${a}), integer(${b}) -> ${make(a, b)} ; true)`;
    };
    const simple = [
      call,
      call,
      call,
      () => `member(${variable()}, [${some(3, ground)}])`,
      () => `(var(A) -> between(1, 3, A) ; true)`,
      () => `${variable()} = ${term()}`,
      () => `${term()} ${pick("\\=", "\\==")} ${term()}`,
      () => guarded((a, b) => `${a} ${pick("<", ">=", "=\\=")} ${b}`),
      () => guarded((a, b) => `${variable()} is ${a} ${pick("+", "-", "*")} ${b} mod 5`),
      () => pick("!", "!", "true", "fail", `nonvar(${variable()})`),
    ];
    const compound = [
      () => `(${inner()} ; ${inner()})`,
      () => `(${inner()} ; ${inner()})`,
      () => `(${inner()} ${pick("->", "*->")} ${inner()} ; ${inner()})`,
      () => `${pick("\\+ ", "call", "once", "ignore")}(${inner()})`,
      () =>
        `(findall(x, ${inner()}, ${prefix.toUpperCase()}), length(${prefix.toUpperCase()}, ${pick("0", "1", "_", "_")}))`,
      () =>
        `catch((${inner()}, (A == 2 -> throw(ball(2)) ; true)), ball(${pick("1", "2", "_", "_")}), ${inner()})`,
    ];
    return pick(...simple, ...(depth > 0 ? compound : []))();
  }

  const clauses = Array.from({ length: PREDICATES }, (_, level) =>
    some(
      4,
      () =>
        `${prefix}${level}(${term()}, ${term()}) :- ${some(3, () => goal(level, 1)).join(", ")}.`,
    ),
  );
  const patterns = `${prefix}(f(X), X). ${prefix}([X|_], X). ${prefix}([_, X|_], X). ${prefix}(X, X).`;
  const top = `${prefix}top(X, Y) :- ${prefix}${PREDICATES - 1}(X, Z), (nonvar(Z) -> ${prefix}(Z, Y) ; Y = Z).`;
  return [...clauses.flat(), patterns, top].join("\n");
}

/** Of so many seeds, those whose goal ends soon. Each has names of its own. */
export function shortPrograms(seeds, goalFor) {
  return Array.from({ length: seeds }, (_, seed) => {
    const [text, goal] = [randomProgram(seed, `p${seed}_`), goalFor(`p${seed}_`)];
    try {
      return { seed, text, goal, answers: prolog(text, goal, { mostInferences: 1500 }).answers };
    } catch (error) {
      if (/nothing catches/.test(error.message)) return { seed, text, goal };
      if (/has passed/.test(error.message)) return [];
      throw error;
    }
  }).flat();
}
