import { ACTIVITIES } from "../machines/timeline.js";
import type { StudyPoint, StudyResult } from "../study/result.js";
import { type CsvCell, formatCsv } from "../support/csv-out.js";
import { FIGURE_KINDS } from "../support/figures.js";
import { median } from "../support/statistics.js";
import { breakdownOf, describeSet, TIMED_KINDS } from "./curves.js";
import { usedExtras } from "./study-tables.js";

type Field = [head: string, cell: (point: StudyPoint, result: StudyResult) => CsvCell];

const PARTITION: Field[] = (["machine", "scheme", "pes", "copies"] as const).map((name) => [
  name,
  (point: StudyPoint): CsvCell => point[name],
]);

const CONTEXT: Field[] = [
  ["workload", (_: StudyPoint, result: StudyResult): CsvCell => result.title],
  ["set", describeSet],
  ["copiesAsked", (point: StudyPoint): CsvCell => point.copiesAsked],
];

const DETAILS: Field[] = [
  ["measuredLow", ({ measurement }: StudyPoint): CsvCell => measurement?.low],
  ["measuredHigh", ({ measurement }: StudyPoint): CsvCell => measurement?.high],
  ["measuredRuns", ({ measurement }: StudyPoint): CsvCell => measurement?.seconds.length],
  ["simulatedSeconds", ({ simulation }: StudyPoint): CsvCell => simulation?.seconds],
  ...ACTIVITIES.map(
    (activity): Field => [
      `${activity}Seconds`,
      ({ simulation }: StudyPoint): CsvCell => simulation?.breakdown.total[activity],
    ],
  ),
  ["publishedSource", (point: StudyPoint): CsvCell => point.publishedSource],
  ["notes", (point: StudyPoint): CsvCell => point.notes.map((note) => note.text).join(" ")],
];

/** These follow the extras, so that the columns of release 0.1.0 keep their places. */
const ADDED: Field[] = [
  ["thesisFormula", (point: StudyPoint): CsvCell => point.thesisFormula],
  [
    "measuredSeconds",
    ({ measurement }: StudyPoint): CsvCell => measurement && median(measurement.seconds),
  ],
];

/** A row for each point. The first eight columns are the JSON's fixed fields. */
export function studyCsv(results: readonly StudyResult[]): string {
  const extraKeys = new Set(results.flatMap(usedExtras).map(({ key }) => key));
  const fields: Field[] = [
    ...PARTITION,
    ...FIGURE_KINDS.map((kind): Field => [kind, (point: StudyPoint): CsvCell => point[kind]]),
    ...CONTEXT,
    ...DETAILS,
    ...[...extraKeys].map((key): Field => [key, (point: StudyPoint): CsvCell => point.extras[key]]),
    ...ADDED,
  ];
  const rows = results.flatMap((result) =>
    result.points.map((point) => fields.map(([, cell]) => cell(point, result))),
  );
  return formatCsv([fields.map(([head]) => head), ...rows]);
}

/** A row of seconds for each PE of each point, or undefined if no point has them. */
export function breakdownCsv(results: readonly StudyResult[]): string | undefined {
  const fields = [...PARTITION, ...CONTEXT];
  const rows = results.flatMap((result) =>
    result.points.flatMap((point) => {
      const leading = fields.map(([, cell]) => cell(point, result));
      return TIMED_KINDS.flatMap((kind) =>
        (breakdownOf(point, kind)?.perPe ?? []).map((use, pe) => [
          ...leading,
          kind,
          pe,
          ...ACTIVITIES.map((activity) => use[activity]),
        ]),
      );
    }),
  );
  if (rows.length === 0) return undefined;
  return formatCsv([[...fields.map(([head]) => head), "kind", "pe", ...ACTIVITIES], ...rows]);
}
