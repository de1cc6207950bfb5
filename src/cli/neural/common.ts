import type { Command } from "commander";
import { encodingOption } from "../encoding-option.js";

export const NET_HELP = "a file that train --save wrote";
export const DATA_HELP = "mnist, a CSV file, or an IDX file (plain or gzipped)";

/** Adds the options of `DataOptions`. */
export function addDataOptions(command: Command, labelFile: boolean = true): Command {
  command
    .option("--label <column>", "the CSV column of labels, by name or by position from 1")
    .option(
      "--ignore <columns>",
      "CSV columns that are not inputs, such as id,date",
      (text: string, earlier: string[] = []): string[] => [...earlier, ...text.split(/\s*,\s*/)],
    )
    .addOption(encodingOption());
  if (!labelFile) return command;
  return command.option("--label-file <file>", "the IDX labels, if not named after the images");
}

export function percent(share: number): string {
  return `${(share * 100).toFixed(2)}%`;
}
