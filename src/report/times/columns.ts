// Finds which columns of a user's table hold the PEs, the times and the names of series.
import { clip } from "../../support/errors.js";
import { listed } from "../../support/phrases.js";
import { isNumber, type Table } from "../../support/table.js";
import { groupBy } from "../curves.js";
import { clockSeconds, splitUnit, unitNamed } from "./durations.js";

/** Columns that the user named, each by its heading or its number from 1. */
export interface ColumnChoice {
  pesColumn?: string;
  timeColumn?: string[];
  seriesColumn?: string[];
}

export interface Columns {
  pes: number;
  /** Several are repeated runs, or else a series each. */
  times: number[];
  areRepeats: boolean;
  series: number[];
  /** One that gives each row's unit of time. */
  unit?: number;
}

/** In each list, an earlier kind of word outranks a later one. */
const PES_WORDS = [
  /^(n|num)?(pes?|threads?|procs?|processors?|process(es)?|cores?|cpus?|gpus?|ranks|workers?|tasks|jobs)$|^(np|nt|スレッド数?|プロセッサ数?|线程数?|kerne|prozessoren|prozesse|hilos)$/,
  /^(n|num)?(nodes?|machines|hosts)$/,
  /^p$/,
  /^n$/,
];
const TIME_WORDS = [
  /^(wall|walltime|wallclock|real|elapsed)$/,
  /^(times?|timings?|runtime|duration|t|zeit|laufzeit|dauer|temps|durée|tiempo|tempo|время|(実行)?時間|时间)$/,
  /^median$/,
  /^(mean|avg|average)$/,
];
const RUN_WORD =
  /^(runs?|trials?|reps?|repeat|repetition|replicate|try|attempt|samples?|seed|iter|iteration|lauf)$/;
/** Figures that are worked out from times, or that grow as times fall. */
const NOT_A_TIME =
  /^(speedup|speed|efficiency|throughput|rate|per|[mgt]?flops|ops|std|stdev|stddev|sd|err|error|variance|user|sys|system|date|timestamp|start|end)$/;
const SERIES_WORD = /^(series|name|label|variant|version|program|scheme|method|algorithm|machine)$/;

export const KNOWN_HEADINGS: readonly string[] = ["pes", "threads", "procs", "seconds", "time"];

export function isPesHeading(cell: string): boolean {
  const words = cell.toLowerCase().match(/\p{L}+/gu) ?? [];
  return words.some((word) => PES_WORDS.some((kind) => kind.test(word)));
}

const headingOf = (table: Table, column: number): string => table.header?.cells[column] ?? "";

/** "time/s" is a time in seconds, but "ops/s" is a rate. */
const RATE = /(?<!\b(?:t|time|zeit)\s*)\/\s*s(?:ec)?\b/;

function wordsOf(table: Table, column: number): string[] {
  const spaced = headingOf(table, column).replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  return (
    spaced
      .normalize("NFC")
      .toLowerCase()
      .replace(RATE, " per")
      .match(/\p{L}+/gu) ?? []
  );
}

/** The unit that a heading names, in seconds. "min" beside other words may mean the minimum. */
export function headingUnit(table: Table, column: number): number | undefined {
  const bracketed = /[([](\p{L}+)[)\]]/u.exec(headingOf(table, column))?.[1] ?? "";
  const words = wordsOf(table, column).filter((word) => word !== "min");
  return [bracketed, ...words.reverse()].map(unitNamed).find((unit) => unit !== undefined);
}

export function isTimeText(cell: string): boolean {
  return isNumber(splitUnit(cell).text) || clockSeconds(cell) !== undefined;
}

const has = (table: Table, column: number, word: RegExp): boolean =>
  wordsOf(table, column).some((one) => word.test(one));

/** Most, not all, so that a bad cell is reported at its place. */
function isNumeric({ rows }: Table, column: number): boolean {
  const cells = rows.map((row) => row.cells[column]).filter(Boolean);
  return cells.length > 0 && cells.filter(isTimeText).length * 2 >= cells.length;
}

function best(table: Table, among: number[], ranks: readonly RegExp[]): number[] {
  const ranked = ranks.map((word) => among.filter((column) => has(table, column, word)));
  return ranked.find((columns) => columns.length > 0) ?? [];
}

function named(table: Table, name: string): number {
  const place = /^\d+$/.test(name) ? Number(name) : 0;
  return (
    table.findColumn(name) ?? (place >= 1 && place <= table.width ? place - 1 : table.column(name))
  );
}

function unclear(table: Table, what: string, option: string, among: readonly number[]): Error {
  const names = among.map((column) => clip(headingOf(table, column) || String(column + 1)));
  const choice = names.length > 0 ? `, among ${listed(names, 12)}` : "";
  return table.error(
    table.header,
    `cannot tell which column holds ${what}${choice}. Name it with ${option}.`,
  );
}

function findPes(table: Table, free: number[]): number {
  const counts = free.filter(
    (column) =>
      headingUnit(table, column) === undefined &&
      !TIME_WORDS.some((word) => has(table, column, word)),
  );
  const varies = (column: number): boolean =>
    table.rows.some(({ cells }) => cells[column] !== table.rows[0].cells[column]);
  const found = best(table, counts, PES_WORDS);
  const likely = found.length > 1 ? found.filter(varies) : found;
  if (likely.length === 1) return likely[0];
  const numeric = free.filter((column) => isNumeric(table, column));
  const unnamed = counts.filter((column) => numeric.includes(column));
  if (found.length === 0 && unnamed.length > 0 && (numeric.length <= 2 || unnamed.length === 1))
    return unnamed[0];
  throw unclear(table, "the number of PEs", "--pes-column", found.length > 0 ? found : free);
}

function findTimes(table: Table, free: number[]): number[] {
  const possible = free.filter((column) => !has(table, column, NOT_A_TIME));
  const numeric = possible.filter((column) => isNumeric(table, column));
  const inUnits = possible.filter((column) => headingUnit(table, column) !== undefined);
  const timed = possible.filter(
    (column) => inUnits.includes(column) || has(table, column, TIME_WORDS[1]),
  );
  const found = [
    best(table, possible, TIME_WORDS.slice(0, 1)),
    best(table, timed, TIME_WORDS.slice(2)),
    timed,
    best(table, numeric, TIME_WORDS.slice(2)),
    numeric.filter((column) => has(table, column, RUN_WORD) && /\d/.test(headingOf(table, column))),
    numeric.length === 1 ? numeric : [],
  ].find((columns) => columns.length > 0);
  if (!found) throw unclear(table, "the run times", "--time-column", free);
  return found;
}

/** Whether the column parts runs on the same PEs into curves, as a program's name or a size does. */
function partsIntoCurves(
  table: Table,
  column: number,
  before: readonly number[],
  pes: number,
): boolean {
  const groupsBy = (columns: readonly number[]): (typeof table.rows)[] =>
    groupBy(table.rows, ({ cells }) => JSON.stringify(columns.map((at) => cells[at])));
  const curves = groupsBy([...before, column]).filter((rows) =>
    rows.some(({ cells }) => cells[pes] !== rows[0].cells[pes]),
  );
  if (curves.flat().length * 2 <= table.rows.length) return false;
  if (has(table, column, SERIES_WORD)) return groupsBy([column]).length > 1;
  return groupsBy([...before, pes, column]).length > groupsBy([...before, pes]).length;
}

function findSeries(table: Table, free: number[], pes: number): number[] {
  const series: number[] = [];
  for (const column of free) {
    const isOther = [RUN_WORD, NOT_A_TIME, ...TIME_WORDS].some((word) => has(table, column, word));
    if (!isOther && partsIntoCurves(table, column, series, pes)) series.push(column);
  }
  return series;
}

/** As in "run 2" or "time2 (ms)", but not "200 rules (s)". */
function isNumberedRun(table: Table, column: number): boolean {
  return wordsOf(table, column).every(
    (word) =>
      unitNamed(word) !== undefined ||
      [RUN_WORD, ...TIME_WORDS.slice(0, 2)].some((kind) => kind.test(word)),
  );
}

export function findColumns(table: Table, choice: ColumnChoice): Columns {
  const chosen = (names?: string[]): number[] | undefined =>
    names?.map((name) => named(table, name));
  const [times, series] = [chosen(choice.timeColumn), chosen(choice.seriesColumn)];
  const all = [...Array(table.width).keys()];
  const unit = all.find(
    (at) =>
      !series?.includes(at) && table.rows.every(({ cells }) => unitNamed(cells[at]) !== undefined),
  );
  const without = (...taken: number[]): number[] =>
    all.filter((at) => ![...taken, unit, ...(times ?? []), ...(series ?? [])].includes(at));
  const pes =
    choice.pesColumn === undefined ? findPes(table, without()) : named(table, choice.pesColumn);
  const timed = times ?? findTimes(table, without(pes));
  return {
    pes,
    unit,
    times: timed,
    areRepeats: timed.length === 1 || timed.every((column) => isNumberedRun(table, column)),
    series: series ?? findSeries(table, without(pes, ...timed), pes),
  };
}
