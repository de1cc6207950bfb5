// A table of words to compare, two in each row.
import { clip, describeAt } from "../../support/errors.js";
import { readText } from "../../support/files.js";
import { isNumber, type Row, type Table } from "../../support/table.js";
import { TABLE_LIMIT } from "../../support/table-file.js";
import type { TextOptions } from "../../support/text.js";
import { parseSpacedTable } from "./spaced-table.js";

/** Headings that are also ordinary words. */
const HEADING =
  /^(a|b|x|y|(word|concept|term|item|name)s?[\s_-]*([12ab]|one|two)?|first|second|left|right|source|target|cue|prime|from|to|key|viewpoint)$/i;

export interface PairsOptions extends TextOptions {
  /** The two words' columns and perhaps the viewpoint's, by name or by number from 1. */
  columns?: readonly string[];
  /** Whether the first row is a header. By default it is one unless it looks like the others. */
  header?: boolean;
  isWord(word: string): boolean;
}

export interface Pairs {
  /** A name for every column. */
  readonly head: string[];
  readonly rows: readonly Row[];
  readonly a: number;
  readonly b: number;
  readonly viewpoint?: number;
}

function columnNamed(table: Table, name: string): number {
  const isPosition = /^\d+$/.test(name) && Number(name) >= 1 && Number(name) <= table.width;
  return table.findColumn(name) ?? (isPosition ? Number(name) - 1 : table.column(name));
}

function wordColumns(table: Table, viewpoint: number | undefined): number[] {
  for (const names of [
    ["a", "b"],
    ["word1", "word2"],
  ]) {
    const found = names.flatMap((name) => table.findColumn(name) ?? []);
    if (found.length === 2) return found;
  }
  const isWords = (column: number): boolean =>
    column !== viewpoint &&
    !/^(.*[ _])?id$/i.test(table.header?.cells[column] ?? "") &&
    (table.width === 2 ||
      !table.rows.every(({ cells }) => isNumber(cells[column]) || cells[column] === ""));
  const found = Array.from({ length: table.width }, (_, column) => column).filter(isWords);
  if (found.length >= 2) return found;
  throw table.error(table.header, "two columns of words are needed. Name them with --columns A,B.");
}

export function readPairs(file: string, options: PairsOptions): Pairs {
  const { columns = [], isWord, onWarning } = options;
  const hasHeader = ([{ cells, line }, second]: readonly Row[]): boolean => {
    // One column holds no pairs, unless it is read again with spaces between the cells.
    if (cells.length === 1) return false;
    if (options.header !== undefined) return options.header;
    if (columns.some((name) => !/^\d+$/.test(name))) return true;
    if (cells.filter((cell) => HEADING.test(cell)).length >= 2) return true;
    if (second?.cells.some((cell, at) => isNumber(cell) && !isNumber(cells[at]))) return true;
    if (cells.some(isNumber)) return false;
    const isData = cells.slice(0, 2).every(isWord);
    const [taken, option] = isData ? ["a pair", "--header"] : ["the header", "--no-header"];
    if (cells.slice(0, 2).some(isWord)) {
      const row = clip(cells.join(", "));
      onWarning?.(
        describeAt(`warning: "${row}" is taken as ${taken}. If it is not, give ${option}.`, {
          file,
          line,
        }),
      );
    }
    return !isData;
  };
  const names = columns.length > 0 ? columns : ["a", "b", "viewpoint"];
  const table = parseSpacedTable(readText(file, TABLE_LIMIT, options), file, { names, hasHeader });
  const chosen = columns.map((name) => columnNamed(table, name));
  const named = table.findColumn("viewpoint");
  const viewpoint =
    chosen[2] ?? (named !== undefined && chosen.includes(named) ? undefined : named);
  const [a, b] = chosen.length > 0 ? chosen : wordColumns(table, viewpoint);
  const usual = { [a]: "a", [b]: "b", [viewpoint ?? -1]: "viewpoint" };
  const head = Array.from(
    { length: table.width },
    (_, at) => table.header?.cells[at] || (usual[at] ?? `column ${at + 1}`),
  );
  return { head, rows: table.rows, a, b, viewpoint };
}
