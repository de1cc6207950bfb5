// A user's own concepts: tells the layouts apart, and reads the one with a row for each weight or tag.
import { basename } from "node:path";
import { clip, describeAt } from "../../support/errors.js";
import { readText } from "../../support/files.js";
import { listed } from "../../support/phrases.js";
import { isNumber, type Row, type Table } from "../../support/table.js";
import { TABLE_LIMIT } from "../../support/table-file.js";
import type { TextOptions } from "../../support/text.js";
import { type BaseData, foldWord } from "../base-data.js";
import { WeightCollector } from "../from-weights.js";
import { parseSpacedTable } from "./spaced-table.js";
import { isWordVectors, readWordVectors } from "./vectors.js";
import { CONCEPT_NAMES, isGap, isYesOrNo, readWide, TAG_NAMES, tagsIn } from "./wide.js";

const WEIGHT_NAMES = ["weight", "score", "count", "frequency", "freq", "strength", "value"];
const LAYOUTS =
  "Give the columns concept, category and (if you have it) weight; or a concept in each row and a category in each column.";

interface Columns {
  concept: number;
  category: number;
  weight?: number;
}

/** A first row is data if its numbers are weights like those below, or one of its cells comes again. */
function isHeaded([first, ...rest]: readonly Row[], onGuess: (guess: boolean) => void): boolean {
  const { cells } = first;
  const known = [...CONCEPT_NAMES, ...TAG_NAMES];
  if (cells[0] === "" || known.includes(foldWord(cells[0]))) return true;
  const numbers = cells.filter(isNumber).map(Number);
  const countsUp = numbers.length > 2 && numbers.every((value, at) => value === numbers[0] + at);
  if (numbers.length > 0)
    return countsUp || (numbers.length < cells.length - 1 && cells.length > 3) || isYears(numbers);
  const comesAgain = (cell: string, at: number): boolean =>
    rest.some((row) => row.cells[at] === cell);
  if (cells.length <= 2) return cells.length === 1 || !cells.some(comesAgain);
  if (cells.slice(1).every((cell) => /^(yes|no|true|false)$/i.test(cell))) return false;
  if (rest.some((row) => row.cells.some((cell) => isNumber(cell) || isYesOrNo(cell)))) return true;
  // Among rows of nothing but words, headings look like any other.
  const guess = !cells.some(comesAgain);
  onGuess(guess);
  return guess;
}

function isYears(numbers: readonly number[]): boolean {
  return numbers.length > 1 && numbers.every((value) => value > 1800 && value < 2200);
}

/** The columns of a table with a row for each weight or tag, or nothing if it is a wide one. */
function longColumns(table: Table): Columns | undefined {
  const { rows, width } = table;
  const all = Array.from({ length: width }, (_, column) => column);
  const isNumeric = (column: number): boolean =>
    rows.some(({ cells }) => isNumber(cells[column])) &&
    rows.every(({ cells }) => isGap(cells[column]) || isNumber(cells[column]));
  const [concept, category] = [table.findColumn("concept"), table.findColumn("category")];
  const named = table.findColumn(...WEIGHT_NAMES);
  if (concept !== undefined && category !== undefined && (named !== undefined || width <= 3)) {
    const others = all.filter((column) => column !== concept && column !== category);
    return { concept, category, weight: named ?? others.find(isNumeric) };
  }
  const texts = all.filter((column) => column !== named && !isNumeric(column));
  const numbers = all.filter((column) => !texts.includes(column));
  if (texts.length !== 2 || numbers.length > (named === undefined ? 1 : 2)) return undefined;
  const isSwapped =
    table.findColumn(...CONCEPT_NAMES) === texts[1] && table.findColumn(...TAG_NAMES) === texts[0];
  const [first, second] = isSwapped ? texts.toReversed() : texts;
  const repeats = new Set(rows.map(({ cells }) => cells[first])).size < rows.length;
  const isTags = table.findColumn(...TAG_NAMES) === second;
  if (width > 2 && table.header && !repeats && !(isTags && named !== undefined)) return undefined;
  const isRowNumber = (column: number): boolean =>
    /^(id|index|#|)$/i.test(table.header?.cells[column] ?? "-");
  return {
    concept: first,
    category: second,
    weight: named ?? numbers.find((column) => !isRowNumber(column)),
  };
}

function readLong(table: Table, columns: Columns, { onWarning }: TextOptions): BaseData {
  const { concept, category, weight } = columns;
  const { file, header } = table;
  const unused = header?.cells.filter((_, at) => ![concept, category, weight].includes(at)) ?? [];
  if (unused.length > 0) {
    const names = listed(unused.map((name) => `"${clip(name)}"`));
    onWarning?.(
      describeAt(`warning: these columns are not used: ${names}.`, { file, line: header?.line }),
    );
  }
  const collector = new WeightCollector(file, onWarning);
  for (const row of table.rows) {
    const { cells, line } = row;
    const given = weight === undefined ? 1 : table.number(row, weight);
    const tags = weight === undefined ? tagsIn(cells[category]) : [];
    for (const tag of tags.length > 0 ? tags : [cells[category]]) {
      collector.add({ concept: cells[concept], category: tag, weight: given }, line);
    }
  }
  return collector.finish(weight === undefined ? `${basename(file)}, as tags` : basename(file));
}

/** A base from a table of weights or of tags, a wide table, or word vectors as text. */
export function readWeights(file: string, options: TextOptions = {}): BaseData {
  const text = readText(file, TABLE_LIMIT, options);
  if (isWordVectors(text)) return readWordVectors(text, file, options);
  const names = ["concept", "category", "weight"];
  const hasHeader = (rows: readonly Row[]): boolean =>
    isHeaded(rows, (guess) => {
      const [{ cells, line }] = rows;
      const taken = guess
        ? "the header. If it is a concept, add a header such as name,tag1,tag2"
        : 'a concept. If it is the header, call its first column "name"';
      options.onWarning?.(
        describeAt(`warning: "${clip(cells.join(", "))}" is taken as ${taken}.`, { file, line }),
      );
    });
  const table = parseSpacedTable(text, file, { names, hasHeader }).withoutTotal(options.onWarning);
  if (table.width < 2 || table.rows.length === 0) {
    throw table.error(table.header, `there are no weights. ${LAYOUTS}`);
  }
  const columns = longColumns(table);
  return columns ? readLong(table, columns, options) : readWide(table, options);
}
