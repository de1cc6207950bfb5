import { Option } from "commander";
import { MAX_FILE_BYTES } from "../ops5/limits.js";
import { bundledClipsFunctions } from "../study/bench/job.js";
import { isFile, readText } from "../support/files.js";
import { type EncodingChoice, textOptions } from "./encoding-option.js";

export interface ClipsFunctionsChoice extends EncodingChoice {
  clipsFunctions?: string;
}

export function clipsFunctionsOption(): Option {
  return new Option("--clips-functions <file>", "the external functions, as CLIPS deffunctions");
}

/** The text of the file that the option names, or else of a bundled rule base's own. */
export function readClipsFunctions(
  names: readonly string[],
  choice: ClipsFunctionsChoice,
): string | undefined {
  const { clipsFunctions } = choice;
  if (clipsFunctions !== undefined)
    return readText(clipsFunctions, MAX_FILE_BYTES, textOptions(choice));
  return names
    .filter((name) => !isFile(name))
    .map(bundledClipsFunctions)
    .find(Boolean);
}
