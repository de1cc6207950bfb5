// The CSV files that users write.
import { basename } from "node:path";
import { readTable } from "../support/table-file.js";
import type { TextOptions } from "../support/text.js";
import type { BaseData } from "./base-data.js";
import { WeightCollector } from "./from-weights.js";

const WEIGHT_COLUMNS = ["concept", "category", "weight"];

/** A base from a file with the columns concept, category and weight. */
export function readWeights(file: string, options: TextOptions = {}): BaseData {
  const table = readTable(file, { ...options, names: WEIGHT_COLUMNS }).withoutTotal(
    options.onWarning,
  );
  const [concept, category, weight] = WEIGHT_COLUMNS.map((name) => table.column(name));
  const collector = new WeightCollector(file);
  for (const row of table.rows) {
    const { cells, line } = row;
    collector.add(
      { concept: cells[concept], category: cells[category], weight: table.number(row, weight) },
      line,
    );
  }
  return collector.finish(basename(file));
}

/** The words of a file with the columns a and b. */
export function readPairs(
  file: string,
  options: TextOptions = {},
): { a: string; b: string; line: number }[] {
  const table = readTable(file, { ...options, names: ["a", "b"] });
  const [a, b] = [table.column("a"), table.column("b")];
  return table.rows.map(({ cells, line }) => ({ a: cells[a], b: cells[b], line }));
}
