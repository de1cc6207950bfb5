import { describe, expect, test } from "vitest";
import { act, outputOf, run } from "./support.js";

/** The values, of a fixed few, that pass a test. */
const passing = (check) =>
  outputOf(`(p r (v ${check}) --> (write (substr 1 2 2)))
    (make v <=) (make v // <x>) (make v b) (make v 2.5) (make v 2) (make v 1)`);
const rulesFired = (text, options = {}) =>
  run(text, options).firings.map((line) => line.replace(/^\d+\. /, ""));

describe("left sides", () => {
  test.each([
    ["2", "2"],
    ["= 2.0", "2"],
    ["<> 2", "1 2.5 B <X> <="],
    ["< 2", "1"],
    ["<= 2", "1 2"],
    ["> 2", "2.5"],
    [">= 2", "2 2.5"],
    ["> a", ""],
    ["<= b", ""],
    ["<=> 0", "1 2 2.5"],
    ["<=> z", "B <X> <="],
    ["<< 1 <x> <= >>", "1 <X> <="],
    ["<< >>", ""],
    ["{ > 1 << 1 2 b >> }", "2"],
    ["{ }", "1 2 2.5 B <X> <="],
    ["{ = <x> < 2 }", "1"],
    ["<> // <x>", "1 2 2.5 B <="],
  ])("the test %s passes %j", (check, values) => {
    expect(passing(check)).toBe(values);
  });

  test("element variables and value variables have separate names", () => {
    expect(outputOf("(p r {<x> (a <x>)} --> (write <x>) (remove <x>)) (make a 7) (run) (wm)")).toBe(
      "7",
    );
  });

  test("field 1 can be tested like any other", () => {
    expect(outputOf("(p r ({<c> <> a} ^1 <> b) --> (write <c>)) (make a) (make b) (make 3)")).toBe(
      "3",
    );
  });
});

describe("choosing a rule", () => {
  const goals =
    "(p r (goal) (item) --> (bind <x>)) (make goal) (make goal) (make item) (make item)";

  test("LEX is the default, and MEA looks at the first condition first", () => {
    expect(rulesFired(goals)).toEqual(["R 2 4", "R 1 4", "R 2 3", "R 1 3"]);
    expect(rulesFired(goals, { strategy: "mea" })).toEqual(["R 2 4", "R 2 3", "R 1 4", "R 1 3"]);
  });

  test("a new strategy reorders the waiting instantiations", () => {
    expect(rulesFired(`${goals} (run 1) (strategy mea) (run 1)`)).toEqual(["R 2 4", "R 2 3"]);
  });

  test("the caller's strategy wins over the one that a file starts with", () => {
    expect(rulesFired(`(strategy mea) ${goals}`, { strategy: "lex" })[1]).toBe("R 1 4");
  });

  test("constants, choices and later uses of a variable count as tests, in negations too", () => {
    const program = `(p one (a <x> <y> {}) -->) (p two (a << 1 2 3 >>) -->)
      (p three (a <x> <x> >= <x>) -->) (p four (a <x>) - (b <x> 1 <y>) -->) (make a 1 1 1)`;
    expect(rulesFired(program)).toEqual(["FOUR 1", "THREE 1", "TWO 1", "ONE 1"]);
  });
});

describe("right sides", () => {
  test("remove takes several elements, and a second removal does nothing", () => {
    const program =
      "(p r (a) {<b> (b)} --> (remove 1 <b> 1) (make c)) (make a) (make b) (run) (wm)";
    expect(outputOf(program)).toBe("5: (C)");
  });

  test("cbind names the element last made, by make or by modify", () => {
    const actions =
      "(make a 1) (cbind <e>) (modify <e> ^2 2) (cbind <e>) (write (substr <e> 1 inf))";
    expect(act(actions)).toBe("A 2");
  });

  test("bind takes the first value, nil if there is none, and a fresh atom if none is given", () => {
    expect(act("(bind <a> (substr 1 1 3)) (bind <b> (substr 1 2 1)) (write <a> <b>)")).toBe(
      "GO NIL",
    );
    expect(act("(bind <a>) (write <a> (genatom) g:1 g:2)")).toBe("G:3 G:4 G:1 G:2");
  });

  test("halt ends one run, not the next", () => {
    expect(
      outputOf("(p r (a <n>) --> (halt) (write <n>)) (make a 1) (make a 2) (run) (write x) (run)"),
    ).toBe("2 X 1");
  });

  test.each([
    ["7 // 2", "3.5"],
    ["2 * 3 + 4 - (1 + 1) * 2", "6"],
    ["((2)) * (compute 1 + 1) * (litval 3)", "12"],
    ["-7 quotient 2", "-4"],
    ["7 \\\\ -2", "-1"],
    ["-7 % 2", "1"],
    ["7.5 \\\\ 2", "1.5"],
    ["1073741823 + 1", "1073741824"],
    ["0.5 + 0.5", "1"],
  ])("(compute %s) is %s", (expression, value) => {
    expect(act(`(write (compute ${expression}))`)).toBe(value);
  });

  test("integer division truncates", () => {
    expect(act("(write (compute 7 // 2) (compute -7 // 2))", { integerDivision: true })).toBe(
      "3 -3",
    );
  });

  test("substr takes attributes, numbers, variables and inf", () => {
    const program = `(literalize a x y z)
      (p r (a ^x <from> ^y <to>) --> (write (substr 1 y z) / (substr 1 <from> <to>) / (substr 1 4 5)))
      (make a ^x y ^y inf ^z 9)`;
    expect(outputOf(program)).toBe("INF 9 / INF 9 / 9 NIL");
  });

  test("a space follows each value but a right-justified one", () => {
    const { raw } = run("(write a (rjust 3) b c (rjust 2) wide d (crlf))");
    expect(raw).toBe("A   BC WIDE D \n");
  });

  test("tabto remembers the column between writes, and starts a line if it is past", () => {
    expect(act("(write ab) (write (tabto 6) c) (write (tabto 3) d (tabto 5) e)")).toBe(
      "AB   C\n  D E",
    );
  });

  test("an element can carry a crlf to a later write", () => {
    const program = "(p r (text) --> (write (substr 1 2 inf))) (make text a (crlf) (tabto 3) b)";
    expect(outputOf(program)).toBe("A\n  B");
  });

  test("build inserts variables and functions, and its rule sees existing elements", () => {
    const program = String.raw`(make n 5) (make n 8) (make spec > 6)
      (p r (spec) --> (build \\ (genatom) (n {<v> \\ (substr 1 2 3)})
        --> (write (compute <v> \\ 3) (compute <v> \\ \\ \\ (compute 2 + 3)) |a b|)))`;
    expect(outputOf(program)).toBe("2 3 a b");
  });

  test("a rule that cannot be built is a fault at the build", () => {
    expect(() => act("\n(build x (a) --> (write <y>))")).toThrow(
      /t.ops:2:1: in rule r .*nothing binds <y>/,
    );
  });
});

describe("input and files", () => {
  test("accept reads an atom or a list, with the white space after it", () => {
    const input = "one |Two\nlines| (a (b)\n 3.0) \nrest\n";
    const actions = "(write (accept) (accept) / (accept) / (acceptline blank) (accept) (accept))";
    expect(act(actions, { input })).toBe("ONE Two\nlines / A B 3 / BLANK REST END-OF-FILE");
  });

  test("acceptline ignores parentheses, and gives its defaults or end-of-file", () => {
    const actions = "(write (acceptline x) / (acceptline x y) / (acceptline) / (acceptline x))";
    expect(act(actions, { input: "(a (b) 1\n  \n\n" })).toBe("A B 1 / X Y / / END-OF-FILE");
  });

  test("write and the accept functions take an open file's name first", () => {
    const files = { "in.txt": "a\nb c\n\n" };
    const actions = `(openfile i |in.txt| in) (openfile o |out.txt| out)
      (write o (accept i) (acceptline i) (acceptline i none) (accept i)) (closefile i o) (write o)`;
    expect(act(actions, { files })).toBe("O");
    expect(files["out.txt"]).toBe("A B C NONE END-OF-FILE ");
  });

  test("default redirects write, accept and the trace, and nil restores them", () => {
    const program = `(openfile i in in) (openfile o out out) (openfile t trace out)
      (default i accept) (default o write) (default t trace) (watch 1)
      (p r (go) --> (write (accept)) (default nil write) (default nil accept) (write (accept)))
      (make go)`;
    const { output, files } = run(program, { files: { IN: "file" }, input: "typed" });
    expect([output, files.OUT, files.TRACE]).toEqual(["TYPED", "FILE ", "1. R 1\n"]);
  });

  test.each([
    ["(write (accept f))", "no file named f is open for input"],
    ["(default f write)", "no file named f is open for output"],
    ["(openfile f a out) (openfile f b out)", "already open"],
    ["(write (tabto 0))", "tabto takes a number"],
    ["(bind <a> nope) (make x ^<a> 1)", "nothing declares the attribute ^nope"],
    ["(write (substr 1 1 1e9))", "more than 100000 fields"],
  ])("%s is a fault", (actions, message) => {
    expect(() => act(actions)).toThrow(message);
  });
});

describe("external functions", () => {
  test("they take numbers and strings, whatever the case of their names", () => {
    const calls = [];
    const functions = { noteIt: (...values) => void calls.push(values), Twice: (n) => n * 2 };
    const program = `(external noteit) (p r (go) -->
      (call NOTEIT a |b| 1.5 nil) (write (noteit) (twice (twice 2)) (compute (twice 1) + 1))) (make go)`;
    expect(outputOf(program, { functions })).toBe("8 3");
    expect(calls).toEqual([["A", "b", 1.5, "NIL"], []]);
  });

  test("an array gives values, and an object in it sets fields", () => {
    const functions = { f: () => ["tee", { P1: 1, p3: "|x|" }] };
    const program = "(literalize j p1 p2 p3 type) (make j ^type (f) ^p2 2) (wm)";
    expect(outputOf(program, { functions })).toBe("1: (J ^P1 1 ^P2 2 ^P3 |x| ^TYPE TEE)");
  });

  test("a string that is handed back is the same symbol", () => {
    expect(act("(write (same |Mixed|) (same |1|))", { functions: { same: (x) => x } })).toBe(
      "Mixed 1",
    );
  });

  test.each([
    [() => Number.NaN, "NaN cannot be a value"],
    [() => [{ nope: 1 }], "^nope"],
    [async () => 1, "returned a promise"],
  ])("a result that is no value is a fault", (f, message) => {
    expect(() => act("(write (f))", { functions: { f } })).toThrow(message);
  });
});
