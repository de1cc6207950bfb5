import { readFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { findings } from "../../src/report/findings.js";
import { readResult } from "../../src/report/read-result.js";
import { surveyBody, surveyText } from "../../src/report/survey.js";
import { writeReport } from "../../src/report/write-report.js";
import { studyPoint } from "../../src/study/result.js";
import { scratchFolder } from "../support/cli.js";
import { SAMPLES } from "./samples.js";

const SAMPLE = readResult(SAMPLES[0]);
const { simulation } = SAMPLE.points.find((point) => point.simulation);
const study = (title, points) => ({
  ...SAMPLE,
  title,
  points: points.map((point) => studyPoint({ scheme: "s", simulation, ...point })),
});

function surveyOf(cores) {
  const host = (title, measured) =>
    study(
      title,
      [
        { machine: "host", pes: 1, formula: 1, simulated: 1, measured: 1 },
        { machine: "host", pes: 2, formula: 1.9, simulated: 1.2, measured },
      ].slice(0, cores),
    );
  const models = (title) =>
    study(title, [
      { machine: "m", pes: 4, thesisFormula: 4, formula: 2.2, simulated: 2 },
      { machine: "m", pes: 64, simulated: 50, notes: [{ kind: "extrapolation", text: "Far." }] },
      {
        machine: "n",
        pes: 8,
        thesisFormula: 8,
        formula: 6.5,
        simulated: 5,
        ...(title === "x" && { published: 7, publishedSource: "Table 1" }),
      },
    ]);
  return {
    onHost: [host("a", 1.5), host("b", 0.8), host("c", 1.2)],
    onModels: ["x", "y", "z"].map(models),
  };
}

test("the findings are worked out from the results", () => {
  const [clock, models, formulas, papers] = findings(surveyOf(2));
  expect(clock).toMatch(/On 2 threads.*1\.50× for a, 0\.80× for b and 1\.20× for c/);
  expect(clock).toContain("median of 20% over 3 points, and 50% at worst (b on 2 PEs of host)");
  expect(models).toContain("x from 2.00× on 4 PEs of m to 5.00× on 8 PEs of n");
  expect(formulas).toMatch(
    /median of 20% over 6 points, and 30%.*thesis.*80% over 6 points, and 100%/,
  );
  expect(papers).toMatch(/^For x on 8 PEs of n.* 7\.00× \(Table 1\).* 5\.00×\.$/);
});

test("the terminal has the findings first, and the three kinds in one row for each workload", () => {
  expect(surveyText(surveyOf(2))).toMatch(
    /^- On 2 threads.*\nb +host +s +2 +1\.90 +1\.20 +0\.80\n/s,
  );
  expect(surveyText(surveyOf(1))).toMatch(
    /^- .*no speed-up was measured.*\nb +host +s +1( +1\.00){3}\n/s,
  );
});

test.each([1, 2])("on %i cores the page has findings, contents and a dozen charts", (cores) => {
  const survey = surveyOf(cores);
  const layOut = (gallery) => surveyBody(survey, gallery);
  const file = writeReport(scratchFolder(), Object.values(survey).flat(), { layOut });
  const { document } = parseHTML(readFileSync(file, "utf8"));
  const all = (selector) => [...document.querySelectorAll(selector)];
  expect(all("h1 + section li").map((item) => item.textContent)).toEqual(findings(survey));
  expect(all("section + nav a").map((link) => link.getAttribute("href"))).toEqual(
    all("h2").map(({ id }) => `#${id}`),
  );
  expect(all("h2")).toHaveLength(4);
  expect(all("figure")).toHaveLength(12);
});
