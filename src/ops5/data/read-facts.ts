import { parse } from "node:path";
import { InputError } from "../../support/errors.js";
import { readBytes } from "../../support/files.js";
import { parseTable, type Row } from "../../support/table.js";
import { findLayout } from "../../support/table-layout.js";
import { decode } from "../../support/text.js";
import { Fault } from "../fault.js";
import { MAX_FILE_BYTES } from "../limits.js";
import type { FactCell, FactTable, Records } from "../semantics/fact-table.js";
import { LARGEST_INTEGER, typedAtom } from "../syntax/atoms.js";
import type { Source } from "../syntax/source.js";
import { formatOf } from "./formats.js";
import { jsonFacts } from "./json-facts.js";
import { plainCsv } from "./plain-csv.js";

const TOTAL_ROW = "this row holds the sums of the rows above. It becomes an element like them.";

/** The records of any CSV text, however it is written. */
export function anyCsv(text: string, file: string, names: string[]): Records {
  const table = parseTable(text, file, { names });
  const header = table.header as Row;
  const total = table.totalRow();
  const cellOf = (row: Row, column: number): FactCell => {
    const cell = row.cells[column];
    if (cell === "") return undefined;
    const number = /\d/.test(cell) ? table.tryNumber(row, column) : undefined;
    try {
      return number !== undefined && Math.abs(number) < LARGEST_INTEGER ? number : typedAtom(cell);
    } catch (error) {
      throw error instanceof Fault ? table.error(row, error.message) : error;
    }
  };
  return {
    columns: header.cells,
    headerLine: header.line,
    doubts: total ? [{ code: "total-row", line: total.line, message: TOTAL_ROW }] : [],
    rows: table.rows.map((row) => row.cells.map((_, column) => cellOf(row, column))),
    lines: table.rows.map(({ line }) => line),
  };
}

function csvFacts(text: string, file: string, names: string[]): Records {
  return plainCsv(text, findLayout(text, names, true)) ?? anyCsv(text, file, names);
}

/** Roughly the names that a program declares, which help to find a header below a title. */
function declaredNames(sources: readonly Source[]): string[] {
  return sources.flatMap(({ text }) =>
    [...text.matchAll(/\(literalize\s+[^\s()]+([^()]*)/gi)].flatMap(
      ([, names]) => names.match(/\S+/g) ?? [],
    ),
  );
}

/** Reads CSV, JSON or JSON Lines, for a program with the given sources. */
export function readFacts(
  file: string,
  sources: readonly Source[] = [],
  encoding?: string,
): FactTable {
  const { text, doubt } = decode(readBytes(file, MAX_FILE_BYTES), file, encoding);
  const format = formatOf(file) ?? (/^\s*[[{]/.test(text) ? "json" : "csv");
  if (format !== "jsonl" && text.trim() === "")
    throw new InputError("the file is empty.", { file });
  if (/^(?:\s|;[^\n]*\n){0,200}\(make\s/i.test(text)) {
    throw new InputError("this is OPS5. Name it as a program, without --facts.", { file });
  }
  const facts =
    format === "csv"
      ? csvFacts(text, file, ["class", ...declaredNames(sources)])
      : jsonFacts(text, file);
  const doubts = [...(doubt ? [doubt] : []), ...(facts.doubts ?? [])];
  return { file, fileClass: parse(file).name.toUpperCase(), ...facts, doubts };
}
