// What `speedup`, `predict` and `reproduce` do with a result.

import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { comparisonText } from "../report/comparison-text.js";
import { PAGE_FILE } from "../report/manifest.js";
import { reproductionCsv, reproductionText } from "../report/reproduction-text.js";
import { isStudy, RESULTS_FILE, resultJson, type SavedResult } from "../report/saved.js";
import { studyCsv } from "../report/study-csv.js";
import { studyText } from "../report/study-text.js";
import { provenance } from "./provenance.js";
import { claimReport, folderName } from "./report-folder.js";
import { writeOutput } from "./terminal-io.js";

export interface OutputOptions {
  json?: boolean;
  csv?: boolean;
  out?: string;
  breakdown?: boolean;
}

export function addOutputOptions(command: Command): Command {
  return command
    .option("--out <dir>", "also write a page, with its charts and data, there", folderName)
    .addOption(new Option("--json", "print the result as JSON").conflicts("csv"))
    .option("--csv", "print the result as CSV");
}

/** Comes before the work. `others` are the data files that only this command's reports have. */
export function claimResultFiles({ out }: OutputOptions, others: readonly string[] = []): void {
  if (out !== undefined) claimReport(out, [PAGE_FILE, RESULTS_FILE, "results.csv", ...others]);
}

function printable(result: SavedResult, { json, csv, breakdown }: OutputOptions): string {
  if (json) return resultJson(result);
  if (!isStudy(result)) return csv ? reproductionCsv(result) : reproductionText(result);
  if (csv) return studyCsv([result]);
  if (!result.refused) return studyText(result, breakdown);
  return `${breakdown ? `${studyText(result, true)}\n` : ""}${comparisonText(result)}`;
}

/** Prints the result as the options say, and writes its report if they ask for one. */
export async function outputResult(bare: SavedResult, options: OutputOptions): Promise<void> {
  const result = { ...bare, provenance: provenance() };
  writeOutput(printable(result, options));
  if (options.out === undefined) return;
  const { writeReport } = await import("../report/write-report.js");
  console.error(`Report: ${resolve(writeReport(options.out, [result]))}`);
}
