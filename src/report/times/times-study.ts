// A user's own run times as a study, so that they are stored and drawn like any other.
import { basename } from "node:path";
import {
  type AmdahlFit,
  RESULT_VERSION,
  type StudyPoint,
  type StudyResult,
  studyPoint,
} from "../../study/result.js";
import { InputError } from "../../support/errors.js";
import type { Note } from "../../support/figures.js";
import { counted, grouped } from "../../support/phrases.js";
import { median } from "../../support/statistics.js";
import { groupBy } from "../curves.js";
import { amdahlSpeedup, fitAmdahl } from "./amdahl.js";
import type { Run, Times } from "./read-times.js";

const MOST_SERIES = 64;
const MOST_POINTS = 10_000;
const FITTED: Note = {
  kind: "remark",
  text: "The formula is Amdahl's law, fitted to these times.",
};
const ALONE: Note = { kind: "remark", text: "Its series has one count of PEs, so no speed-up." };

function seriesOf(scheme: string, runs: Run[]): { points: StudyPoint[]; fit?: AmdahlFit } {
  const counts = groupBy(runs, ({ pes }) => String(pes))
    .map((same) => ({ pes: same[0].pes, all: same.map(({ seconds }) => seconds) }))
    .map((count) => ({ ...count, seconds: median(count.all) }))
    .sort((a, b) => a.pes - b.pes);
  const [baseline] = counts;
  const fit = counts.length > 1 ? fitAmdahl(scheme, counts) : undefined;
  const points = counts.map(({ pes, all, seconds }) => {
    const sorted = all.toSorted((a, b) => a - b);
    return studyPoint({
      scheme,
      pes,
      formula: fit ? amdahlSpeedup(fit, pes) : null,
      measured: fit ? baseline.seconds / seconds : null,
      notes: [fit ? FITTED : ALONE],
      measurement: {
        seconds: all,
        baselineSeconds: baseline.all,
        low: baseline.seconds / sorted[sorted.length - 1],
        high: baseline.seconds / sorted[0],
      },
    });
  });
  return { points, fit };
}

export function timesStudy(file: string, { runs, reading }: Times): StudyResult {
  const title = basename(file);
  const groups = groupBy(runs, (run) => run.series);
  const refuse = (reason: string): InputError => new InputError(reason, { file });
  if (groups.length > MOST_SERIES) {
    throw refuse(
      `it has ${grouped(groups.length)} series, and the limit is ${MOST_SERIES}. Split the file, or choose with --series-column.`,
    );
  }
  const series = groups.map((group) => seriesOf(group[0].series || title, group));
  const points = series.flatMap((one) => one.points);
  const fits = series.flatMap(({ fit }) => fit ?? []);
  if (fits.length === 0) throw refuse("a speed-up needs times for at least two numbers of PEs.");
  if (points.length > MOST_POINTS) {
    throw refuse(
      `it has ${grouped(points.length)} points, and the limit is ${grouped(MOST_POINTS)}.`,
    );
  }
  const [fewest, ...others] = new Set(fits.map((fit) => fit.baselinePes));
  const own = series.length > 1 ? "each series' own time" : "the time";
  return {
    version: RESULT_VERSION,
    title,
    baseline: `${own} on ${others.length > 0 ? "its fewest PEs" : counted(fewest, "PE")}`,
    settings: reading,
    extraFigures: [],
    machines: [],
    points,
    fits,
  };
}
