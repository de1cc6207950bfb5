// What `similar` and `compare` share.
import { type Command, InvalidArgumentError } from "commander";
import {
  type CompareOptions,
  checkModulation,
  DEFAULT_MODULATION,
  LoadedBase,
} from "../../concept/base.js";
import { loadBase, WORDNET } from "../../concept/sources.js";
import { messageOf } from "../../support/errors.js";
import type { Cell } from "../../support/text-table.js";
import { withProgress } from "../progress.js";

export interface QueryOptions extends CompareOptions {
  base?: string;
  explain?: boolean;
  json?: boolean;
}

function modulation(text: string): number {
  const value = text.trim() === "" ? Number.NaN : Number(text);
  if (Number.isNaN(value)) throw new InvalidArgumentError("Give a number, such as 1.5.");
  try {
    checkModulation(value);
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
  return value;
}

export function withQueryOptions(command: Command): Command {
  return command
    .option("--viewpoint <word>", "a concept whose categories count for more")
    .option(
      "--modulation <C>",
      `what the viewpoint multiplies their weights by, at least 1 (default: ${DEFAULT_MODULATION})`,
      modulation,
    )
    .option(
      "--base <file>",
      "a stored base, a CSV file of weights or concepts:N (default: WordNet)",
    )
    .option("--explain", "name the categories that made the score")
    .option("--json", "print JSON");
}

export async function openBase(options: QueryOptions): Promise<LoadedBase> {
  if (options.modulation !== undefined && options.viewpoint === undefined) {
    console.error("--modulation has no effect without --viewpoint.");
  }
  const data = await withProgress("Building the concept base", (onProgress) =>
    loadBase(options.base ?? WORDNET, { onProgress, onWarning: console.error }),
  );
  return new LoadedBase(data);
}

export function formatSimilarity(similarity: number): string {
  return similarity.toFixed(4);
}

/** The largest few parts of a score, on one line. A star marks the viewpoint's categories. */
export function reasons(base: LoadedBase, a: string, b: string, options: CompareOptions): string {
  return base
    .explain(a, b, options)
    .slice(0, 3)
    .map((part) => `${part.category}${part.inViewpoint ? "*" : ""} ${part.contribution.toFixed(2)}`)
    .join(", ");
}

export function reasonsHeading({ viewpoint }: CompareOptions): string {
  return viewpoint === undefined ? "mostly from" : "mostly from (* in the viewpoint)";
}

export async function printTable(head: string[], rows: Cell[][]): Promise<void> {
  const { formatTable } = await import("../../support/text-table.js");
  process.stdout.write(formatTable(head, rows));
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}
