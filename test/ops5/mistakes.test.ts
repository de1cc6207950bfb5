import { describe, expect, test } from "vitest";
import { act, outputOf, planOf, run, start } from "./support.js";

const found = (text) =>
  planOf(text).diagnostics.map(({ code, place }) => `${code} ${place.line}:${place.column}`);

describe("mistakes are found before anything runs", () => {
  test("an error says where, what, and what to do", () => {
    expect(() =>
      run("(literalize guest hobby)\n(write hi)\n(p r\n  (guest ^hobbie <h>) -->)"),
    ).toThrow(
      [
        "t.ops:4:10: guest has no attribute ^hobbie. Did you mean ^hobby?",
        "  4 |   (guest ^hobbie <h>) -->)",
        "    |          ^^^^^^^",
      ].join("\n"),
    );
  });

  test.each([
    ["(make a ^x 1)", "unknown-attribute 1:9"],
    ["(make a ^0 1)", "unknown-attribute 1:9"],
    ["(p r (a) --> (write (litval x)))", "unknown-attribute 1:29"],
    ["(p r (a) --> (write <x>))", "unbound-variable 1:21"],
    ["(p r (a) --> (write <x>) (bind <x>))", "unbound-variable 1:21"],
    ["(p r (a) - (b <x>) --> (write <x>))", "unbound-variable 1:31"],
    ["(p r (a > <x>) (b <x>) -->)", "unbound-variable 1:11"],
    ["(p r {<e> (a)} --> (write <e>))", "unbound-variable 1:27"],
    ["(make a <x>)", "unbound-variable 1:9"],
    ["(p r (a) - (b) --> (remove 2))", "bad-element 1:28"],
    ["(p r (a) --> (modify 0))", "bad-element 1:22"],
    ["(p r (a <x>) --> (remove <x>))", "bad-element 1:26"],
    ["(p r (a) --> (cbind <e>))", "bad-element 1:14"],
    ["(p r --> (halt))", "bad-condition 1:4"],
    ["(p r (a ^<x> 1) -->)", "variable-attribute 1:9"],
    ["(p r (a ^2 ^3 1) -->)", "missing-value 1:9"],
    ["(p r (a) --> (mkae b))", "unknown-action 1:15"],
    ["(p r (a) --> (halt 1))", "bad-arguments 1:20"],
    ["(p r (a) --> (write a (make b)))", "bad-arguments 1:24"],
    ["(p r (a) (write b))", "syntax 1:4"],
    ["(p r (a) => (halt))", "syntax 1:10"],
    ["(p r (a <> << b >>) -->)", "syntax 1:12"],
    ["(p r (a) --> (write (compute 1 / 2)))", "syntax 1:32"],
    ["(make a))", "syntax 1:9"],
    ["hello (make a)", "syntax 1:1"],
    ["()", "syntax 1:2"],
    ["(make a |b)\n(make a |c|)", "unclosed 1:9"],
    ["(make a) #| b", "unclosed 1:10"],
    ["(literalise a)", "unknown-command 1:2"],
    ["(strategy fast)", "bad-arguments 1:11"],
    ["(watch 3)", "bad-arguments 1:8"],
    ["(run -1)", "bad-arguments 1:6"],
    ["(literal a = 2 a = 3)", "bad-declaration 1:16"],
    ["(literalize a x y) (vector-attribute x y)", "bad-declaration 1:13"],
  ])("%s: %s", (text, diagnostic) => {
    expect(found(text)).toEqual([diagnostic]);
  });

  test("all of a file's errors come in one pass, even after a missing parenthesis", () => {
    const text = `(p one (a <x>)\n  --> (write <y>) (remove 2))\n(p two (a) -->\n  (write x\n  (halt))
(p three (a ^b 1) -->)\n(make c ^d 1)\n(make c ^d 2)`;
    expect(found(text)).toEqual([
      "unbound-variable 2:14",
      "bad-element 2:27",
      "unclosed 3:1",
      "unknown-attribute 6:13",
      "unknown-attribute 7:9",
      "unknown-attribute 8:9",
    ]);
  });
});

describe("faults name the rule, its place and the cycle", () => {
  const functions = {
    fail: () => {
      throw new Error("no luck");
    },
  };
  test.each([
    ["(write (compute 1 // 0))", "3:8", "division by zero."],
    ["(write (compute 1 \\\\ 0))", "3:8", "division by zero."],
    ["(write (compute <x> + 1))", "3:17", "compute needs a number, but <x> is the symbol red."],
    ["(write (fail))", "3:8", "the function fail threw: no luck"],
    ["(call fial)", "3:1", "there is no function fial. Did you mean fail?"],
  ])("%s", (action, place, reason) => {
    const program = `(p first (go) --> (make a red))\n(p Second (a <x>) -->\n${action})\n(make go)`;
    expect(() => run(program, { functions })).toThrow(
      `t.ops:${place}: in rule Second (t.ops:2), cycle 2: ${reason}`,
    );
  });
});

describe("limits", () => {
  const nested = (depth) => `(write (compute ${"(".repeat(depth)}1${" + 1)".repeat(depth)}))`;

  test("nesting works up to 1,000, and is refused beyond in few words", () => {
    expect(act(nested(997))).toBe("998");
    expect(() => act(nested(998))).toThrow("deeper than the limit of 1000");
    expect(() => run("(".repeat(1_000_000))).toThrow(/^t.ops:1:1001: .{0,60}(\n.{0,80}){2}$/);
  });

  test("a long computation needs no deep stack", () => {
    expect(act(`(write (compute 1${" + 1".repeat(20_000)}))`)).toBe("20001");
  });

  test("a form, a rule and a list of errors each have a limit", () => {
    expect(found(`(make a ${"b ".repeat(200_001)})`)).toEqual(["limit 1:1"]);
    expect(found(`(p r ${"(a) ".repeat(1001)} -->)`)).toEqual(["limit 1:4"]);
    expect(planOf("(oops)\n".repeat(2000)).diagnostics).toHaveLength(501);
  });

  test("time tags run out with an error", () => {
    const { engine } = start("(p r (a) --> (modify 1)) (make a)");
    engine.runtime.memory.changes = 2 ** 31 - 10;
    expect(() => engine.finishSync()).toThrow(/in rule r .*cycle 5: the time tags have run out/);
  });
});

describe("what published files contain", () => {
  const PROGRAM = "(p r (a) --> (write ok)) (make a)";

  test("Lisp around the rules is skipped, with one warning", () => {
    const lisp = String.raw`(in-package "OPS") (reset-ops) (i-g-v) (setq x '(1 "a)" |b)|))
      (defun f (c) (eql c #\)) #'car (format t"(")) (defmacro m (&rest a) ${"`"}(list ,@a))
      #+sbcl (defvar y) (comment it's 5" long)`;
    const { output, warnings } = run(`${lisp}\n${PROGRAM}`);
    expect([output, warnings.length]).toEqual(["OK", 1]);
    expect(warnings[0]).toContain(
      "t.ops:1:1: warning: skipped 8 Lisp forms (in-package, reset-ops,",
    );
  });

  test("startup's commands run once all rules are loaded", () => {
    const program = "(startup (disable halt) (make a) (run 1)) (p r (a) --> (write ok) (make a))";
    expect(outputOf(program)).toBe("OK");
  });

  test("a later rule replaces an earlier one of its name, and both places are given", () => {
    const { output, warnings } = run(`(p r (a) --> (write old))\n${PROGRAM}`);
    expect(output).toBe("OK");
    expect(warnings).toEqual([expect.stringMatching(/^t.ops:2:4: warning: .* at t.ops:1:4/)]);
  });

  test.each(["done", "<next>"])(
    "(modify 1 %s) means field 2 where no rule tests that class",
    (value) => {
      const { output, warnings } = run(`(literalize context)
      (p one (context start <next>) --> (modify 1 ${value})) (p two (context done) --> (write ok))
      (make context start done)`);
      expect([output, warnings]).toEqual(["OK", [expect.stringContaining("starts at field 2")]]);
    },
  );

  test.each([
    ["(literalize a) (p two (b) -->)", "a rule tests the new class"],
    ["", "the class is not declared"],
  ])("(modify 1 b) changes the class after %j, as %s", (before) => {
    expect(run(`${before} (p one (a 1) --> (modify 1 b)) (make a 1) (run) (wm)`)).toMatchObject({
      output: "3: (B 1)",
      warnings: [],
    });
  });

  test("an attribute of another class works through the shared field", () => {
    const program =
      "(literalize a x y) (literalize b z) (p r (b ^y <v>) (c ^y <v>) --> (write <v>))";
    expect(run(`${program} (make b ^y 1) (make c nil 1)`)).toMatchObject({
      output: "1",
      warnings: [],
    });
  });

  test("a last attribute with no value means nil, on either side", () => {
    const { output, warnings } = run(`(literalize a x y)
      (p clear (a ^x 1) --> (modify 1 ^x)) (p see (a ^y 2 ^x) --> (write ok)) (make a ^x 1 ^y 2)`);
    expect([output, warnings.length]).toEqual(["OK", 2]);
  });

  test("of an attribute listed twice only the last mention counts", () => {
    const { output, warnings } = run("(literalize a x y x) (write (litval x) (litval y))");
    expect([output, warnings]).toEqual(["3 2", [expect.stringContaining("lists x twice")]]);
  });
});
