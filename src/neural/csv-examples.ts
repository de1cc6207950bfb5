// Reads a table's inputs and labels.
import { clip } from "../support/errors.js";
import { counted, grouped, listed } from "../support/phrases.js";
import { didYouMean } from "../support/spelling.js";
import { sumOf } from "../support/statistics.js";
import { isNumber, parseTable, type Row, type Table } from "../support/table.js";
import { categoryOf } from "./categories.js";
import { nameOf, type Roles, rolesForNet, rolesForTraining } from "./csv-columns.js";
import { hasHeaderOfNumbers, hasHeaderOfWords } from "./csv-header.js";
import { daysOf } from "./dates.js";
import { type Column, type Examples, type Reading, warn } from "./examples.js";
import { isGap, isGapAmongNumbers } from "./gaps.js";
import { arffToCsv, refuseLibsvm } from "./other-formats.js";
import { spacesToCommas } from "./spaced-columns.js";
import { LABEL_NAMES } from "./target-column.js";
import { bareNumber, bareNumbers } from "./written-numbers.js";

/** Leaves out a second row of the header, such as "kg, cm", which has words above all the numbers. */
function withoutUnits(table: Table, reading: Reading): Table {
  const { header, rows, file } = table;
  if (!header || rows.length < 3 || rows[0].cells.some(isNumber)) return table;
  const isUnit = (cell: string, at: number): boolean =>
    !isGapAmongNumbers(cell) && rows.every(({ cells }, row) => row === 0 || isNumber(cells[at]));
  if (!rows[0].cells.some(isUnit)) return table;
  warn(reading, "this row has units or notes, so it is left out.", { file, line: rows[0].line });
  return table.rearranged(header, rows.slice(1));
}

function readTable(text: string, file: string, reading: Reading): Table {
  refuseLibsvm(text, file);
  const arff = arffToCsv(text, file);
  const { expected, label, header = arff === undefined ? undefined : true } = reading;
  const inputs = expected?.columns.map(({ name }) => name) ?? [];
  const names = [...LABEL_NAMES, label ?? "", ...inputs].filter(Boolean);
  function hasHeader(rows: readonly Row[]): boolean {
    if (header !== undefined) return header;
    const [{ cells, line }] = rows;
    if (expected && inputs.every((name) => name && cells.includes(name))) return true;
    if (!expected && rows.length === 1) return !cells.some(isNumber);
    if (hasHeaderOfWords(rows, names)) return true;
    if (!hasHeaderOfNumbers(rows, reading.literally)) return false;
    const message = "this row is taken for the columns' names. If it is data, give --no-header.";
    warn(reading, message, { file, line });
    return true;
  }
  const table = parseTable(arff ?? spacesToCommas(text), file, { names, hasHeader });
  if (table.rows.length > 0) return withoutUnits(table, reading).withoutTotal(reading.onWarning);
  throw table.error(table.header, "there are no rows below the header.");
}

/** The rows that have a label. A word that the net knows as a label is one, even "NA". */
function labelledRows(table: Table, column: number, reading: Reading): readonly Row[] {
  const known = reading.expected?.labels ?? [];
  const unit = reading.expected?.labelUnit;
  // A net may know "5%" as a label, or know it as 5.
  if (!known.some((label) => bareNumber(label) !== label)) bareNumbers(table, column, unit);
  const words = table.rows.map(({ cells }) => cells[column]).filter((cell) => !isNumber(cell));
  const amongNumbers = words.length * 2 < table.rows.length && new Set(words).size <= 3;
  const lacksLabel = ({ cells: { [column]: cell } }: Row): boolean => {
    if (reading.literally || known.includes(cell)) return cell === "";
    return amongNumbers ? isGapAmongNumbers(cell) : isGap(cell);
  };
  const skipped = table.rows.filter(lacksLabel);
  if (skipped.length === 0) return table.rows;
  const name = table.describeColumn(column);
  if (skipped.length === table.rows.length) throw table.error(skipped[0], `${name} has no values.`);
  const message = `skipped ${counted(skipped.length, "row")} with no value in ${name}, the first on this line.`;
  warn(reading, message, { file: table.file, line: skipped[0].line });
  return table.rows.filter((row) => !lacksLabel(row));
}

/** Where the labels are numbers, 1 and 1.0 and 1,00 are one label. */
function readLabels(table: Table, rows: readonly Row[], column: number): string[] {
  const areNumbers = rows.every(({ cells }) => isNumber(cells[column]));
  return rows.map((row) =>
    areNumbers ? String(table.number(row, column)) : row.cells[column].normalize("NFC"),
  );
}

/** Says once for a column what it has that is no number, or no category of the net's. */
function strayMessage(
  table: Table,
  at: number,
  { categories, dates }: Column,
  strays: Row[],
): string {
  const words = [...new Set(strays.map(({ cells }) => cells[at]))];
  const quoted = listed(words.map((word) => `"${clip(word)}"`));
  const found = `${table.describeColumn(at)} has ${quoted} in ${counted(strays.length, "row")}`;
  if (!categories)
    return `${found}, where a ${dates ? "date such as 2024-02-01" : "number"} is needed. The mean is used instead.`;
  return `${found}, which the net has no input for, so it goes by the other columns.${didYouMean(words[0], categories)}`;
}

function readValues(
  table: Table,
  rows: readonly Row[],
  { inputs, columns }: Roles,
  reading: Reading,
): { values: Float64Array; gaps: number } {
  const values = new Float64Array(rows.length * inputs.length);
  const gaps = inputs.map(() => 0);
  const strays = inputs.map((): Row[] => []);
  let next = 0;
  for (const row of rows) {
    for (let at = 0; at < inputs.length; at++) {
      const { categories, dates } = columns[at];
      const cell = row.cells[inputs[at]];
      const value = categories
        ? categoryOf(cell, categories)
        : dates
          ? daysOf(cell)
          : table.tryNumber(row, inputs[at]);
      values[next++] = value ?? Number.NaN;
      if (categories ? isGap(cell) : value === undefined && isGapAmongNumbers(cell)) gaps[at]++;
      else if (value === undefined || (categories && value < 0)) strays[at].push(row);
    }
  }
  const { file } = table;
  for (const [at, found] of strays.entries()) {
    if (found.length === 0) continue;
    if (found.length === rows.length && !columns[at].categories && !columns[at].dates)
      table.number(found[0], inputs[at]);
    warn(reading, strayMessage(table, inputs[at], columns[at], found), {
      file,
      line: found[0].line,
    });
  }
  const places = inputs.flatMap((column, at) =>
    gaps[at] > 0 ? `${grouped(gaps[at])} in ${table.describeColumn(column)}` : [],
  );
  if (places.length > 0) {
    const how = "A number gets the training rows' mean, and a missing word counts as a category.";
    const filled = counted(sumOf(gaps), "missing value");
    warn(reading, `filled in ${filled}: ${listed(places)}. ${how}`, { file });
  }
  return {
    values,
    gaps: sumOf(gaps) + sumOf(strays, (found, at) => (columns[at].categories ? 0 : found.length)),
  };
}

export function parseCsvExamples(text: string, file: string, reading: Reading): Examples {
  const { expected } = reading;
  const table = readTable(text, file, reading);
  const roles = expected ? rolesForNet(table, expected, reading) : rolesForTraining(table, reading);
  const { columns, source, leftOut, id } = roles;
  const label = reading.wantsLabels ? roles.label : undefined;
  const rows = label === undefined ? table.rows : labelledRows(table, label, reading);
  const { values, gaps } = readValues(table, rows, roles, reading);
  const examples = {
    file,
    count: rows.length,
    columns,
    values,
    lines: rows.map(({ line }) => line),
    source,
    inputNames: roles.inputs.map((at) => nameOf(table, at)),
    leftOut,
    filledIn: gaps,
    skippedRows: table.rows.length - rows.length,
  };
  if (label !== undefined) {
    return {
      ...examples,
      labelColumn: nameOf(table, label),
      labelUnit: roles.labelUnit,
      labels: readLabels(table, rows, label),
    };
  }
  if (id === undefined) return examples;
  const ids = rows.map(({ cells }) => cells[id]);
  return { ...examples, ids, idColumn: table.header?.cells[id] || "id" };
}
