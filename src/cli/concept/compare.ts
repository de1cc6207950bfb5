import type { Command } from "commander";
import { clip, describeAt, UsageError } from "../../support/errors.js";
import { sumOf } from "../../support/statistics.js";
import { textOptions } from "../encoding-option.js";
import { printJson } from "../json-output.js";
import { printLine } from "../terminal-io.js";
import { addQueryOptions, openBase, type QueryOptions } from "./query-options.js";
import { formatSimilarity, printTable, reasons, reasonsHeading } from "./scores.js";

const CATEGORIES_SHOWN = 10;

async function compareTwo(a: string, b: string, options: QueryOptions): Promise<void> {
  const base = await openBase(options);
  const similarity = base.compare(a, b, options);
  const categories = options.explain ? base.explain(a, b, options) : undefined;
  if (options.json) return printJson({ similarity, categories });
  printLine(formatSimilarity(similarity));
  if (!categories) return;
  if (categories.length === 0) return printLine("\nThey have no category in common.");
  const rows = categories
    .slice(0, CATEGORIES_SHOWN)
    .map((part) => [
      part.category,
      formatSimilarity(part.contribution),
      part.inViewpoint ? "yes" : "",
    ]);
  const others = categories.slice(CATEGORIES_SHOWN);
  const rest = sumOf(others, (part) => part.contribution);
  if (others.length > 0) rows.push([`(${others.length} more)`, formatSimilarity(rest)]);
  const head = ["category", "adds", ...(options.viewpoint === undefined ? [] : ["in viewpoint"])];
  printLine();
  await printTable(head, rows);
}

async function comparePairs(file: string, options: QueryOptions): Promise<void> {
  const { readPairs } = await import("../../concept/tables.js");
  const asked = readPairs(file, textOptions(options));
  const base = await openBase(options);
  // An unknown viewpoint is an error even if no pair gets as far as using it.
  if (options.viewpoint !== undefined) base.words.find(options.viewpoint, "viewpoint");
  const pairs = asked.map(({ a, b }) => {
    const known = base.has(a) && base.has(b);
    const similarity = known ? base.compare(a, b, options) : null;
    const explained = known && options.explain && options.json;
    return { a, b, similarity, categories: explained ? base.explain(a, b, options) : undefined };
  });
  const unknown = asked.filter((_, at) => pairs[at].similarity === null);
  if (unknown.length > 0) {
    const [{ a, b, line }] = unknown;
    const message = `"${clip(base.has(a) ? b : a)}" is not in the concept base. Pairs left blank: ${unknown.length} of ${pairs.length}.`;
    console.error(describeAt(message, { file, line }));
  }
  if (options.json) return printJson({ pairs });
  const head = ["a", "b", "similarity", ...(options.explain ? [reasonsHeading(options)] : [])];
  const rows = pairs.map(({ a, b, similarity }) =>
    similarity === null
      ? [a, b]
      : [a, b, formatSimilarity(similarity), options.explain ? reasons(base, a, b, options) : ""],
  );
  await printTable(head, rows);
}

function compare(
  a: string | undefined,
  b: string | undefined,
  options: QueryOptions & { pairs?: string },
): Promise<void> {
  const { pairs } = options;
  if (pairs !== undefined && a === undefined) return comparePairs(pairs, options);
  if (pairs === undefined && a !== undefined && b !== undefined) return compareTwo(a, b, options);
  throw new UsageError("Give either two words, as in: compare horse pig, or --pairs FILE.");
}

export function defineCompare(command: Command): void {
  command
    .argument("[a]", "a word")
    .argument("[b]", "another word")
    .option("--pairs <file>", "compare each row of a CSV file with the columns a and b");
  addQueryOptions(command).action(compare);
}
