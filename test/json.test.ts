import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonFacts } from "../src/ops5/data/json-facts.js";
import { parseJson } from "../src/support/json.js";
import { findJsonMistake } from "../src/support/json-mistake.js";

const ROW = '{"class": "order", "id": 1}';

test.each([
  [`[\n ${ROW},\n ${ROW},\n]`, "4:1", "the comma before this ] has nothing after it"],
  [`[\n${ROW}\n${ROW}]`, "3:1", "expected a comma or ], not {"],
  ['[\n{"a": tru}]', "2:7", "expected a value, not tru"],
  ['[\n{"a": NaN}]', "2:7", "expected a value, not NaN"],
  ['[\n{"a": 007}]', "2:7", "expected a value, not 007"],
  ["[\n{'a': 1}]", "2:2", "expected a key in double quotes, not 'a'"],
  ['[\n{"a" "b"}]', "2:6", "expected a colon, not a string"],
  ['[\n{"a": "b},\n{"a": "c"}]', "2:7", "this string is not closed on its line"],
  ['[\n{"a": "C:\\x"}]', "2:10", "a backslash in a string must be written \\\\"],
  ['[\n{"a":\u00a01}]', "2:6", "expected a value, not the character U+00A0"],
  ['[\n// at position 1\n{"a": 1}]', "2:1", "expected a value, not //"],
  [`[\n${ROW}\n\n`, "2:28", "it ends where a comma or ] should follow"],
])("%j is wrong at %s for every reader", (content, place, reason) => {
  const message = `f.json:${place}: this is not valid JSON: ${reason}.`;
  expect(() => parseJson({ file: "f.json", content })).toThrow(message);
  expect(() => jsonFacts(content, "f.json")).toThrow(message);
});

test.each(['{"id": 1', '{"id":', '{"id": 1,', '{"id": "a', '{"id": x}', `${ROW},`, `${ROW}}`, "x"])(
  "in JSON Lines, %s is blamed on its own line",
  (bad) => {
    for (const line of [1, 3]) {
      const lines = [ROW, "", ROW, ROW].toSpliced(line - 1, 0, bad);
      expect(() => jsonFacts(lines.join("\n"), "f.jsonl")).toThrow(`f.jsonl:${line}:`);
    }
  },
);

test("a mistake deep in a large file has its line", () => {
  const content = `[\n${`"${"x\\n".repeat(300)}",\n`.repeat(6000)}oops]`;
  expect(() => parseJson({ file: "f.json", content })).toThrow("f.json:6002:1:");
  expect(() => jsonFacts(content, "f.json")).toThrow("f.json:6002:1:");
  expect(() => jsonFacts('{"id": 1\n'.repeat(2000), "f.jsonl")).toThrow("f.jsonl:1:9:");
});

test("a mistake is found just when JSON.parse finds one", () => {
  const parses = (text) => {
    try {
      JSON.parse(text);
      return true;
    } catch {
      return false;
    }
  };
  const slip = fc.constantFrom("", ...'{}[],:"\\ \n\t0-.eEu+x\x7f');
  const agrees = (json, at, cut, put) => {
    const text = [...json].toSpliced(at % json.length, cut, put).join("");
    expect(findJsonMistake(text) === undefined, text).toBe(parses(text));
  };
  fc.assert(fc.property(fc.json({ maxDepth: 3 }), fc.nat(), fc.nat(1), slip, agrees), {
    seed: 11,
    numRuns: 3000,
  });
});
