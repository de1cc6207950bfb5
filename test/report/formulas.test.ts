import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { readResult } from "../../src/report/read-result.js";
import { studyCsv } from "../../src/report/study-csv.js";
import { studyText } from "../../src/report/study-text.js";
import { writeReport } from "../../src/report/write-report.js";
import { studyPoint } from "../../src/study/result.js";
import { packagePath } from "../../src/support/package.js";
import { scratchFolder } from "../support/cli.js";
import { SAMPLES } from "./samples.js";

const point = (pes, notes = []) =>
  studyPoint({ scheme: "s", pes, thesisFormula: 7.5, formula: 2.5, simulated: 2.25, notes });
const studyOf = (points) => ({ ...readResult(SAMPLES[0]), points });
const gap = (text) => ({ kind: "gap", text });
const STUDY = studyOf([point(4), point(8, [gap("Why."), { kind: "remark", text: "Else." }])]);

test("the terminal shows both formulas, and a gap apart from other notes", () => {
  const text = studyText(STUDY);
  expect(text).toMatch(/PEs +thesis +formula +simulated +gap +notes\n +formula\n/);
  expect(text).toMatch(/4 +7\.50 +2\.50 +2\.25\ns +8 +7\.50 +2\.50 +2\.25 +\(a\) +\[1\]\n/);
  expect(text).toMatch(/\[1\] Else\..*25% from a run:\n\(a\) Why\./s);
  expect(studyText(readResult(SAMPLES[0]))).not.toMatch(/thesis formula|gap/i);
});

test("many gaps are all flagged, but do not flood the terminal", () => {
  const points = Array.from({ length: 30 }, (_, at) => point(at + 1, [gap(`Why ${at}.`)]));
  const text = studyText(studyOf(points));
  expect(text).toMatch(/30 +7\.50 +2\.50 +2\.25 +\(ad\)/);
  expect(text.match(/Why/g)).toHaveLength(7);
  expect(text).toContain("The other 23");
});

test("the page shows both formulas and the gap", () => {
  const { document } = parseHTML(readFileSync(writeReport(scratchFolder(), [STUDY]), "utf8"));
  const cells = [...document.querySelector(".gap").closest("tr").children];
  expect(cells.map((cell) => cell.textContent).join(" ")).toBe("s 8 7.50 2.50 2.25 (a) [1]");
  expect(document.querySelector(".gaps[open]").textContent).toContain("(a) Why.");
});

test("CSV has the thesis's formula, and the released columns in their places", () => {
  expect(parse(studyCsv([STUDY]), { columns: true })[0]).toMatchObject({
    thesisFormula: "7.5",
    formula: "2.5",
  });
  const stored = (name) => packagePath("test/report/fixtures/folder-v1", name);
  const released = parse(readFileSync(stored("results.csv")));
  const results = ["results-1.json", "results-2.json"].map((name) => readResult(stored(name)));
  const rows = parse(studyCsv(results));
  expect(rows.map((row) => row.slice(0, released[0].length))).toEqual(released);
});
