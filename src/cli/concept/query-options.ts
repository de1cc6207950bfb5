// The options of `similar` and `compare`, and the base that they name.

import { type Command, InvalidArgumentError } from "commander";
import {
  type CompareOptions,
  checkModulation,
  DEFAULT_MODULATION,
  LoadedBase,
} from "../../concept/base.js";
import { loadBase, WORDNET } from "../../concept/sources.js";
import { messageOf } from "../../support/errors.js";
import { type EncodingChoice, encodingOption, textOptions } from "../encoding-option.js";
import { decimal } from "../options.js";
import { withProgress } from "../progress.js";

export interface QueryOptions extends CompareOptions, EncodingChoice {
  base?: string;
  explain?: boolean;
  json?: boolean;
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

export function addQueryOptions(command: Command): Command {
  return command
    .option("--viewpoint <word>", "a concept whose categories count for more")
    .option(
      "--modulation <c>",
      `what the viewpoint multiplies their weights by, at least 1 (default: ${DEFAULT_MODULATION})`,
      modulation,
    )
    .option(
      "--base <file>",
      "a stored base, a CSV file of weights or concepts:N (default: WordNet)",
    )
    .addOption(encodingOption())
    .option("--explain", "name the categories that made the score")
    .option("--json", "print the result as JSON");
}

export async function openBase(options: QueryOptions): Promise<LoadedBase> {
  if (options.modulation !== undefined && options.viewpoint === undefined) {
    console.error("--modulation has no effect without --viewpoint.");
  }
  const data = await withProgress("Building the concept base", (onProgress) =>
    loadBase(options.base ?? WORDNET, { onProgress, ...textOptions(options) }),
  );
  return new LoadedBase(data);
}
