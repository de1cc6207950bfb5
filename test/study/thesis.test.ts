import { readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { RESULT_MODULES } from "../../src/study/subjects.js";
import { packagePath } from "../../src/support/package.js";
import { verdictOf } from "../../src/support/published.js";

// The ranges take most of the time and decide no verdict. reproduce.test.ts has some.
vi.mock("../../src/study/ranges.js", async (original) => ({
  ...(await original()),
  checksWithRanges: (checksOf, chosen) => checksOf(chosen),
}));

const modules = await Promise.all(
  RESULT_MODULES.map((path) => import(/* @vite-ignore */ `../../src/${path}`)),
);
const RESULTS = modules.flatMap((module) => module.RESULTS);

// What twinlab finds, so that a change shows: no row is a target. Each has the id, the basis, the
// verdict with its cause, which checks hold, our figures, and the same without the fit.
// biome-ignore format: a table
const PINNED = [
  ["sec-2.4.4", "forecast", "differs model", "-+-+-", [1.32,1.18,1.37,1.03,1.23], [1.35,1.19,1.37,1.03,1.23]],
  ["fig-2.7", "arithmetic", "differs lost", "+-++", [0.912,1.42,2.51,0.361]],
  ["fig-2.8", "arithmetic", "differs lost", "+-", [2.15,1550]],
  ["fig-2.11", "arithmetic", "agrees", "++", [1.15,50]],
  ["fig-2.13", "measurement", "differs lost", "-+-", [2.46,1.07,16.2], [2.4,1.07,21.1]],
  ["sec-2.7", "forecast", "differs lost", "-", [7.86]],
  ["sec-3.1", "arithmetic", "agrees", "++", [7.45,17.4]],
  ["sec-3.2.3", "measurement", "differs lost", "--", [130,2.63]],
  ["fig-3.8", "measurement", "fitted", "-+++-", [3.26,5.21,4.49,1,0.799], [2.75,3.63,3.08,1,0.788]],
  ["fig-3.9", "measurement", "agrees", "++", [8.03,1.14], [7.43,1.2]],
  ["fig-3.10", "measurement", "differs lost", "+--", [1.54,3.74,4.3], [2.58,4.96,5.39]],
  ["sec-3.6.2", "measurement", "agrees", "++", [0.999,0.996], [0.998,0.992]],
  ["fig-3.11", "measurement", "differs model", "++-", [72.9,59.1,0.185], [70.9,56.2,0.367]],
  ["fig-3.11-phases", "measurement", "differs model", "+-", [99.3,2.32], [98.6,4.56]],
  ["table-3.2", "measurement", "fitted", "+++-+", [4.29,2.66,1.68,1.83,1.18], [4.15,2.62,1.67,1.82,1.17]],
  ["fig-3.12", "measurement", "differs model", "---", [0.962,2.19,1.23], [0.962,2.19,2.45]],
  ["table-3.3", "measurement", "agrees", "+", [2.52], [2.31]],
  ["eq-4.23", "arithmetic", "agrees", "+++++++++", [60,12,30,64,64,64,62,62,62]],
  ["fig-4.4", "arithmetic", "agrees", "+++++++", [36,22,40,54,64,72,0]],
  ["fig-4.8", "arithmetic", "agrees", "++", [2,2]],
  ["eq-4.47", "arithmetic", "agrees", "+++++", [224,288,1008,512,288]],
  ["sec-4.5.3", "arithmetic", "agrees", "+", [14.9]],
  ["eq-4.55", "arithmetic", "agrees", "++++++", [2048,4096,8192,2048,8192,32768]],
  ["fig-5.3", "arithmetic", "differs paper", "+++-", [362000,22000,2450,471]],
  ["fig-5.4", "measurement", "differs lost", "+-", [56,0.0000756]],
  ["eq-5.30", "forecast", "differs paper", "-", [5.72]],
  ["fig-5.6", "arithmetic", "agrees", "+++", [1.16,1.11,0.969]],
];

const rounded = (value) => (Number.isInteger(value) ? value : Number(value.toPrecision(3)));

test("every result is pinned", () => {
  expect(RESULTS.map(({ id }) => id)).toEqual(PINNED.map(([id]) => id));
});

test("the manual lists the same verdicts", () => {
  const page = readFileSync(packagePath("docs/reproduce.md"), "utf8");
  const [thesis] = page.split("## The other papers");
  const rows = thesis.matchAll(/^\| `(\w+-\d\S*)` *\|.*\| (\w+) +\| (\w+) +\| (\w*) +\|$/gm);
  expect(
    [...rows].map(([, id, basis, ...verdict]) => [id, basis, verdict.join(" ").trim()]),
  ).toEqual(PINNED.map((row) => row.slice(0, 3)));
});

describe.each(PINNED)("%s", (id, basis, verdict, held, figures, unfitted = []) => {
  const result = RESULTS.find((one) => one.id === id);
  let found = null;
  const finding = () => (found ??= result.reproduce());

  test(verdict, async () => {
    const { checks, cause, reason } = await finding();
    const given = verdictOf(await finding());
    expect({
      basis: result.basis,
      verdict: given === "differs" ? `differs ${cause}` : given,
      held: checks.map(({ holds }) => (holds ? "+" : "-")).join(""),
      figures: checks.map(({ value }) => rounded(value)),
      unfitted: checks.flatMap((check) => check.unfitted?.value ?? []).map(rounded),
    }).toEqual({ basis, verdict, held, figures, unfitted });
    if (held.includes("-")) expect(reason).toBeTruthy();
  });

  test("marks every published figure on a chart", async () => {
    const { checks, charts } = await finding();
    const marked = charts
      .flatMap(({ series }) => series.filter(({ kind }) => kind === "published"))
      .flatMap(({ points }) => points.flatMap((point) => Object.values(point)));
    const published = checks.flatMap((check) => check.published.match(/[\d.]+/g) ?? []);
    expect(published.filter((figure) => !marked.includes(Number(figure)))).toEqual([]);
  });
});
