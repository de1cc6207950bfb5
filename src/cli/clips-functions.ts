import { Option } from "commander";
import { entryNamed } from "../../workloads/index.js";
import { isFile } from "../support/files.js";
import { packagePath } from "../support/package.js";
import { readText } from "../support/text.js";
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
  if (clipsFunctions !== undefined) return readText(clipsFunctions, textOptions(choice));
  const bundled = names
    .filter((name) => !isFile(name))
    .map((name) => entryNamed(name)?.clips?.functions)
    .find(Boolean);
  return bundled && readText(packagePath("workloads", bundled));
}
