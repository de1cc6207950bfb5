// The rows that the terminal and the page both show.

import type { TimeSpent } from "../machines/timeline.js";
import { ACTIVITIES, type Activity } from "../machines/timeline.js";
import type { MachineRecord, StudyPoint, StudyResult } from "../study/result.js";
import { type ExtraFigure, type FigureKind, formatFigure } from "../support/figures.js";
import { median } from "../support/statistics.js";
import { breakdownOf, describeSet, groupBy, TIMED_KINDS } from "./curves.js";
import { elapsed } from "./limits.js";

/** As much of a result as its columns depend on. */
type Rows = Pick<StudyResult, "points" | "fits">;

export interface Grid {
  head: string[];
  rows: string[][];
}

export interface Column {
  head: string;
  cell(point: StudyPoint): string;
}

export const ACTIVITY_NAMES: Record<Activity, string> = {
  match: "matching",
  resolve: "conflict resolution",
  act: "actions",
  compute: "computing",
  communicating: "communication",
  idle: "idle",
};

export function gridOf(points: readonly StudyPoint[], columns: readonly Column[]): Grid {
  return {
    head: columns.map((column) => column.head),
    rows: points.map((point) => columns.map((column) => column.cell(point))),
  };
}

export function filled(points: readonly StudyPoint[], columns: Column[]): Column[] {
  return columns.filter((column) => points.some((point) => column.cell(point) !== ""));
}

function figure(value: number | null | undefined, unit?: ExtraFigure["unit"]): string {
  return value === null || value === undefined ? "" : formatFigure(value, unit);
}

/** The columns that say which point a row is. */
export function pointColumns({ points, fits }: Rows): Column[] {
  return filled(points, [
    { head: "machine", cell: (point: StudyPoint): string => point.machine ?? "" },
    { head: "set", cell: describeSet },
    { head: fits ? "series" : "scheme", cell: (point: StudyPoint): string => point.scheme },
    { head: "PEs", cell: (point: StudyPoint): string => String(point.pes) },
    { head: "copies", cell: (point: StudyPoint): string => String(point.copies ?? "") },
  ]);
}

function runTimeOf({ measurement }: StudyPoint): string {
  return figure(measurement && median(measurement.seconds), "seconds");
}

function spreadOf({ measured, measurement }: StudyPoint): string {
  if (!measurement || measured === null) return "";
  const { low, high, seconds } = measurement;
  if (seconds.length === 1) return "1 run";
  return `${formatFigure(low)}–${formatFigure(high)}, ${seconds.length} runs`;
}

export function speedupColumns({ points, fits }: Rows): Column[] {
  const column = (field: FigureKind | "thesisFormula", head: string = field): Column => ({
    head,
    cell: (point: StudyPoint): string => figure(point[field]),
  });
  return filled(points, [
    ...(fits ? [{ head: "run time", cell: runTimeOf }] : []),
    column("thesisFormula", "thesis\nformula"),
    column("formula", fits ? "fitted\nformula" : "formula"),
    column("simulated"),
    column("measured"),
    { head: "spread", cell: spreadOf },
    column("published"),
  ]);
}

/** Tells the two formulas apart, where a result has both. */
export function formulaLegend({ points }: Rows): string[] {
  if (points.every((point) => figure(point.thesisFormula) === "")) return [];
  return ["thesis formula: the thesis's own model, or its ideal; formula: twinlab's estimate"];
}

/** The extra figures that some point has. */
export function usedExtras({ extraFigures, points }: StudyResult): ExtraFigure[] {
  return extraFigures.filter(({ key }) => points.some(({ extras }) => Object.hasOwn(extras, key)));
}

export function extraColumns(result: StudyResult): Column[] {
  return usedExtras(result).map(({ key, label, kind, unit }) => ({
    head: `${label}\n${kind}`,
    cell: (point: StudyPoint): string => figure(point.extras[key], unit),
  }));
}

/** "label: meaning" for each extra column, once. */
export function extraLegend(result: StudyResult): string[] {
  return groupBy(usedExtras(result), (extra) => extra.label).flatMap((namesakes) => {
    const [{ label, meaning }] = namesakes;
    if (namesakes.every((extra) => extra.meaning === meaning)) return [`${label}: ${meaning}`];
    return namesakes.map((extra) => `${label}, ${extra.kind}: ${extra.meaning}`);
  });
}

/** Where the time went at each point, as shares: over all PEs and, if asked, on each. */
export function timeGrid(result: StudyResult, eachPe: boolean): Grid {
  const leading = pointColumns(result);
  const entries = result.points.flatMap((point) =>
    TIMED_KINDS.flatMap((kind) => {
      const breakdown = breakdownOf(point, kind);
      return breakdown ? [{ point, kind, ...breakdown }] : [];
    }),
  );
  const used = ACTIVITIES.filter((activity) => entries.some(({ total }) => total[activity] > 0));
  const rows = entries.flatMap(({ point, kind, total, perPe }) => {
    const row = (pe: string, use: TimeSpent, count: number): string[] => [
      ...leading.map((column) => column.cell(point)),
      kind,
      ...(eachPe ? [pe] : []),
      formatFigure(elapsed(use) / count, "seconds"),
      ...used.map((activity) => formatFigure(use[activity] / elapsed(use) || 0, "share")),
    ];
    const own = eachPe && perPe.length > 1 ? perPe.map((use, pe) => row(`${pe}`, use, 1)) : [];
    return [row("all", total, perPe.length), ...own];
  });
  const heads = ["kind", ...(eachPe ? ["PE"] : []), "elapsed", ...used];
  return { head: [...leading.map((column) => column.head), ...heads], rows };
}

export function describeSettings({ settings }: StudyResult): string {
  return Object.entries(settings)
    .map(([name, value]) => `${name}: ${value}`)
    .join("; ");
}

/** "31 constants: 2 published, 29 assumed". */
export function countConstants({ numbers }: MachineRecord): string {
  const statuses = Object.values(numbers).map((number) => number.status);
  const counts = [...new Set(statuses)]
    .sort()
    .map((status) => `${statuses.filter((other) => other === status).length} ${status}`);
  return `${statuses.length} constants: ${counts.join(", ")}`;
}
