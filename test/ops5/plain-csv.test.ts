import { expect, test } from "vitest";
import { anyCsv } from "../../src/ops5/data/parse-facts.js";
import { plainCsv } from "../../src/ops5/data/plain-csv.js";
import { Random } from "../../src/support/random.js";
import { findLayout } from "../../src/support/table-layout.js";

const USUAL = ["1", "-20", "2.5", "0.125", "1.234", "ann", "Bob Lee", "", '"x"', '"a,b;c"'];
const ODD =
  `1,5|"1,234"|1.234.567|1 234|-0|007|3.|1e3|+4|−5|0.30000000000000004|9007199254740993|1e999| 7 | |""
  |"7"|"a ""b"""|"a"b|5" disk| "x"|"x" |"open|"two\nlines"|Total|Ann|Nil|-01|sum:|é|1st`.split("|");

test("a plain CSV file gives what the reader of any file gives", () => {
  const random = new Random(1);
  const pick = (items) => items[random.below(items.length)];
  let plain = 0;
  for (let round = 0; round < 2500; round++) {
    const separator = pick([",", ",", ";", "\t"]);
    const width = 1 + random.below(3);
    const row = () =>
      Array.from({ length: random.below(15) ? width : random.below(5) }, () =>
        pick(random.below(6) ? USUAL : ODD),
      ).join(separator);
    const header = ["a", pick(["b", '"b"', " b", ""]), "c"].slice(0, width).join(separator);
    const rows = Array.from({ length: random.below(4) }, row);
    const text =
      pick(["", "", "\n", "A title\n\n"]) + [header, ...rows].join("\n") + pick(["", "\n"]);
    const names = ["a", "b", "c"];
    const kept = pick([[], [], ["all"], ["a"]]);
    const records = plainCsv(text, findLayout(text, names, true), kept);
    if (!records) continue;
    plain++;
    // No element tells -0 from 0, and neither does JSON.
    const expected = JSON.parse(JSON.stringify(anyCsv(text, "t.csv", names, kept)));
    expect(JSON.parse(JSON.stringify(records)), text).toEqual(expected);
  }
  expect(plain).toBeGreaterThan(1200);
});
