import type { Command } from "commander";

const JSON_VERSION = 1;
export const NET_HELP = "a file that train --save wrote";
export const DATA_HELP = "mnist, a CSV file, or an IDX file (plain or gzipped)";

/** Adds the options of `DataOptions`. */
export function withDataOptions(command: Command, labelFile: boolean = true): Command {
  command
    .option("--label <column>", "the CSV column of labels, by name or by position from 1")
    .option(
      "--ignore <columns>",
      "CSV columns that are not inputs, such as id,date",
      (text: string, earlier: string[] = []): string[] => [...earlier, ...text.split(/\s*,\s*/)],
    );
  if (!labelFile) return command;
  return command.option("--label-file <file>", "the IDX labels, if not named after the images");
}

export function percent(share: number): string {
  return `${(share * 100).toFixed(2)}%`;
}

export function printJson(fields: object): void {
  console.log(JSON.stringify({ version: JSON_VERSION, ...fields }, null, 2));
}
