import { expect, test } from "vitest";
import { Diagnostics, Reporter } from "../../src/ops5/diagnostics.js";
import { readForms } from "../../src/ops5/syntax/read-forms.js";
import { SourceText } from "../../src/ops5/syntax/source.js";
import { InputError } from "../../src/support/errors.js";
import { Random } from "../../src/support/random.js";
import { CASES, planOf, run } from "./support.js";

const WORDS =
  String.raw`( ( ) ) { } ^ ^x ^2 ^<x> <x> <y> << >> // \\ \ - --> = <> < <=> + * % 1 -2.5 1e999 a
  nil inf p make modify remove bind cbind write compute build substr crlf tabto accept call literalize
  literal startup back wm | |a| |\| " "b" ; #| |# defun é`.split(/\s+/);

const pick = (random, items) => items[random.below(items.length)];
const piecesOf = (text) => text.replace(/;.*/g, "").match(/[(){}]|\|[^|]*\||[^\s(){}]+/g);

function mutate(random, original, edits) {
  const pieces = [...original];
  for (let edit = 0; edit < edits; edit++) {
    const added = random.below(3) === 0 ? [] : [pick(random, random.below(2) ? WORDS : pieces)];
    pieces.splice(random.below(pieces.length), random.below(2), ...added);
  }
  return pieces.map((piece) => piece + pick(random, [" ", " ", " ", " ", "\n"])).join("");
}

const written = CASES.filter(({ name }) => !name.startsWith("random"));

test("a damaged program runs or gives located errors", () => {
  const random = new Random(1);
  const outcomes = { ran: 0, refused: 0 };
  for (let round = 0; round < 1500; round++) {
    const text = mutate(random, piecesOf(pick(random, written).text), 1 + random.below(2));
    try {
      run(text, { maxCycles: 20, input: "a (b) c" });
      outcomes.ran++;
    } catch (error) {
      expect(error, text).toBeInstanceOf(InputError);
      for (const { place } of error.diagnostics ?? [error]) {
        expect(text.split("\n")[place.line - 1]?.[place.column - 1], text).toMatch(/\S/);
      }
      outcomes.refused++;
    }
  }
  expect(Math.min(outcomes.ran, outcomes.refused)).toBeGreaterThan(200);
});

test.each([
  ["(1)", "a command's name", "1"],
  ["(p <r> (a) -->)", "the rule's name", "<r>"],
  ["(p r a -->)", "a condition in parentheses or -->", "a"],
  ["(p r (a) - -->)", "a condition in parentheses", "-->"],
  ["(p r { a } -->)", "a condition in parentheses or a variable", "a"],
  ["(p r { (a) } -->)", "a variable", "}"],
  ["(p r { <e> (a) -->)", "}", "-->"],
  ["(p r (a >>) -->)", "a value or )", ">>"],
  ["(p r (a ^ <) -->)", "an attribute's name", "<"],
  ["(p r (a { 1) -->)", "a value or }", ")"],
  ["(p r (a <) -->)", "a value", ")"],
  ["(p r (a << b) -->)", "an atom or >>", ")"],
  ["(p r (a //) -->)", "an atom", ")"],
  ["(p r (a) --> halt)", ") or (", "halt"],
  ["(write (build))", "the name of an action or function", "build"],
  ["(write (compute 1 +))", "a number or a variable or (", ")"],
  [
    "(write (compute 1 2))",
    "an operator (+ - * // \\\\ quotient, with spaces around it) or )",
    "2",
  ],
  ["(p r (a) --> (build \\\\))", "a variable or (", ")"],
])("in %s the parser expects %s", (text, expected, found) => {
  const [{ message }] = planOf(text).diagnostics;
  expect(message).toContain(`expected ${expected}, but found ${found}.`);
});

test("packed makes are the elements that the grammar reads", () => {
  const random = new Random(3);
  const words =
    String.raw`^x ^y ^Y ^3 ^ ^z a B nil 0 -0 7 007 +1 -12345678 123456789 2.50 1e3 9007199254740993 - -->
    = << <x> // |a| |a|b |^x| || |\| "q" "(" a|b 5" #|c|# #x é { (crlf)
    268435456 -268435455 .5 -.125 3. 0.1 1.2.3 123456789012345.6 ^3x ^x|y`.split(/\s+/);
  const outcome = (text) => {
    try {
      return run(`(literalize a x y) ${text} (wm)`).output;
    } catch (error) {
      return error.diagnostics.map(({ code, place }) => [code, place.line, place.column]);
    }
  };
  let packed = 0;
  for (let round = 0; round < 2500; round++) {
    const word = () =>
      pick(random, [...words, "|a b|"]) + pick(random, [" ", " ", "\t", "\u00a0", " ;)\n", ""]);
    const body = `${random.below(4) ? "a " : ""}${Array.from({ length: random.below(5) }, word).join("")}`;
    const [form] = readForms(
      new Reporter(new Diagnostics(), new SourceText("t", `(make  ${body})`)),
    );
    if (form?.kind !== "makes") continue;
    packed++;
    // A space before its name sends a make to the grammar.
    expect(outcome(`(make  ${body})`), body).toEqual(outcome(`( make ${body})`));
  }
  expect(packed).toBeGreaterThan(700);
});
