import { describe, expect, test } from "vitest";
import { EntryReader } from "../../src/ops5/tools/repl/entries.js";
import { act, outputOf, run } from "./support.js";

const same = (a, b) =>
  outputOf(`(p r (v <x> <x>) --> (write same)) (p s (v) --> (halt)) (make v ${a} ${b})`) === "SAME";

describe("text", () => {
  test("atoms end at white space, brackets, carets and semicolons, and nowhere else", () => {
    expect(act("(write a,b c:d 1+2 50% don't #x a|b 5\" x;y\n z)")).toBe(
      "A,B C:D 1+2 50% DON'T #X A|B 5\" X Z",
    );
    expect(outputOf("(literalize a x)(p r(a^x{<v>})-->(write <v>))(make a^x 1)")).toBe("1");
  });

  test("block comments nest, and form feeds are white space", () => {
    expect(act("(write a #| b #| c |# ) |# d\fe)")).toBe("A D E");
  });

  test("bare symbols ignore case and print in upper case", () => {
    expect(act("(Write Straße café)")).toBe("STRASSE CAFÉ");
    expect(same("Red", "rED")).toBe(true);
  });

  test("bars and quotes keep anything, or nothing", () => {
    expect(act('(write |a (b) ;^{| "x|y" || |two\nlines| |<v>|)')).toBe(
      "a (b) ;^{ x|y  two\nlines <v>",
    );
    expect(same('"Ab"', "|Ab|")).toBe(true);
  });

  test("a backslash takes the next character, but |\\| alone is a backslash", () => {
    expect(act(String.raw`(write |a\|b| "c\"d" |e\\f| |\| |\||)(write |\|)`)).toBe(
      String.raw`a|b c"d e\f \ | \ `.trim(),
    );
  });

  test("|YES| is yes, and |1| is no number", () => {
    expect([same("|YES|", "yes"), same("|yes|", "yes"), same("|1|", "1")]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test("numbers have one type", () => {
    expect(act("(write 12 12. +3 0122 -2.25 .5 1e3 1.0 -0 1.5E-2)")).toBe(
      "12 12 3 122 -2.25 0.5 1000 1 0 0.015",
    );
    expect([same("1", "1.0"), same("4e9", "4000000000"), same("0", "-0.0")]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test("an integer beyond 2^53 is an error, written or computed", () => {
    expect(act("(write 9007199254740992 (compute 9007199254740991 + 1))")).toBe(
      "9007199254740992 9007199254740992",
    );
    expect(() => run("(make a 9007199254740993)")).toThrow(/t.ops:1:9: .*beyond 2\^53/);
    for (const sum of ["9007199254740992 + 1", "-9007199254740992 - 1", "94906267 * 94906267"]) {
      expect(() => act(`(write (compute ${sum}))`)).toThrow(/cycle 1: .*beyond 2\^53/);
    }
    expect(() => act("(write (accept))", { input: "123456789012345678901" })).toThrow(/beyond/);
  });

  test("a number with an exponent may be large, but not infinite", () => {
    expect(act("(write 6e23 (compute 6e23 * 2))")).toBe("6e+23 1.2e+24");
    expect(() => run("(make a 1e999)")).toThrow("too large");
    expect(() => act("(write (compute 1e300 * 1e300))")).toThrow("too large");
  });

  test("// makes any atom a constant", () => {
    expect(act("(write // <x> // // // ^ // {)")).toBe("<X> // ^ {");
  });

  test("no word is reserved outside its place", () => {
    const program = `(literalize make p compute) (literalize p build)
      (p p (make ^p <p> ^compute -->) (p ^build -) - (compute) - (build 1) --> (write <p> < = >> p))
      (make make ^p remove ^compute -->) (make p ^build -)`;
    expect(outputOf(program)).toBe("REMOVE < = >> P");
  });

  test.each([
    ["(p r (a) --> (halt))", true],
    ["(p r (a) ; )\n", false],
    ["(write |a ) b", false],
    ["#| (", false],
    ["(make a)) oops", true],
    ["", true],
  ])("%j is complete: %s", (text, complete) => {
    expect(new EntryReader().add(text) !== undefined).toBe(complete);
  });
});

describe("elements", () => {
  test("values go to consecutive fields, ^ jumps, and the later value stays", () => {
    const program = `(literalize a x y z)
      (p r (a) --> (write (substr 1 1 inf))) (make a 1 ^z 3 4 ^2 5 ^7 6)`;
    expect(outputOf(program)).toBe("A 5 NIL 3 4 NIL 6");
  });

  test("classes are numbered last first, and vector attributes after the rest", () => {
    const program = `(literalize one v a b) (literalize two b c v) (literalize three d)
      (vector-attribute v lone) (literal c = 2)
      (write (litval a) (litval b) (litval c) (litval d) (litval v) (litval lone) (litval 7))`;
    expect(outputOf(program)).toBe("2 3 2 2 4 2 7");
  });

  test("every addition and removal advances the time tags, and equal elements are separate", () => {
    const program = "(p r (a 1) --> (modify 1 ^2 2)) (make a 1) (make a 1) (run) (make b) (wm)";
    expect(outputOf(program)).toBe("4: (A 2)\n6: (A 2)\n7: (B)");
  });
});
