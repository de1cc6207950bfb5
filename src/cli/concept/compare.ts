import type { Command } from "commander";
import { UsageError } from "../../support/errors.js";
import { sumOf } from "../../support/statistics.js";
import { printJson } from "../json-output.js";
import { nameList } from "../options.js";
import { printLine } from "../terminal-io.js";
import { isPlain, noEffect, senseNote, viewpointChanged } from "./notes.js";
import type { PairsChoice } from "./pairs.js";
import {
  addQueryOptions,
  checkModulationUsed,
  openBase,
  type QueryOptions,
} from "./query-options.js";
import { formatSimilarity, printCsv, printTable, reasons, reasonsHeading } from "./scores.js";

const CATEGORIES_SHOWN = 10;

async function compareTwo(typed: string[], options: QueryOptions): Promise<void> {
  checkModulationUsed(options);
  const base = await openBase(options);
  const question = base.ask(typed, options);
  const { readings } = question;
  const similarity = base.score(question);
  const categories = options.explain ? base.contributions(question, readings[1].vector) : undefined;
  const changed = viewpointChanged(base, question);
  if (changed === false) console.error(noEffect(question, "the similarity"));
  const words = base.data.dictionary && readings.map((reading) => reading.interpret());
  if (options.json) return printJson({ similarity, categories, words, viewpointChanged: changed });
  // Programs read the number alone from standard output.
  for (const [at, taken] of words?.entries() ?? []) {
    const note = !isPlain(base, typed[at], readings[at]) && senseNote(base, typed[at], taken);
    if (note) console.error(note);
  }
  if (options.csv) {
    const why = categories ? [reasonsHeading(changed !== undefined), reasons(categories)] : [];
    const row = [...typed, formatSimilarity(similarity), ...why.slice(1)];
    return printCsv(["a", "b", "similarity", ...why.slice(0, 1)], [row]);
  }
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

async function compare(
  a: string | undefined,
  b: string | undefined,
  options: PairsChoice & { pairs?: string },
): Promise<void> {
  const { pairs, columns, header } = options;
  if (pairs !== undefined && a === undefined) {
    if (columns && (columns.length < 2 || columns.length > 3)) {
      throw new UsageError("--columns takes the two words' columns, and may add the viewpoint's.");
    }
    const { comparePairs } = await import("./pairs.js");
    return comparePairs(pairs, options);
  }
  if (pairs !== undefined || a === undefined || b === undefined) {
    throw new UsageError("Give either two words, as in: compare horse pig, or --pairs FILE.");
  }
  if (columns || header !== undefined)
    throw new UsageError("--columns and --header go with --pairs.");
  return compareTwo([a, b], options);
}

export function defineCompare(command: Command): void {
  command
    .argument("[a]", "a word, or one sense of it, such as bass#4 or bass#fish")
    .argument("[b]", "another word")
    .option("--pairs <file>", "compare two words in each row of a CSV file")
    .option(
      "--columns <a,b[,viewpoint]>",
      "its columns, by name or number (default: the first two of words, and one named viewpoint)",
      nameList,
    )
    .option("--header", "its first row names the columns (default: detected)")
    .option("--no-header", "its first row is a pair");
  addQueryOptions(command).action(compare);
}
