import { Random } from "../../src/support/random.js";

const OPERATORS = ["+", "-", "*", "//", "quotient", "%"];

/**
 * Rules with computed tests and negations anywhere, and some elements. Each rule writes its values.
 * No rule has a class twice, so no two instantiations of one hold the same elements.
 */
export function extendedProgram(seed) {
  const random = new Random(seed);
  const pick = (items) => items[random.below(items.length)];
  const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
  const sum = (variables, mayNest) =>
    times(1 + random.below(3), (at) => {
      let operand = pick([0, 1, 1, 2, -2, 0.5, ...variables, ...variables]);
      if (mayNest && random.below(5) === 0) operand = `(${sum(variables, false)})`;
      return at === 0 ? operand : `${pick(OPERATORS)} ${operand}`;
    }).join(" ");

  const rule = (number) => {
    let bound = [];
    const start = random.below(3);
    const conditions = times(1 + random.below(3), (at) => {
      const negated = random.below(3) === 0;
      const own = times(2, () => pick(["", "", "<a>", "<b>", "<c>"]));
      const variables = [...new Set([...bound, ...own.filter(Boolean)])];
      const fields = own.map((variable) => {
        const test = `${pick(["", "", "<>", "<", ">=", "<=>"])} (compute ${sum(variables, true)})`;
        return `{ ${variable} ${random.below(2) === 0 ? test : ""} }`;
      });
      if (!negated) bound = variables;
      return `${negated ? "-" : ""} (${"uvw"[(start + at) % 3]} ${fields.join(" ")})`;
    });
    const removes = conditions.some((text) => text[0] !== "-") && random.below(3) === 0;
    const actions = `(write r${number} ${bound.join(" ")} (crlf)) ${removes ? "(remove 1)" : ""}`;
    return `(p r${number} ${conditions.join(" ")} --> ${actions})`;
  };
  const value = () => pick([0, 1, 1, 2, 2, 3, -1, -3, 0.5, 2.5, "x"]);
  const makes = times(9, () => `(make ${pick([..."uvw"])} ${value()} ${value()})`);
  const text = [...times(5, rule), ...makes].join("\n");
  return { text, strategy: seed % 2 ? "mea" : "lex", integerDivision: seed % 3 === 0 };
}
