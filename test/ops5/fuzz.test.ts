import { expect, test } from "vitest";
import { Diagnostics, Reporter } from "../../src/ops5/diagnostics.js";
import { Lexer } from "../../src/ops5/syntax/lexer.js";
import { parseTokens } from "../../src/ops5/syntax/parse-form.js";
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

function tokensOf(text) {
  const lexer = new Lexer(text);
  const tokens = [];
  for (let token = lexer.next(); token; token = lexer.next()) tokens.push(token);
  return tokens;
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

test("no form has two parses, and the parser's shortcuts change none", () => {
  const random = new Random(2);
  const forms = written.flatMap(({ text }) =>
    planOf(text).rules.map(({ source, syntax }) => piecesOf(source.slice(syntax))),
  );
  // Short lists of any words, in each place where the grammar has a choice.
  const frames = [
    "( p r ( @ ) --> )",
    "( p r @ --> @ )",
    "( write ( compute @ ) @ )",
    "( p r ( a ) --> ( build @ ( @ ) ) )",
  ];
  const filling = () =>
    Array.from({ length: random.below(5) }, () => pick(random, [...WORDS, "( a )", "( 1 )"])).join(
      " ",
    );
  let parsed = 0;
  for (let round = 0; round < 8000; round++) {
    const text =
      round % 4
        ? pick(random, frames).replace(/@/g, filling)
        : mutate(random, pick(random, forms), random.below(3));
    const tokens = tokensOf(text);
    if (tokens.length === 0) continue;
    const plain = parseTokens(tokens, false);
    if (!plain.trees) {
      expect(parseTokens(tokens).trees, text).toBeUndefined();
      continue;
    }
    parsed++;
    expect(plain.trees, text).toHaveLength(1);
    // The rule in a build is kept as stretches of text, which may be cut differently.
    const comparable = (trees) =>
      JSON.stringify(trees, (key, value) =>
        key === "pieces" ? value.filter(({ kind }) => kind !== "verbatim") : value,
      );
    expect(comparable(parseTokens(tokens).trees), text).toBe(comparable(plain.trees));
  }
  expect(parsed).toBeGreaterThan(1500);
});

test("packed makes are the elements that the grammar reads", () => {
  const random = new Random(3);
  const words =
    String.raw`^x ^y ^Y ^3 ^ ^z a B nil 0 -0 7 007 +1 -12345678 123456789 2.50 1e3 9007199254740993 - -->
    = << <x> // |a| |a|b |^x| || |\| "q" "(" a|b 5" #|c|# #x é { (crlf)`.split(/\s+/);
  const outcome = (text) => {
    try {
      return run(`(literalize a x y) ${text} (wm)`).output;
    } catch (error) {
      return error.diagnostics.map(({ code, place }) => [code, place.column]);
    }
  };
  let packed = 0;
  for (let round = 0; round < 2500; round++) {
    const word = () => pick(random, [...words, "|a b|"]) + pick(random, [" ", " ", "\t", ""]);
    const body = `${random.below(4) ? "a " : ""}${Array.from({ length: random.below(5) }, word).join("")}`;
    const [form] = readForms(
      new Reporter(new Diagnostics(), new SourceText("t", `(make  ${body})`)),
    );
    if (form?.kind !== "makes") continue;
    packed++;
    // A space before its name sends a make to the grammar.
    expect(outcome(`(make  ${body})`), body).toEqual(outcome(`( make ${body})`));
  }
  expect(packed).toBeGreaterThan(800);
});
