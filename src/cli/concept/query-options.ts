// The options of `similar` and `compare`, and the base that they name.

import { type Command, InvalidArgumentError, Option } from "commander";
import {
  type CompareOptions,
  checkModulation,
  DEFAULT_MODULATION,
  LoadedBase,
} from "../../concept/base.js";
import { loadBase, WORDNET } from "../../concept/sources.js";
import { messageOf } from "../../support/errors.js";
import { type EncodingChoice, encodingOption, textOptions } from "../encoding-option.js";
import { decimal, repeated } from "../options.js";
import { withProgress } from "../progress.js";

export interface QueryOptions extends CompareOptions, EncodingChoice {
  base?: string;
  explain?: boolean;
  json?: boolean;
  csv?: boolean;
}

function modulation(text: string): number {
  const value = decimal(1.5)(text);
  try {
    checkModulation(value);
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
  return value;
}

export function addBaseOptions(command: Command): Command {
  return command
    .option(
      "--base <file>",
      "a stored base, a table, word vectors or concepts:N (default: WordNet)",
    )
    .addOption(encodingOption())
    .option("--json", "print the result as JSON");
}

export function addQueryOptions(command: Command): Command {
  command
    .option(
      "--viewpoint <words>",
      "words or categories that pick a sense, and whose categories count for more (repeatable)",
      repeated,
    )
    .option(
      "--modulation <c>",
      `what the viewpoint multiplies their weights by, at least 1 (default: ${DEFAULT_MODULATION})`,
      modulation,
    )
    .option("--explain", "name the categories that made the score");
  return addBaseOptions(command).addOption(
    new Option("--csv", "print the result as CSV").conflicts("json"),
  );
}

export function checkModulationUsed({ modulation, viewpoint }: QueryOptions): void {
  if (modulation !== undefined && viewpoint === undefined) {
    console.error("--modulation has no effect without --viewpoint.");
  }
}

export async function openBase(options: QueryOptions): Promise<LoadedBase> {
  const data = await withProgress("Building the concept base", (onProgress) =>
    loadBase(options.base ?? WORDNET, { onProgress, ...textOptions(options) }),
  );
  return new LoadedBase(data);
}
