// The demo's report, for a terminal and as a page: what it found, and then the evidence in brief.
import type { StudyPoint, StudyResult } from "../study/result.js";
import { formatTable, wrapText } from "../support/text-table.js";
import { fullSizePoints } from "./curves.js";
import { findings, type Survey } from "./findings.js";
import { footnotes, gapNotes } from "./footnotes.js";
import { type Content, markup } from "./markup.js";
import { type Gallery, list, type Section, withContents } from "./page.js";
import { efficiencyFigures, runTimeFigures, speedupFigures } from "./study-figures.js";
import { baselineLine, figuresTable, foldedDetails, limitList, pointsTable } from "./study-page.js";
import {
  type Column,
  formulaLegend,
  gridOf,
  pointColumns,
  speedupColumns,
} from "./study-tables.js";

const HOST_HEADING = "On this computer";
const MODELS_HEADING = "On the modelled machines";
const KINDS =
  "A formula figure is from an analytical model, a simulated one from the program running on a modelled machine, and a measured one from the clock. The report has the whole curves, what limits each, and the reason for each gap of over 25% between a formula and a run.";

/** The largest point of each curve of some studies, as the rows of one table. */
function summaryOf(results: readonly StudyResult[]): { points: StudyPoint[]; columns: Column[] } {
  const titles = new Map(
    results.flatMap(({ title, points }) => fullSizePoints(points).map((point) => [point, title])),
  );
  const points = [...titles.keys()];
  const workload = {
    head: "workload",
    cell: (point: StudyPoint): string => titles.get(point) ?? "",
  };
  const where = pointColumns({ points }).filter(({ head }) => head !== "copies");
  return { points, columns: [workload, ...where, ...speedupColumns({ points })] };
}

function summaryText(heading: string, results: readonly StudyResult[]): string {
  const { points, columns } = summaryOf(results);
  const notes = footnotes({ points });
  const gaps = gapNotes({ points }).columns.map(({ head, cell }) => ({
    head,
    cell: (point: StudyPoint): string => cell(point) && "yes",
  }));
  const { head, rows } = gridOf(points, [...columns, ...gaps, ...notes.columns]);
  return `${heading}\n\n${formatTable(head, rows)}${notes.texts.map((text) => wrapText(text, "    ")).join("")}`;
}

export function surveyText(survey: Survey): string {
  const points = [...survey.onHost, ...survey.onModels].flatMap((result) => result.points);
  return [
    findings(survey)
      .map((text) => wrapText(`- ${text}`, "  "))
      .join(""),
    summaryText(HOST_HEADING, survey.onHost),
    summaryText(MODELS_HEADING, survey.onModels),
    [...formulaLegend({ points }), KINDS].map((text) => wrapText(text)).join(""),
  ].join("\n");
}

function hostSection(results: readonly StudyResult[], gallery: Gallery): Section {
  const { points, columns } = summaryOf(results);
  const content = [
    pointsTable(points, columns),
    gallery.show(results.flatMap(speedupFigures), "speedup"),
    results.map((result) =>
      foldedDetails(result, result.title, [
        baselineLine(result),
        limitList(result),
        figuresTable(result),
      ]),
    ),
  ];
  return { anchor: "host", heading: HOST_HEADING, content };
}

function modelSection(result: StudyResult, at: number, gallery: Gallery): Section {
  const points = fullSizePoints(result.points);
  const content = [
    baselineLine(result),
    gallery.showAll({
      speedup: speedupFigures(result),
      efficiency: efficiencyFigures(result),
      "run-time": runTimeFigures(result),
    }),
    limitList({ ...result, points }),
    foldedDetails(result, "All the figures, and how to run it again", figuresTable(result)),
  ];
  return {
    anchor: `study-${at + 1}`,
    heading: `${result.title} on the modelled machines`,
    content,
  };
}

export function surveyBody(survey: Survey, gallery: Gallery): Content {
  const host = hostSection(survey.onHost, gallery);
  const models = survey.onModels.map((result, at) => modelSection(result, at, gallery));
  return [
    markup`<section aria-label="Findings">${list(findings(survey))}</section>\n`,
    withContents([host, ...models]),
  ];
}
