import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { lineChart } from "../../src/report/line-chart.js";
import { readResult } from "../../src/report/read-result.js";
import { overlayFigures, speedupFigures } from "../../src/report/study-figures.js";
import { writeReport } from "../../src/report/write-report.js";
import { FIGURE_KINDS } from "../../src/study/figures.js";
import { studyPoint } from "../../src/study/result.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { HOSTILE, hostile, SAMPLES } from "./samples.js";

const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));
const select = (source, selector) => [...parseHTML(source).document.querySelectorAll(selector)];
const labels = ({ svg }) => select(svg.source, "text").map((text) => text.textContent);
const chartOf = (series, log = false) =>
  lineChart({ title: "t", x: { label: "x", log }, y: { label: "y", log }, ideal: true, series });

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

test("the four kinds look different without their colour", () => {
  const points = [1, 2].map((x) => ({ x, y: x }));
  const looks = FIGURE_KINDS.map((kind) =>
    select(chartOf([{ name: "a", kind, points }]).svg.source, "[aria-label=line], [aria-label=dot]")
      .map((mark) => mark.outerHTML.replace(/#\w+/g, ""))
      .join(),
  );
  expect(new Set(looks).size).toBe(4);
});

test("a marker lies where its axes say", () => {
  const points = [1, 4, 64].map((x) => ({ x, y: Math.sqrt(x) }));
  const { source } = chartOf([{ name: "a", kind: "simulated", points }], true).svg;
  const tickAt = (axis, label) =>
    select(source, `[aria-label="${axis}-axis tick label"] text`)
      .find((text) => text.textContent === label)
      .getAttribute("transform")
      .match(/[\d.]+/g);
  const [, middle] = select(source, "[aria-label=dot] circle");
  expect(middle.getAttribute("cx")).toBe(tickAt("x", "4")[0]);
  expect(middle.getAttribute("cy")).toBe(tickAt("y", "2")[1]);
});

test.each([
  [[{ x: 1, y: 1 }], false],
  [[{ x: 8, y: 0 }], false],
  [[{ x: 8, y: 3 }], true],
  [[0, 1e-9, 1e12].map((y, x) => ({ x, y })), true],
])("draws %j", (points, log) => {
  const figure = chartOf([{ name: "a", kind: "formula", points }], log);
  expect(figure.svg.source).not.toMatch(/NaN|Infinity|undefined/);
  expect(labels(figure).length).toBeGreaterThan(7);
});

test("a swept number becomes an axis", () => {
  const points = [1, 2, 3].map((mips) =>
    studyPoint({ machine: "m", scheme: "s", pes: 8, simulated: mips, set: { mips } }),
  );
  const figures = speedupFigures({ ...readResult(SAMPLES[0]), points });
  expect(figures.map(labels)).toEqual([expect.arrayContaining(["mips"])]);
});

test("results laid over each other are named by what differs", () => {
  const points = () => [1, 2].map((pes) => studyPoint({ scheme: "s", pes, formula: pes }));
  const result = (title, memories) => ({
    title,
    machines: [],
    settings: { memories },
    points: points(),
  });
  const named = (...results) => labels(overlayFigures(results)[0]);
  expect(named(result("a"), result("b"))).toEqual(expect.arrayContaining(["a", "b"]));
  expect(named(result("a", "list"), result("a", "hashed"))).toContain("memories: hashed");
  expect(named(result("a"), result("a"))).toEqual(expect.arrayContaining(["#1", "#2"]));
});
