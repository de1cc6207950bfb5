// `compute` in a condition, and a negated first condition.
import { describe, expect, test } from "vitest";
import { loadMachine } from "../../src/machines/load.js";
import { ElementStore } from "../../src/rete/elements.js";
import { openMatcher } from "../../src/rete/open.js";
import { compileRules } from "../../src/rules/index.js";
import { extendedProgram } from "./extended-programs.js";
import { outputOf, planOf, run, start } from "./support.js";

const VALUES = "-3 0 1 1.5 2 6 x".split(" ");

/** The values of `v` that pass a test, where <a> is 3, <z> is 0 and <s> is a symbol. */
function passing(tests, options = {}) {
  const makes = VALUES.toReversed().map((value) => `(make v ${value})`);
  const rule = `(p r (given <a> <z> <s>) (v { <v> ${tests} }) --> (write <v>))`;
  return outputOf(`${rule} (make given 3 0 s) ${makes.join(" ")}`, options);
}

const messages = (text) => planOf(text).diagnostics.map(({ message }) => message);
const firingsOf = (text, options = {}) => run(text, options).firings.map((one) => one.trim());

describe("compute in a condition", () => {
  test.each([
    ["(compute <a> * 2)", "6"],
    ["= (compute <a> // 2)", "1.5"],
    ["<> (compute <a> - 1)", "-3 0 1 1.5 6 X"],
    ["< (compute <a> // 2)", "-3 0 1"],
    ["<= (compute <a> // 2)", "-3 0 1 1.5"],
    ["> (compute <a> - 1)", "6"],
    [">= (compute <a> - 1)", "2 6"],
    ["<=> (compute <a>)", "-3 0 1 1.5 2 6"],
    ["> (compute <z>) < (compute <a> - 1)", "1 1.5"],
    ["(compute <a> - 2 - 1)", "2"],
    ["(compute (<a> - 2) - 1)", "0"],
    ["(compute (compute <a> - 2) - 1)", "0"],
    ["(compute -5 quotient 2)", "-3"],
    ["(compute -7 \\\\ <a>)", "2"],
    ["(compute 7.5 % 2)", "1.5"],
    ["(compute <z> * -1)", "0"],
    ["(compute <v> * <v>)", "0 1"],
    ["(compute <a> - <v>)", "1.5"],
    ["< (compute <a> // <v>)", "-3 1 1.5"],
  ])("%s passes %s", (tests, values) => {
    expect(passing(tests)).toBe(values);
  });

  test("// truncates under --integer-division", () => {
    expect(passing("(compute <a> // 2)", { integerDivision: true })).toBe("1");
    expect(passing("(compute -7 // 2)", { integerDivision: true })).toBe("-3");
  });

  test.each(["<s> + 1", "s", "<a> // <z>", "<a> % 0", "1e308 * 10", "0 * 1 quotient <z>"])(
    "%s has no value, so every predicate fails and no negation is blocked",
    (sum) => {
      for (const predicate of ["=", "<>", "<", "<=", ">", ">=", "<=>"]) {
        expect(passing(`${predicate} (compute ${sum})`), predicate).toBe("");
      }
      const rule = `(p r (given <a> <z> <s>) - (v <> (compute ${sum})) --> (write free))`;
      expect(outputOf(`${rule} (make given 3 0 s) (make v 1)`)).toBe("FREE");
    },
  );

  test("gives just what a right side gives, and fails just where that has a fault", () => {
    const numbers = [0, -1, 3, 0.1, -7.5, 2 ** 30, -(2 ** 30), 2 ** 52, 2 ** 53, "1e300"];
    // Three times this is 2^53 + 1.
    numbers.push(3002399751580331);
    const pairs = numbers.flatMap((left) => numbers.map((right) => `${left} ${right}`));
    for (const operator of ["+", "-", "*", "//", "quotient", "%"]) {
      const sum = `(compute <x> ${operator} <y>)`;
      const { engine, result } = start(
        `(p work (pair <x> <y>) --> (make result <x> <y> ${sum}) (write (crlf) has <x> <y>))
         (p equal (pair <x> <y>) (result <x> <y> ${sum}) --> (write (crlf) equal <x> <y>))
         (p any (pair <x> <y> <> ${sum}) --> (write (crlf) any <x> <y>))
         ${pairs.map((pair) => `(make pair ${pair})`).join(" ")}`,
      );
      for (let faults = 0; ; engine.queueRun()) {
        try {
          engine.finishSync();
          break;
        } catch (error) {
          if (++faults > pairs.length) throw error;
        }
      }
      const lines = result().output.split("\n");
      const said = (word) =>
        lines.flatMap((line) => (line.startsWith(word) ? line.slice(word.length) : [])).sort();
      expect(said("HAS").length, operator).toBeGreaterThan(50);
      expect([said("EQUAL"), said("ANY")], operator).toEqual([said("HAS"), said("HAS")]);
    }
  });

  test("may use a variable that its condition binds later, also in a negated one", () => {
    const text = `(literalize line total price count)
      (p wrong (line ^total { <t> <> (compute <p> * <n>) } ^price <p> ^count <n>) --> (write <t>))
      (p none - (line ^total < (compute <p> * <n>) ^price <p> ^count <n>) --> (write none))
      (make line ^total 6 ^price 2 ^count 3) (make line ^total 7 ^price 2 ^count 3)`;
    expect(outputOf(text)).toBe("7 NONE");
  });

  test("counts as one test, however many variables it has", () => {
    const text = `(p computed (v <a> (compute <a> * <a> * <a>)) -->)
      (p two (v 1 1) -->) (p none (v) -->) (make v 1 1)`;
    expect(firingsOf(text)).toEqual(["1. TWO 1", "2. COMPUTED 1", "3. NONE 1"]);
  });

  test("may be long, and deep", () => {
    expect(passing(`(compute ${"0 + ".repeat(50_000)}<a> - 1)`)).toBe("2");
    expect(passing(`(compute ${"(".repeat(900)}<a>${" + 0)".repeat(900)} - 1)`)).toBe("2");
  });

  test("may be built", () => {
    const text = `(p teach (step <n>) --> (build next (v <m>) (v (compute <m> + \\\\ <n>)) --> (write <m>)))
      (make v 1) (make v 3) (make v 4) (make step 3)`;
    expect(outputOf(text)).toBe("1");
  });

  test.each([
    ["(compute 1 + (twice <x>))", /cannot call twice/],
    ["(compute (genatom))", /cannot call genatom/],
    ["(compute (+ <x> 1))", /\+ goes between its operands/],
    ["> (twice <x>)", /cannot hold a function other than compute/],
    ["(compute <y> + 1)", /<y> is used in a compute, but neither/],
    ["<< (compute 1) >>", /holds only constants/],
    ["(compute x + 1)", /x is a symbol, so this test always fails/],
  ])("%s is reported", (tests, message) => {
    expect(messages(`(p r (a <x>) (b ${tests}) -->)`)).toEqual([expect.stringMatching(message)]);
  });
});

describe("a negated first condition", () => {
  test("keeps its variables to itself, and is not counted among the elements", () => {
    const text = `(p r - (stop <x> <x>) - (pause) (job <x>) --> (write <x>) (remove 1))
      (make stop 1 2) (make job 1) (make job 2) (run 1) (make stop 3 3) (run) (remove 5) (run) (wm)`;
    expect(run(text)).toMatchObject({
      firings: ["1. R 3", "2. R 2"],
      output: "2 1\n1: (STOP 1 2)",
    });
  });

  test("under MEA goes by the first positive condition", () => {
    const text = `(p early - (stop) (a) (c) -->) (p late - (stop) (b) -->) (make a) (make b) (make c)`;
    expect(firingsOf(text, { strategy: "mea" })).toEqual(["1. LATE 2", "2. EARLY 1 3"]);
    expect(firingsOf(text)).toEqual(["1. EARLY 1 3", "2. LATE 2"]);
  });
});

describe("a rule of negations alone", () => {
  const EMPTY = "(p empty - (a) - (b) --> (write empty (crlf)))";

  test("fires once, with no element and no time tag", () => {
    const text = `${EMPTY} (watch 2) (cs) (run) (run) (cs) (wm) (watch 0) (make c) (run) (wm)`;
    expect(outputOf(text)).toBe("EMPTY\n1. EMPTY\nEMPTY\n1: (C)");
  });

  test("is new again once it has been blocked and freed", () => {
    const text = `${EMPTY} (run) (make a) (make b) (remove 1) (run) (write still (crlf)) (remove 2) (run)
      (make a) (remove *) (run)`;
    expect(outputOf(text)).toBe("EMPTY\nSTILL\nEMPTY\nEMPTY");
  });

  test.each(["lex", "mea"])("under %s comes last, and then goes by its tests", (strategy) => {
    const text =
      "(p one - (a) -->) (p same - (b) -->) (p two - (a 1) -->) (p any (c) -->) (make c)";
    expect(firingsOf(text, { strategy })).toEqual(["1. ANY 1", "2. TWO", "3. ONE", "4. SAME"]);
  });

  test("is undone by back, and stays fired when its blocker is undone", () => {
    const text = `(p first - (a) - (b) --> (write first (crlf))) (p second - (a) --> (make a))
      (run) (back 1) (cs) (back 1) (cs)`;
    expect(outputOf(text)).toBe("FIRST\nSECOND\nFIRST\nSECOND");
  });

  test("can be built and excised", () => {
    const text = `(p teach - (a) --> (build learnt - (a) --> (write learnt) (excise learnt teach)))
      (run) (make a) (remove *) (run)`;
    expect(firingsOf(text)).toEqual(["1. TEACH", "2. LEARNT"]);
  });

  test("is saved and reset through what has fired", () => {
    const { matcher } = run(EMPTY).engine.runtime;
    const { fired } = matcher.refraction();
    expect(fired).toEqual([{ rule: 0, elements: [] }]);
    matcher.setFired([]);
    expect(matcher.best()).toEqual(fired[0]);

    const { engine } = start(EMPTY, { implicitRun: false });
    engine.finishSync();
    engine.runtime.matcher.setFired(fired);
    expect(engine.runtime.matcher.best()).toBe(null);
  });

  test("has no element to remove", () => {
    expect(messages("(p r - (a) --> (remove 1))")).toEqual([
      expect.stringMatching(/no element 1: the rule has 0 positive conditions/),
    ]);
  });
});

test.each([
  ["presto", "node"],
  ["presto", "join-slice"],
  ["sm1", "join-slice"],
  ...["nrl", "space", "blair-cam", "ordered-memory", "multi-read"].map((name) => [name, "twin"]),
])("random programs with both fire on %s under %s as on one thread", async (name, scheme) => {
  const where = { machine: loadMachine(name), scheme, pes: 2, memories: "hashed" };
  for (let seed = 1; seed <= 12; seed++) {
    const { text, ...options } = extendedProgram(seed);
    const store = new ElementStore();
    const { matcher, close } = await openMatcher(store, where);
    const { engine, result } = start(text, { ...options, store, matcher });
    await engine.finish().finally(close);
    expect(result().firings, `seed ${seed}`).toEqual(run(text, options).firings);
  }
});

test("an application's dates are computed with, and equal a result by their number", async () => {
  const rules = await compileRules(`(literalize order id placed due)
    (p early (order ^id <i> ^placed <p> ^due < (compute <p> + 86400000)) --> (write early <i>))
    (p next (order ^id <i> ^placed <p>) (order ^id <j> ^placed (compute <p> + 1000)) --> (write <i> <j>))
    (p none - (order ^id z) --> (write none))`);
  const session = rules.session();
  session.make("order", { id: "a", placed: new Date(0), due: new Date(5) });
  session.make("order", { id: "b", placed: new Date(1000), due: new Date(86_401_000) });
  session.make("order", { id: "c", placed: 2000, due: "soon" });
  expect(session.run().output).toBe("b c a b early a none ");
  session.reset();
  expect(session.run().output).toBe("none ");
});
