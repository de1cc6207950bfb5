import fc from "fast-check";
import { expect, test } from "vitest";
import { Lexer } from "../../src/ops5/syntax/lexer.js";
import { Phrase } from "../../src/ops5/syntax/phrase.js";
import { run } from "./support.js";

const WORDS = ["(", ")", "{", "}", "^x", "<x>", "-->", "-", "//", "1.50", "|a b|", '"q"', "|\\|"];
const SYMBOLS = ["RED", "G:7", "red", "", "12", "<X>", ">=", "{", "(", "A B", "|", "\\", "#|", "É"];

test("a phrase has the tokens that reading its text gives", () => {
  const word = fc.constantFrom(...WORDS).map((one) => (phrase) => phrase.addWord(one));
  const value = fc
    .oneof(fc.constantFrom(...SYMBOLS, 1e300, -0.25), fc.integer(), fc.string({ maxLength: 4 }))
    .filter((atom) => atom !== "^")
    .map((atom) => (phrase) => phrase.addValue(atom));
  const parts = fc.array(fc.array(fc.oneof(word, value), { minLength: 1 }));
  const agrees = (stretches) => {
    const whole = new Phrase();
    for (const stretch of stretches) {
      const part = new Phrase();
      for (const add of stretch) add(part);
      whole.addPhrase(part);
    }
    const lexer = new Lexer(whole.text);
    expect(whole.tokens.map(() => lexer.next())).toEqual(whole.tokens);
    expect(lexer.next()).toBeUndefined();
  };
  fc.assert(fc.property(parts, agrees), { seed: 1, numRuns: 300 });
});

test("a built rule may take an attribute, a predicate and a variable from data", () => {
  const { output } = run(String.raw`(literalize a n) (literalize spec name test variable)
    (p maker (spec ^name <a> ^test <t> ^variable <v>) -->
      (build made (a ^ \\ <a> { \\ <v> \\ <t> 2 }) --> (write \\ <v>)))
    (make a ^n 1) (make a ^n 3) (make spec ^name n ^test // > ^variable // <k>)`);
  expect(output).toBe("3");
});

test("a built rule past the limit on a form's length is refused", () => {
  const inserts = String.raw`\\ (substr 1 2 90000) `.repeat(3);
  const text = `(p maker (a) --> (build long (b ${inserts}) --> (halt))) (make a)`;
  expect(() => run(text)).toThrow(/cannot build .* longer than 200000 atoms/);
});
