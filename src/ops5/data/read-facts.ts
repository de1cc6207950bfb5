import { clip, UsageError } from "../../support/errors.js";
import { readBytes } from "../../support/files.js";
import { listed } from "../../support/phrases.js";
import { didYouMean } from "../../support/spelling.js";
import { decode } from "../../support/text.js";
import { MAX_FILE_BYTES } from "../limits.js";
import type { FactTable } from "../semantics/fact-table.js";
import type { Source } from "../syntax/source.js";
import { ALL_COLUMNS, isNamedIn } from "./column-readers.js";
import { type FactOptions, parseFacts } from "./parse-facts.js";

type FactFileOptions = FactOptions & { encoding?: string };

/** Reads a file of CSV, JSON or JSON Lines, for a program with the given sources. */
export function readFacts(
  file: string,
  sources: readonly Source[] = [],
  options: FactFileOptions = {},
): FactTable {
  const { text, doubt } = decode(readBytes(file, MAX_FILE_BYTES), file, options.encoding);
  const table = parseFacts(text, file, sources, options);
  return doubt ? { ...table, doubts: [doubt, ...(table.doubts ?? [])] } : table;
}

/** Reads all of a command's files. A column to keep must be in one of them. */
export function readFactFiles(
  files: readonly string[],
  sources: readonly Source[],
  options: FactFileOptions,
): FactTable[] {
  const tables = files.map((file) => readFacts(file, sources, options));
  const headings = [...new Set(tables.flatMap(({ columns }) => columns))];
  const missing = options.keepText?.find(
    (name) => name !== ALL_COLUMNS && !headings.some((heading) => isNamedIn([name], heading)),
  );
  // A file of JSON without records names no columns.
  if (missing === undefined || tables.some(({ columns }) => columns.length === 0)) return tables;
  const known = headings.map((heading) => clip(heading));
  const hint = didYouMean(missing, known) || ` They have ${listed(known)}.`;
  throw new UsageError(
    `--keep-text names ${clip(missing)}, but the facts have no such column.${hint}`,
  );
}
