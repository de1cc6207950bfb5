// A table with a row for each concept, and a column for each category.
import { basename } from "node:path";
import { clip, describeAt } from "../../support/errors.js";
import { counted, listed } from "../../support/phrases.js";
import { sumOf } from "../../support/statistics.js";
import { isNumber, type Row, type Table } from "../../support/table.js";
import type { TextOptions } from "../../support/text.js";
import { type BaseData, foldWord } from "../base-data.js";
import { ConceptRows } from "./concept-rows.js";

export const CONCEPT_NAMES: readonly string[] = [
  "concept",
  "word",
  "name",
  "item",
  "term",
  "title",
];
export const TAG_NAMES: readonly string[] = [
  "category",
  "categories",
  "tag",
  "tags",
  "feature",
  "attribute",
];
const YES = /^(y|yes|t|true|x|✓|✔)$/i;
const NO = /^(n|no|f|false)$/i;
const ROW_NUMBER = /^(|#|no\.?|index|id|.*[ _]id|unnamed: 0)$/i;
// Assumed: the share of a row's squared length, and of the rows, at which one column is all that counts.
const NEARLY_ALL = 0.95;
const MOST_ROWS = 0.75;

export const isGap = (cell: string): boolean => /^(|\?|-|na|n\/a|nan|null)$/i.test(cell);
export const isYesOrNo = (cell: string): boolean => YES.test(cell) || NO.test(cell);

/** A cell without a weight may list several tags. */
export function tagsIn(cell: string): string[] {
  return cell
    .split(/[,;|]/)
    .map((tag) => tag.trim())
    .filter((tag) => tag !== "");
}

/** The column that is named for it, or else the first of text, or else the first. */
function nameColumn(table: Table): number {
  const isText = (column: number): boolean =>
    table.rows.some(
      ({ cells: { [column]: cell } }) => !(isGap(cell) || isNumber(cell) || isYesOrNo(cell)),
    );
  const named = table.findColumn(...CONCEPT_NAMES);
  if (named !== undefined && isText(named)) return named;
  return Math.max(
    0,
    table.rows[0].cells.findIndex((_, column) => isText(column)),
  );
}

/** A stray word among numbers is a slip, and is refused where it stands. */
function holdsWeights({ rows }: Table, column: number): boolean {
  const given = rows.map(({ cells }) => cells[column]).filter((cell) => !isGap(cell));
  const numbers = given.filter(isNumber).length;
  return numbers * 2 >= given.length || numbers + given.filter(isYesOrNo).length === given.length;
}

type CellReader = (row: Row) => [category: number, weight: number][];

/** A column of numbers, or of yes and no, is one category. One of text has a category for each value. */
function cellReader(
  table: Table,
  column: number,
  numberOf: (category: string) => number,
): CellReader {
  const heading = table.header?.cells[column] || `d${column}`;
  if (holdsWeights(table, column)) {
    const category = numberOf(heading);
    return (row) => {
      const cell = row.cells[column];
      if (isGap(cell) || NO.test(cell)) return [];
      return [[category, YES.test(cell) ? 1 : table.number(row, column)]];
    };
  }
  const isTags = !table.header || TAG_NAMES.includes(foldWord(heading).replace(/[\s_]*\d+$/, ""));
  return ({ cells }) =>
    tagsIn(isGap(cells[column]) ? "" : cells[column]).map((tag) => [
      numberOf(isTags ? tag : `${heading}=${tag}`),
      1,
    ]);
}

/** A category that is nearly all of most rows, though they have others, as a population is beside a rate. */
function overwhelming(vectors: readonly Map<number, number>[]): number | undefined {
  const wins = new Map<number, number>();
  for (const vector of vectors) {
    const squares = sumOf([...vector.values()], (weight) => weight ** 2);
    for (const [category, weight] of vector) {
      if (vector.size > 1 && weight ** 2 > NEARLY_ALL * squares) {
        wins.set(category, (wins.get(category) ?? 0) + 1);
      }
    }
  }
  return [...wins].find(([, count]) => count > MOST_ROWS * vectors.length)?.[0];
}

export function readWide(table: Table, { onWarning }: TextOptions): BaseData {
  const { file, header, rows } = table;
  const warn = (message: string, row?: Row): void =>
    onWarning?.(describeAt(`warning: ${message}`, { file, line: row?.line }));
  const categories: string[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (category: string): number => {
    const number = numbers.get(foldWord(category)) ?? categories.push(category) - 1;
    numbers.set(foldWord(category), number);
    return number;
  };
  const name = nameColumn(table);
  const used = Array.from({ length: table.width }, (_, column) => column).filter((column) => {
    const isId =
      column !== name &&
      header !== undefined &&
      ROW_NUMBER.test(header.cells[column]) &&
      new Set(rows.map(({ cells }) => cells[column])).size === rows.length;
    if (isId)
      warn(`${table.describeColumn(column)} only numbers the rows, so it is left out.`, header);
    return column !== name && !isId;
  });
  const texts = used.filter((column) => !holdsWeights(table, column));
  if (texts.length > 0 && texts.length < used.length) {
    const which = listed(texts.map((column) => table.describeColumn(column)));
    warn(`each text in ${which} counts as a category of weight 1.`, header);
  }
  const readers = used.map((column) => cellReader(table, column, numberOf));
  const vectors = rows.map((row) => {
    const sums = new Map<number, number>();
    for (const [category, weight] of readers.flatMap((read) => read(row))) {
      if (weight !== 0) sums.set(category, (sums.get(category) ?? 0) + weight);
    }
    return sums;
  });
  const unknown = rows.filter(({ cells }) =>
    used.some((at) => /^[?n]/i.test(cells[at]) && isGap(cells[at])),
  );
  if (unknown.length > 0) {
    warn(
      `missing values count as 0, in ${counted(unknown.length, "row")} from "${clip(unknown[0].cells[name])}" on.`,
      unknown[0],
    );
  }
  const largest = overwhelming(vectors);
  if (largest !== undefined) {
    warn(
      `column ${clip(categories[largest])} is so much larger than the others that most similarities will be near 1. Give the columns like scales, or leave it out.`,
      header,
    );
  }
  const base = new ConceptRows(file, categories);
  for (const [at, sums] of vectors.entries()) {
    const columns = [...sums.keys()].sort((a, b) => a - b);
    base.add(
      rows[at].cells[name],
      rows[at].line,
      columns.map((column) => sums.get(column) ?? 0),
      columns,
    );
  }
  return base.finish(`${basename(file)}, as a wide table`, onWarning);
}
