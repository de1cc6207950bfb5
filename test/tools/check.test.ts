import { describe, expect, test } from "vitest";
import { makePlan } from "../../src/ops5/semantics/plan.js";
import { SourceText } from "../../src/ops5/syntax/source.js";
import { KEPT } from "../../src/ops5/syntax/spelling.js";
import { checkPlan } from "../../src/ops5/tools/check/check.js";
import { contradictionIn } from "../../src/ops5/tools/check/contradictions.js";
import { Random } from "../../src/support/random.js";
import { CASES, planOf, run } from "../ops5/support.js";
import { scratchFolder, twinlab } from "../support/cli.js";

const found = (code, text, options = {}) =>
  checkPlan(planOf(text), options)
    .diagnostics.filter((one) => one.code === code)
    .map(({ message, suggestion }) => (suggestion ? `${message} ${suggestion}?` : message));

describe("a class that is never made", () => {
  test("is named once, with what was meant", () => {
    const text = "(p a (geust) --> (halt)) (p b (geust) --> (halt)) (make guest)";
    expect(found("never-made", text)).toEqual([
      "the class geust is tested in 2 rules but never made. guest?",
    ]);
  });

  test("is not made by a modify of it, nor by a copy of another class", () => {
    const text = `(p a (x) --> (modify 1 ^2 3)) (p b (y) --> (make (substr 1 1 inf))) (make y)`;
    expect(found("never-made", text)).toEqual(["the class x is tested but never made."]);
  });

  test.each([
    ["a rule", "(p m (go) --> (make x))"],
    ["a change of class", "(p m (go) --> (modify 1 x))"],
    ["a built rule", "(p m (go) --> (build n (go) --> (make x)))"],
    ["input", "(p m (go) --> (make (accept)))"],
    ["a startup form", "(startup (make x))"],
    ["a rule with a syntax error", "(p m (go) (make x))"],
  ])("is no warning if it may come from %s", (_, maker) => {
    expect(found("never-made", `(make go) (p r (x) --> (halt)) ${maker}`)).toEqual([]);
  });
});

describe("a rule that cannot match", () => {
  const reasons = (left) => found("cannot-match", `(literalize a x y) (p r ${left} --> (halt))`);

  test.each([
    ["(a ^x 1 ^x 2)", "both 1 and 2"],
    ["(a ^x { > 5 <> 9 < 3 })", "both > 5 and < 3"],
    ["(a ^x { >= 3 <= 3 <> 3 })", "at once"],
    ["(a ^x { << p q >> << r s >> })", "both"],
    ["(a ^x { <v> 1 }) (a ^y { <v> 2 })", "both 1 and 2"],
    ["(a ^x > big)", "orders by a symbol"],
    ["(a ^x { <v> <> <v> })", "with itself"],
    ["(a ^x <v>) (a ^x { > <v> < <v> })", "contradicts"],
    ["(a ^x 1 ^y <v>) - (a ^y <v>)", "condition 1 always blocks"],
  ])("%s", (left, reason) => expect(reasons(left)).toEqual([expect.stringContaining(reason)]));

  test.each(["(a ^x { > 1 < 2 })", "(a ^x <v>) - (a ^x > <v>)", "(a ^x 1) - (a ^x 1 ^y 2)"])(
    "but %s can",
    (left) => expect(reasons(left)).toEqual([]),
  );

  test("asks for a value that nothing sets", () => {
    const text = `(literalize goal step) (make goal ^step start)
      (p a (goal ^step start) --> (modify 1 ^step finished)) (p b (goal ^step finsihed) --> (halt))`;
    expect(found("cannot-match", text)).toEqual([
      "rule b cannot match: nothing gives any goal ^step finsihed. finished?",
    ]);
  });

  test("but a value that today's data lacks is no mistake", () => {
    const text = "(literalize g hobby) (make g ^hobby chess) (p a (g ^hobby golf) --> (halt))";
    expect(found("cannot-match", text)).toEqual([]);
  });

  test("is never said of a rule that the engine can fire", () => {
    const random = new Random(7);
    const pick = (items) => items[random.below(items.length)];
    const one = () => `${pick(["", "", "<>", "<", ">="])} ${pick(["1", "2", "s", "<u>", "<v>"])}`;
    const pattern = () => `(a ^2 { ${one()} ${pick(["", one()])} } ^3 ${pick(["{ }", one()])})`;
    const values = ["1", "2", "1.5", "0", "s"];
    const elements = values.flatMap((x) => values.map((y) => `(make a ${x} ${y})`));
    let refuted = 0;
    for (let round = 0; round < 300; round++) {
      const rule = `(p r (a <u> <v>) ${pick(["", "-"])} ${pattern()} --> (halt))`;
      if (!contradictionIn(planOf(rule).rules[0])) continue;
      refuted++;
      for (const memory of [elements.join(""), pick(elements), pick(elements)]) {
        expect(run(rule + memory).firings, rule).toEqual([]);
      }
    }
    expect(refuted).toBeGreaterThan(20);
    for (const { name, text, firings } of CASES) {
      for (const message of found("cannot-match", text)) {
        const rule = /^rule (\S+)/.exec(message)?.[1].toUpperCase();
        expect(
          firings.map((line) => line.split(" ")[1]),
          name,
        ).not.toContain(rule);
      }
    }
  });
});

describe("a variable that is used once", () => {
  const lone = (rule) => found("variable-used-once", `(literalize a x y) (p r ${rule})`);

  test("gets a suggestion when it looks like a slip", () => {
    expect(lone("(a ^x <name>) (a ^x <nmae>) --> (write <name>)")).toEqual([
      "<nmae> is used only once, so it matches anything. <name>?",
    ]);
  });

  test("shares one warning with the others of its rule", () => {
    expect(lone("(a ^x <p1> ^y <p2>) --> (halt)")).toEqual([
      "<p1> and <p2> are each used only once, so they match anything.",
    ]);
  });

  test.each([
    "(a ^x <v>) --> (write (compute 1 + <v>))",
    "(a ^x <v>) --> (make a ^<v> 1)",
    "(a ^x <_v>) --> (halt)",
    "(a <skipped> 3) --> (halt)",
  ])("is not in %s", (rule) => expect(lone(rule)).toEqual([]));
});

describe("a join without a shared variable", () => {
  const crossed = (rule) =>
    found("cross-product", `(p r ${rule}) (make a 1) (make a 2) (make b 1) (make b 2) (make n 0)`);

  test("is found, with the condition that would link it", () => {
    expect(crossed("(a <x>) (b <y>) (c <x> <y>) --> (halt)")).toEqual([
      expect.stringContaining("Condition 3 links them"),
    ]);
  });

  test.each([
    "(a <x>) (b > <x>) --> (halt)",
    "(phase go) (a <x>) --> (write <x>)",
    "(a <x>) (n <count>) --> (modify 2 ^2 (compute <count> + <x>))",
    "(a <x>) - (b) --> (write <x>)",
  ])("is not in %s", (rule) => expect(crossed(rule)).toEqual([]));
});

test("a borrowed attribute is mentioned once, with the field that it lands on", () => {
  const text = `(literalize a x) (literalize b y) (p r (a ^y 1) --> (make a ^y 2)) (make c ^x 1)`;
  expect(found("borrowed-attribute", text)).toEqual([
    "a does not declare ^y, but b does, so it means field 2, which in a is ^x.",
    "c does not declare ^x, but a does, so it means field 2.",
  ]);
});

test("a function must be built in, declared or exported", () => {
  const text = "(external given) (p r (a) --> (write (given) (genatm)) (call other))";
  expect(found("unknown-function", text)).toEqual([
    "there is no function genatm. genatom?",
    expect.stringContaining("other"),
  ]);
  expect(found("unknown-function", text, { functions: ["Other", "genatm"] })).toEqual([
    expect.stringContaining("given"),
  ]);
});

describe("an application's rules", () => {
  const said = (text, options = {}) =>
    checkPlan(makePlan({ sources: [new SourceText("rules", text, KEPT)] }), {
      hasOutsideData: true,
      ...options,
    }).diagnostics.map(({ message, suggestion }) => [message, suggestion].join(" ").trim());

  test("may test any value of a declared class, and a class unlike the known ones", () => {
    const text = `(literalize Order state) (make Order ^state new)
      (p a (Order ^state new) --> (modify 1 ^state sent)) (p b (Order ^state lost) (alarm) --> (halt))`;
    expect(said(text)).toEqual([]);
    expect(said(text, { hasOutsideData: false })).toHaveLength(2);
  });

  test.each(["order", "Ordre"])("are told that %s is not Order", (name) => {
    expect(said(`(literalize Order id) (p a (${name}) --> (halt))`)).toEqual([
      `the class ${name} is tested but never made. Order`,
    ]);
  });

  test("make what a built rule makes", () => {
    const text = `(make go) (p a (go) --> (build b (go) --> (make Done) (make "x y")))
      (p c (Done) ("x y") --> (halt))`;
    expect(said(text, { hasOutsideData: false })).toEqual([]);
  });

  test("get their functions from an option", () => {
    const text = "(p a (go) --> (call sendMail) (call logIt (taxOf 1)))";
    expect(said(text, { functions: ["sendMail", "taxOf"] })).toEqual([
      "there is no function logIt. Give it in the functions option.",
    ]);
  });
});

describe("twinlab check", () => {
  const files = {
    "bad.ops":
      "(literalize a name)\n(p r (a ^nmae 1) --> (write <x>))\n(p s (a) --> (remove 2))\n(make a)",
    "odd.ops": "(p r (a) --> (halt))",
    "a.csv": "class,2\na,1\n",
  };

  test("gives every error as JSON, and exits 1", () => {
    const { status, stdout } = twinlab(["check", "bad.ops", "--json"], {
      cwd: scratchFolder(files),
    });
    const { errors, diagnostics } = JSON.parse(stdout);
    expect([status, errors]).toEqual([1, 3]);
    expect(diagnostics[0]).toMatchObject({
      file: "bad.ops",
      line: 2,
      column: 9,
      endColumn: 14,
      suggestion: "^name",
    });
  });

  test("gives JSON for a missing file too", () => {
    const { status, stdout } = twinlab(["check", "no.ops", "--json"], { cwd: scratchFolder() });
    expect([status, JSON.parse(stdout).diagnostics[0].code]).toEqual([1, "unreadable"]);
  });

  test("fails on a warning only with --strict", () => {
    const cwd = scratchFolder(files);
    const status = (...args) => twinlab(["check", "odd.ops", ...args], { cwd }).status;
    expect([status(), status("--strict")]).toEqual([0, 1]);
    expect(status("--strict", "--ignore", "never-made")).toBe(0);
    expect(status("--strict", "--facts", "a.csv")).toBe(0);
  });
});
