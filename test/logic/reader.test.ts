import { expect, test } from "vitest";
import { Operators } from "../../src/logic/syntax/operators.js";
import { Reader } from "../../src/logic/syntax/reader.js";
import { termText } from "../../src/logic/syntax/writer.js";
import { decode, encode } from "../../src/logic/terms/codec.js";
import { Atom, Float, listOf, struct } from "../../src/logic/terms/terms.js";
import { compareTerms } from "../../src/logic/terms/walks.js";
import { InputError } from "../../src/support/errors.js";
import { Random } from "../../src/support/random.js";
import { sourceOf } from "./prolog-support.js";
import { randomProgram } from "./random-prolog.js";

const operators = new Operators();
const read = (text) => new Reader(sourceOf(text), operators).only().term;

function readAll(text) {
  const reader = new Reader(sourceOf(text), operators);
  while (reader.next());
}

test.each([
  ["a - 1 - -2 * 3 ^ 4 ^ 5", "-(-(a,1),*(-2,^(3,^(4,5))))"],
  ["a :- b, c ; d -> e", ":-(a,;(','(b,c),->(d,e)))"],
  ["\\+ (a, b), - (1), -(1), - = -", "','(\\+(','(a,b)),','(-(1),','(-(1),=(-,-))))"],
  ["f(a :- b, [1|c]) /* . */ % .\n", "f(:-(a,b),[1|c])"],
  [
    "['a''\\x41\\', 0' , 0''', \"é\", 1.5e3, größe, 日本]",
    "['a\\'A',32,39,[233],1500.0,größe,日本]",
  ],
])("%s is %s", (text, canonical) => {
  expect(termText(read(text), { quoted: true })).toBe(canonical);
});

test.each([
  ["p :- q\nr.", /^p.pl:2:1: an operator, a comma or a full stop is missing before r/],
  ["p(a.\nq.", /^p.pl:1:2: this \( is not closed/],
  ["p (a).", /^p.pl:1:3: a name must touch/],
  ["p('a).\nq.", /^p.pl:1:3: this ' is not closed/],
  ["p.\nq(1)", /^p.pl:2:1: this clause does not end/],
  ["p :- a = b = c.", /^p.pl:1:12: the priority of =/],
  ["p([1,]).", /^p.pl:1:6: a term is missing before \]/],
  ["p(“a”).", /^p.pl:1:3: the character “/],
  ["p(99999999999999999999).", /no big integers/],
  [`${"f(".repeat(5000)}`, /nested more than 1,000/],
  [`${"- ".repeat(5000)}a.`, /nested more than 1,000/],
])("mistake %#", (text, message) => {
  expect(() => readAll(text)).toThrow(message);
});

test("a damaged program gives only terms or located errors", () => {
  const random = new Random(7);
  const pieces = [
    ..."()[]{},|.'\"`\\%-0 \n\0é😀",
    "0'",
    "/*",
    ":-",
    "0x",
    "1e",
    "36'",
    "\\u",
    "\ud800",
  ];
  let errors = 0;
  for (let seed = 0; seed < 1500; seed++) {
    let text = randomProgram(seed % 20).slice(0, 400);
    for (let left = 1 + random.below(3); left > 0; left--) {
      const at = random.below(text.length + 1);
      text =
        text.slice(0, at) + pieces[random.below(pieces.length)] + text.slice(at + random.below(3));
    }
    try {
      readAll(text.slice(0, random.below(2) ? text.lastIndexOf("\n") : undefined));
    } catch (error) {
      expect([error instanceof InputError, error.place?.line > 0], text).toEqual([true, true]);
      errors++;
    }
  }
  expect([errors > 500, errors < 1500]).toEqual([true, true]);
});

test("what is written, or sent as words, is read back as the same term", () => {
  const random = new Random(3);
  const names = [
    "a",
    "-",
    "+",
    "\\+",
    ":-",
    ",",
    "|",
    ";",
    "mod",
    "=",
    "^",
    "[]",
    "{}",
    ".",
    "A b",
    "",
    "'",
    "\n",
    "dynamic",
    "/*",
    "😀",
  ];
  const name = () => names[random.below(names.length)];
  const term = (depth) => {
    const kind = random.below(depth > 0 ? 8 : 3);
    if (kind === 0) return [0, 1, -1, 2 ** 40, new Float(-0.5), new Float(1e22)][random.below(6)];
    if (kind < 3) return Atom.of(name());
    if (kind === 3) return listOf([term(depth - 1)], term(depth - 1));
    return struct(name(), ...Array.from({ length: 1 + (kind % 2) }, () => term(depth - 1)));
  };
  for (let left = 3000; left > 0; left--) {
    const one = term(3);
    const text = termText(one, { operators, quoted: true });
    expect(compareTerms(read(text), one), text).toBe(0);
    expect(compareTerms(decode(encode(one)), one), text).toBe(0);
  }
});
