// Reads a CSV file's inputs and labels.
import { clip } from "../support/errors.js";
import { didYouMean } from "../support/spelling.js";
import { isNumber, parseTable, type Row, type Table } from "../support/table.js";
import {
  holdsWords,
  LABEL_NAMES,
  looksLikeHeader,
  rolesForNet,
  rolesForTraining,
} from "./csv-columns.js";
import { type Column, distinct, type Examples, type Reading } from "./examples.js";

const MOST_CATEGORIES = 100;
/** What a spreadsheet puts beside a number that is formatted as money or a percentage. */
const UNIT = /\s?[\p{Sc}%]\s?/u;

function dropUnits({ rows }: Table, column: number): void {
  if (!UNIT.test(rows[0].cells[column])) return;
  const bare = rows.map(({ cells }) => cells[column].replace(UNIT, ""));
  if (!bare.some(isNumber)) return;
  for (const [at, { cells }] of rows.entries()) if (isNumber(bare[at])) cells[column] = bare[at];
}

function describe(table: Table, column: number): Column {
  const name = table.header?.cells[column] ?? "";
  if (!holdsWords(table, column)) return { name };
  const categories = distinct(table.rows.map((row) => wordAt(table, row, column)));
  const allDiffer = categories.length === table.rows.length;
  if (categories.length <= MOST_CATEGORIES && !allDiffer) return { name, categories };
  throw table.error(
    table.rows[0],
    `${table.describeColumn(column)} has text such as "${clip(table.rows[0].cells[column])}", too ` +
      `varied to be categories. Leave it out with --ignore ${column + 1}.`,
  );
}

function wordAt(table: Table, row: Row, column: number): string {
  if (row.cells[column] !== "") return row.cells[column].normalize("NFC");
  throw table.error(row, `${table.describeColumn(column)} is empty. Fill it in or remove the row.`);
}

function readValues(table: Table, inputs: number[], columns: readonly Column[]): Float64Array {
  const values = new Float64Array(table.rows.length * inputs.length);
  let next = 0;
  for (const row of table.rows) {
    for (let at = 0; at < inputs.length; at++) {
      const { categories } = columns[at];
      values[next++] = categories
        ? categoryAt(table, row, inputs[at], categories)
        : table.number(row, inputs[at]);
    }
  }
  return values;
}

function categoryAt(table: Table, row: Row, column: number, known: readonly string[]): number {
  const word = wordAt(table, row, column);
  if (known.includes(word)) return known.indexOf(word);
  throw table.error(
    row,
    `${table.describeColumn(column)} has "${clip(word)}", which the training data did not.${didYouMean(word, known)}`,
  );
}

/** Where the labels are numbers, 1 and 1.0 and 1,00 are one label. */
function readLabels(table: Table, column: number): string[] {
  const areNumbers = table.rows.every(({ cells }) => isNumber(cells[column]));
  return table.rows.map((row) =>
    areNumbers ? String(table.number(row, column)) : wordAt(table, row, column),
  );
}

export function parseCsvExamples(text: string, file: string, reading: Reading): Examples {
  const { expected } = reading;
  const given = [reading.label, ...(expected?.columns.map(({ name }) => name) ?? [])];
  const names = [...LABEL_NAMES, ...given.filter((name): name is string => Boolean(name))];
  const hasHeader = (rows: readonly Row[]): boolean => looksLikeHeader(rows, names);
  const table = parseTable(text, file, { names, hasHeader }).withoutTotal(reading.onWarning);
  if (table.rows.length === 0)
    throw table.error(table.header, "there are no rows below the header.");
  const { inputs, label } = expected
    ? rolesForNet(table, expected, reading)
    : rolesForTraining(table, reading);
  for (const [at, column] of inputs.entries()) {
    if (!expected?.columns[at].categories) dropUnits(table, column);
  }
  const columns = expected?.columns ?? inputs.map((column) => describe(table, column));
  const values = readValues(table, inputs, columns);
  const examples = { file, count: table.rows.length, columns, values };
  const lines = table.rows.map(({ line }) => line);
  if (label === undefined || !reading.wantsLabels) return { ...examples, lines };
  const labelColumn = table.header?.cells[label] || String(label + 1);
  return { ...examples, lines, labelColumn, labels: readLabels(table, label) };
}
