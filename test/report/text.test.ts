import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { formatCsv } from "../../src/support/csv-out.js";
import { formatTable } from "../../src/support/text-table.js";

test("CSV keeps formulas as text and numbers as numbers", () => {
  const csv = formatCsv([["=1+1", "@x", "-a", "+b", -1.5, null, 'a,"b"', false]]);
  expect(parse(csv)).toEqual([["'=1+1", "'@x", "'-a", "'+b", "-1.5", "", 'a,"b"', "false"]]);
  expect(formatCsv([["a;=1"]])).toBe('"a;=1"\n');
});

test("a table aligns numbers right, counts wide characters and drops control codes", () => {
  const rows = [
    ["推論機", 7],
    ["a\x1bb", "12.5%"],
    ["c", null],
  ];
  expect(formatTable(["name", "n"], rows).split("\n")).toEqual([
    "name        n",
    "------  -----",
    "推論機      7",
    "a b     12.5%",
    "c",
    "",
  ]);
});

test("a long table keeps one width throughout", () => {
  const rows = Array.from({ length: 500 }, (_, n) => [n * n]);
  const lines = formatTable(["n"], rows).trimEnd().split("\n");
  expect(lines).toHaveLength(502);
  expect(new Set(lines.map((line) => line.length))).toEqual(new Set([6]));
});
