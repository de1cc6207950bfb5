// A study as text for a terminal.
import type { StudyResult } from "../study/result.js";
import { rangeKeys } from "../support/figures.js";
import { formatTable, wrapText } from "../support/text-table.js";
import { footnotes, GAPS_TITLE, gapNotes } from "./footnotes.js";
import { gainFigures } from "./gains.js";
import { limitsOf } from "./limits.js";
import {
  type Column,
  countConstants,
  describeSettings,
  extraColumns,
  extraLegend,
  formulaLegend,
  gridOf,
  pointColumns,
  speedupColumns,
  timeGrid,
} from "./study-tables.js";

/** Extra figures get a table of their own rather than make lines longer than this. */
const WIDEST_TABLE = 110;
/** More notes on gaps than this would push the table off the screen. */
const MOST_GAPS = 8;

function tableOf(result: StudyResult, columns: Column[]): string {
  const { head, rows } = gridOf(result.points, [...pointColumns(result), ...columns]);
  return formatTable(head, rows);
}

function figureTables(result: StudyResult): string[] {
  const [speedups, extras] = [speedupColumns(result), extraColumns(result)];
  const notes = [...gapNotes(result).columns, ...footnotes(result).columns];
  const whole = tableOf(result, [...speedups, ...extras, ...notes]);
  const fits = whole.split("\n").every((line) => line.length <= WIDEST_TABLE);
  if (fits || extras.length === 0) return [whole];
  // What special hardware gains would be lost among the workload's own figures.
  const gains = gainFigures(result).flatMap(({ key }) => [key, ...rangeKeys(key)]);
  const apart = [true, false].flatMap((isGain) => {
    const extraFigures = result.extraFigures.filter(({ key }) => gains.includes(key) === isGain);
    const columns = extraColumns({ ...result, extraFigures });
    const points = result.points.filter((point) => columns.some(({ cell }) => cell(point) !== ""));
    return columns.length > 0 ? [tableOf({ ...result, points }, columns)] : [];
  });
  return [tableOf(result, [...speedups, ...notes]), ...apart];
}

function lines(texts: string[]): string {
  return texts.map((text) => wrapText(text, "    ")).join("");
}

function gapLines(result: StudyResult): string {
  const { texts } = gapNotes(result);
  if (texts.length === 0) return "";
  const shown = texts.length > MOST_GAPS ? texts.slice(0, MOST_GAPS - 1) : texts;
  const rest = texts.length - shown.length;
  const more = rest > 0 ? [`The other ${rest} are in the output of --json, --csv and --out.`] : [];
  return lines([`${GAPS_TITLE}:`, ...shown, ...more]);
}

function headingOf({ title, baseline }: StudyResult): string {
  return `${title}: speed-up over ${baseline}`;
}

function timeTable(result: StudyResult): string {
  const { head, rows } = timeGrid(result, true);
  return rows.length > 0 ? `Where the time went\n\n${formatTable(head, rows)}` : "";
}

export function studyText(result: StudyResult, withBreakdown: boolean = false): string {
  const settings = describeSettings(result);
  const limits = limitsOf(result).map(({ name, text }) => `${name}: ${text}`);
  const notes = footnotes(result).texts;
  const models = result.machines.map(
    (model) => `The model of ${model.name} has ${countConstants(model)}.`,
  );
  const blocks = [
    lines([headingOf(result), ...(settings ? [settings] : [])]),
    ...figureTables(result),
    lines([...formulaLegend(result), ...extraLegend(result), ...notes, ...models]),
    gapLines(result),
    withBreakdown ? timeTable(result) : "",
    lines(limits),
  ];
  return blocks.filter(Boolean).join("\n");
}
