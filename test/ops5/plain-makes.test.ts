import { expect, test } from "vitest";
import { planOf, run } from "./support.js";

const WORDS = `0 7 007 99999999 100000000 268435455 268435456 -268435456 4294967297
  9007199254740992 -0 +3 1. .5 -2.25 0.1234567890123456 1e3 12a a12 1-2 / : é |a b| |12| || "q" nil`;

test("a plain make gives the element that the grammar gives", () => {
  for (const blank of [" ", "  ", "\n", "\t", "\u00a0", " ; note\n"]) {
    const fields = WORDS.match(/\|.*?\||\S+/g).join(blank);
    const plain = `(make a ${fields}${blank}^40${blank}1)`;
    // A block comment is not plain.
    const other = `(make a #| |# ${fields} ^40 1)`;
    expect([plain, other].map((text) => planOf(text).steps[0].kind)).toEqual(["makes", "command"]);
    expect(run(`${plain} (wm)`).output).toBe(run(`${other} (wm)`).output);
  }
});

test("a make that the text ends in is reported", () => {
  for (const text of ["(make ", "(make a", "(make a ", "(make a 12", "(make a |b|", "(make a ;"]) {
    expect(
      planOf(text).diagnostics.map(({ code }) => code),
      text,
    ).toEqual(["unclosed"]);
  }
});
