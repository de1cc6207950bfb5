import { describe, expect, test } from "vitest";
import { makePlan } from "../../src/ops5/semantics/plan.js";
import { SourceText } from "../../src/ops5/syntax/source.js";
import { FOLDED, KEPT } from "../../src/ops5/syntax/spelling.js";
import { checkPlan } from "../../src/ops5/tools/check/check.js";
import { Random } from "../../src/support/random.js";
import { loadWorkload, WORKLOADS } from "../../workloads/index.js";
import { run } from "../ops5/support.js";
import { twinlab } from "../support/cli.js";

const ORDER = "(literalize order id total status words) (vector-attribute words) (make order)";
const SLIPS = /^(foreign-syntax|missing-(?!value)|endless-rule)/;

function check(text, spelling = FOLDED) {
  const plan = makePlan({ sources: [new SourceText("t.ops", `${ORDER} ${text}`, spelling)] });
  const options = { hasOutsideData: spelling.keepsCase, ignore: ["variable-used-once"] };
  return checkPlan(plan, options).diagnostics;
}
const meant = (text, spelling) =>
  check(text, spelling).map((one) => `${one.code}: ${one.suggestion}`);
const slips = (text, spelling) => check(text, spelling).filter(({ code }) => SLIPS.test(code));
const testing = (tests) => `(p r (order ${tests}) --> (halt))`;
const doing = (action) => `(p r (order ^id <n> ^total <t>) --> ${action} (halt))`;

describe.each([
  ["OPS5's spelling", FOLDED],
  ["an application's spelling", KEPT],
])("in %s", (_, spelling) => {
  test.each([
    ["^status != new", "foreign-syntax: <>"],
    ["^status /= new", "foreign-syntax: <>"],
    ["^status is not new", "foreign-syntax: <>"],
    ["^status == paid", "foreign-syntax: ="],
    ["^total =< 5", "foreign-syntax: <="],
    ["^total { <t> => 5 }", "foreign-syntax: >="],
    ["1 != 5", "foreign-syntax: <>"],
    ["^total > 1 && < 5", "foreign-syntax: { > 1 < 5 }"],
    ["^total { > 1 and < 5 }", "foreign-syntax: { > 1 < 5 }"],
    ["^status new || paid", "foreign-syntax: << new paid >>"],
    ["^total < 1 or > 5", "foreign-syntax: a rule for each case"],
    ["^id ?id", "foreign-syntax: <id>"],
    ["^total > 1 < 5", "missing-braces: { > 1 < 5 }"],
    ["^total >100", "missing-space: > 100"],
    ["^total { <t> <=-2.5 }", "missing-space: <= -2.5"],
    ["^status !=new", "missing-space: <> new"],
    ["^id <n> ^total ><n>", "missing-space: > <n>"],
    ["^id <n> ^total <><n>", "missing-space: <> <n>"],
    ["^id <n> ^total =<n>", "missing-space: = <n>"],
    ["^id <n> ^total <n", "missing-space: <n>"],
    ["^status <<new paid>>", "missing-space: << new"],
    ["^total>100 ^id 1", "unknown-attribute: ^total > 100", "missing-value: undefined"],
    ["^id 1 status new", "missing-caret: ^status"],
    ["total > 5", "missing-caret: ^total"],
    ["^id <n> ^total > <n> + 1", "missing-compute: > (compute <n> + 1)"],
    ["^id <n> ^total <n>*2", "missing-compute: (compute <n> * 2)"],
  ])("a condition's %s", (tests, ...expected) => {
    expect(meant(testing(tests), spelling)).toEqual(expected);
  });

  test.each([
    ["(modify 1 status paid)", "missing-caret: ^status"],
    ["(make order ^id 1 total: 5)", "missing-caret: ^total"],
    ["(make order id=1)", "missing-caret: ^id 1"],
    ["(modify 1 ^id (+ <n> 1))", "missing-compute: (compute <n> + 1)"],
    ["(write (/ <t> 2))", "missing-compute: (compute <t> // 2)"],
    ["(write (1+ <t>))", "missing-compute: (compute <t> + 1)"],
    ["(modify 1 ^id <n>+1)", "missing-compute: (compute <n> + 1)"],
    ["(modify 1 ^id <n> +1)", "missing-compute: (compute <n> + 1)"],
    ["(modify 1 ^id (compute <n>-1))", "missing-compute: (compute <n> - 1)"],
    ["(modify 1 ^id <n> - <t> * 2)", "missing-compute: (compute <n> - <t> * 2)"],
    ["(bind <x> <t> // 2)", "missing-compute: (compute <t> // 2)"],
    ["(write ?n)", "foreign-syntax: <n>"],
  ])("the action %s", (action, expected) => {
    expect(meant(doing(action), spelling)).toEqual([expected]);
  });

  test("a make outside the rules", () => {
    expect(meant("(make order ^id 1 status new) (make order ^total 2 * 3)", spelling)).toEqual([
      "missing-caret: ^status",
      "missing-compute: (compute 2 * 3)",
    ]);
  });

  test.each([
    testing("^status |!=| new ^total |>100| ^id // ?x"),
    testing("^status not"),
    testing("^status total"),
    testing("^words this is not the total and id 5"),
    `${testing("^status >100 ^id == 3")} (make order ^status >100 ^id == 3)`,
    `${testing("^id ?x")} (make order ^id ?x)`,
    doing("(write <n> + <t> = total ?what 1/2 2026-01-02)"),
    doing("(make order ^words <n> + 1 status x) (make sum <n> + <t>)"),
  ])("%s has no slip", (text) => expect(slips(text, spelling)).toEqual([]));
});

test("null is a slip for nil, unless the program makes it or is an application's", () => {
  const rule = testing("^status <> null");
  expect(meant(rule)).toEqual(["foreign-syntax: nil"]);
  expect(meant(`${doing("(modify 1 ^status null)")} (p s (order ^status nil) --> (halt))`)).toEqual(
    ["foreign-syntax: nil"],
  );
  expect([slips(`${rule} (make order ^status null)`), slips(rule, KEPT)]).toEqual([[], []]);
});

test("a code needs quotes in an application's rules", () => {
  const rule = testing('^id << 02134 "02139" 0 0.5 1e6 >> ^total +4930123');
  expect(meant(rule, KEPT)).toEqual(['missing-quotes: "02134"', 'missing-quotes: "+4930123"']);
  expect(slips(rule)).toEqual([]);
});

test.each([
  [doing("(write (compute + 1 2))"), "(compute <a> + 1)"],
  [doing("(write (- <n> 1))"), "(compute <a> + 1)"],
  [doing("(write (<n> * 2))"), "(compute <a> + 1)"],
  [testing("^id <n> ^total (+ <n> 1)"), "(compute <a> + 1)"],
  ["(p r (order) (not (order ^id 1)) --> (halt))", "negated by a minus"],
  ["(p r (order) not (order ^id 1) --> (halt))", "negated by a minus"],
  ["(p r (order) or (order ^id 1) --> (halt))", "a rule for each case"],
])("the error in %s says what to write", (text, advice) => {
  expect(check(text).map(({ message }) => message)).toEqual([expect.stringContaining(advice)]);
});

test("why says that >100 is one symbol", () => {
  const program = `${ORDER} (make order ^total 2000) ${testing("^total >100")}`;
  expect(twinlab(["why", "-e", program, "r"]).stdout).toContain(
    "(>100 is one symbol, since it has no space: write > 100)",
  );
});

describe("a modify that leaves its rule matching", () => {
  const MARK = "(p mark (order ^total > 100) --> (modify 1 ^status seen))";
  const loops = (text) => slips(text).map(({ message }) => /rule (\S+)/.exec(message)[1]);

  test("is given a test that ends the loop", () => {
    expect(slips(MARK)[0].message).toContain("such as ^status <> seen.");
  });

  test.each([
    "(p mark (order ^total > 100) --> (modify 1 ^total 200))",
    "(p mark { <s> (sum <t>) } (order ^total <p>) --> (modify <s> ^2 (compute <t> + <p>)))",
    `${MARK} (p other (order ^id 1 ^total 5) --> (remove 1))`,
    `${MARK} (p loses (order ^status seen) --> (remove 1))`,
  ])("is in %s", (text) => expect(loops(text)).toEqual(["mark"]));

  test.each([
    "(p r (order ^status nil) --> (modify 1 ^status seen))",
    "(p r (order ^id { <n> < 9 }) --> (modify 1 ^id (compute <n> + 1)))",
    "(p r (order ^id <n>) (next <n> <m>) --> (modify 1 ^id <m>))",
    "(p r (order) (job) --> (modify 1 ^id 1) (remove 2))",
    "(p r (order) - (done) --> (modify 1 ^id 1) (make done))",
    "(p r (order) --> (modify 1 ^id (accept)))",
    "(p r (order ^id <n>) --> (modify 1 ^id (compute <n> + 1))) (p stop (order ^id 9) --> (halt))",
    `${MARK} (run 5)`,
  ])("is not in %s", (text) => expect(loops(text)).toEqual([]));

  test("is only said of a rule that the engine cannot leave", () => {
    const random = new Random(3);
    const pick = (items) => items[random.below(items.length)];
    const tests = () =>
      `(a ^x ${pick(["1", "<> 2", "<v>", "{ }"])} ^y ${pick(["1", "< 3", "<v>", "{ }"])})`;
    const more = () => pick(["", "", tests(), `- (a ^${pick(["x", "y"])} 2)`]);
    let warned = 0;
    for (let round = 0; round < 200; round++) {
      const text = `(literalize a x y) (make a ^x 1 ^y 1)
        (p r ${tests()} ${more()} --> (modify 1 ^${pick(["x", "y"])} ${pick([1, 2, 3])}))
        (p s (a ^x ${pick([2, 3])} ${pick(["", "^y 1"])}) --> (halt))`;
      if (loops(text).length === 0) continue;
      warned++;
      expect(run(`${text} (run 12)`).firings, text).toHaveLength(12);
    }
    expect(warned).toBeGreaterThan(20);
  });
});

test("no bundled rule base has a slip", async () => {
  for (const { name, size } of WORKLOADS) {
    const { sources } = await loadWorkload(size?.least ? `${name}:${size.least}` : name);
    const plan = makePlan({ sources: sources.map((one) => new SourceText(one.name, one.text)) });
    expect(
      checkPlan(plan).diagnostics.filter(({ code }) => SLIPS.test(code)),
      name,
    ).toEqual([]);
  }
});
