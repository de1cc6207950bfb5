import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { readResult } from "../../src/report/read-result.js";
import { writeReport } from "../../src/report/write-report.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { HOSTILE, hostile, SAMPLES } from "./samples.js";

const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));
const select = (source, selector) => [...parseHTML(source).document.querySelectorAll(selector)];

test.each(SAMPLES)("%s opens whole, and is written back as it was", (sample) => {
  const cwd = scratchFolder();
  const { status, stdout } = twinlab(["report", sample], { cwd });
  expect(status).toBe(0);
  expect(existsSync(stdout.trim())).toBe(true);
  expect(readJson(join(cwd, "twinlab-report/results.json"))).toEqual(readJson(sample));
  expect(readResult(join(cwd, "twinlab-report/results.json"))).toEqual(readJson(sample));
});

test.each([
  ["", /the file is empty/],
  ['{"version": 1,\n "points": [', /r\.json:2:\d+: this is not valid JSON/],
  ["[1]", /not a results file/],
  ['{"version": 2, "points": []}', /version is 2.*Upgrade/],
  ['{"version":1,"points":[{"machine":"m","scheme":"s","pes":"2"}]}', /points\[0\]\.pes/],
])("refuses %j", (content, message) => {
  expect(() => readResult(join(scratchFolder({ "r.json": content }), "r.json"))).toThrow(message);
});

test("one bad file among good ones writes nothing", () => {
  const cwd = scratchFolder({ "r.json": "{" });
  expect(twinlab(["report", SAMPLES[0], "r.json"], { cwd })).toMatchObject({
    status: 1,
    stdout: "",
  });
  expect(existsSync(join(cwd, "twinlab-report"))).toBe(false);
});

test("names like HTML or a spreadsheet formula stay text", () => {
  const out = scratchFolder();
  const html = readFileSync(writeReport(out, SAMPLES.map(readResult).map(hostile)), "utf8");
  expect(select(html, "script, img, [onerror]")).toEqual([]);
  for (const name of ["results.csv", "breakdown.csv", "results-2.csv", "series-2.csv"]) {
    const cells = parse(readFileSync(join(out, name))).flat();
    expect(cells.filter((cell) => cell.startsWith("="))).toEqual([]);
    expect(cells.some((cell) => cell.startsWith(`'${HOSTILE}`))).toBe(true);
  }
});
