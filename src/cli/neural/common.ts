import type { Command } from "commander";
import type { Fit } from "../../neural/evaluation.js";
import type { DataOptions } from "../../neural/examples.js";
import { encodingOption, textOptions } from "../encoding-option.js";

export const NET_HELP = "a file that train --save wrote";
export const DATA_HELP = "mnist, a table such as CSV, or a FANN or IDX file (plain or gzipped)";

export function columnList(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(/\s*,\s*/)];
}

/** Those of a command's flags that `addDataOptions` added. */
export function dataOptions(flags: DataOptions): DataOptions {
  const { label, ignore, header, labelFile } = flags;
  return { label, ignore, header, labelFile, ...textOptions(flags) };
}

/** Adds the options of `DataOptions`. */
export function addDataOptions(command: Command, labelFile: boolean = true): Command {
  command
    .option("--label <column>", "the column to learn, by name or by position from 1")
    .option("--ignore <columns>", "CSV columns that are not inputs, such as id,date", columnList)
    .option("--header", "the first row names the columns (default: detected)")
    .option("--no-header", "the first row is data")
    .addOption(encodingOption());
  if (!labelFile) return command;
  return command.option("--label-file <file>", "the IDX labels, if not named after the images");
}

export function describeFit({ r2, meanError }: Partial<Fit>): string {
  const share = Number.isFinite(r2) ? r2?.toFixed(4) : "undefined";
  return `R² ${share}, mean error ${Number(meanError?.toPrecision(4))}`;
}

export function percent(share: number): string {
  return `${(share * 100).toFixed(2)}%`;
}
