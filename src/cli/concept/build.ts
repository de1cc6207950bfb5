import { existsSync } from "node:fs";
import type { Command } from "commander";
import { type BaseData, headLength } from "../../concept/base-data.js";
import { checkReplaceable, writeBase } from "../../concept/base-file.js";
import { meanPlainSimilarity } from "../../concept/formulas.js";
import {
  buildWordNet,
  DEFAULT_SEED,
  loadBase,
  WORDNET,
  wordNetCacheFile,
} from "../../concept/sources.js";
import { UsageError } from "../../support/errors.js";
import { checkWritable } from "../../support/write-whole.js";
import { checkOutput } from "../destinations.js";
import { type EncodingChoice, encodingOption, textOptions } from "../encoding-option.js";
import { printJson } from "../json-output.js";
import { seedNumber } from "../options.js";
import { withProgress } from "../progress.js";
import { printLine } from "../terminal-io.js";

interface BuildOptions extends EncodingChoice {
  base?: string;
  seed: number;
  lists?: boolean;
  json?: boolean;
}

function describe(file: string, data: BaseData, json: boolean): void {
  const summary = {
    file,
    source: data.source,
    concepts: data.concepts.length,
    aliases: data.aliases.length,
    categories: data.categories.length,
    weights: data.rows.values.length,
    meanPlainSimilarity: meanPlainSimilarity(data.rows),
    listLength: headLength(data),
  };
  if (json) {
    printJson(summary);
    return;
  }
  const { source, concepts, aliases, categories, weights, listLength } = summary;
  printLine(`Wrote ${file} (${source}).`);
  printLine(`${concepts} concepts, ${aliases} aliases, ${categories} categories.`);
  printLine(
    `${(weights / concepts).toFixed(1)} weights per concept; mean similarity ${summary.meanPlainSimilarity.toFixed(3)}.`,
  );
  if (data.signed) printLine("Some weights are negative, so searches are exact but not pruned.");
  if (listLength > 0) printLine(`Stored lists of ${listLength} entries.`);
}

async function build(named: string | undefined, options: BuildOptions): Promise<void> {
  const { base, seed, lists = false, json = false } = options;
  // "--base FILE --lists" adds lists to that base, and must not put WordNet in its place.
  const source = named ?? (lists && base !== undefined && existsSync(base) ? base : WORDNET);
  if (source !== WORDNET && base === undefined) {
    throw new UsageError("Say where to store the base, with --base FILE.");
  }
  const file = base ?? wordNetCacheFile();
  // Not claimed, since a base may be rewritten from itself. No other kind of file is replaced.
  checkOutput({ file, writer: "--base" });
  if (checkWritable(file) && base !== undefined) checkReplaceable(base);
  const plain = await withProgress("Building the concept base", (onProgress) =>
    source === WORDNET && !lists
      ? buildWordNet(onProgress)
      : loadBase(source, { seed, onProgress, ...textOptions(options) }),
  );
  const { withLists } = await import("../../concept/lists.js");
  const data = lists
    ? await withProgress("Ordering the lists", (report) => withLists(plain, report))
    : plain;
  await writeBase(file, data);
  describe(file, data, json);
}

export function defineBuild(command: Command): void {
  command
    .argument(
      "[source]",
      "a table of weights or tags; a wide table; word vectors; concepts:N to generate N concepts; or a stored base (default: WordNet)",
    )
    .option("--out, --base <file>", "where to store it (default for WordNet: your cache folder)")
    .option("--seed <s>", "seed of the data of concepts:N", seedNumber, DEFAULT_SEED)
    .option("--lists", "also store the head of each concept's list, for the fastest searches")
    .addOption(encodingOption())
    .option("--json", "print the result as JSON")
    .action(build);
}
