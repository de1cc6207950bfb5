import { resolve } from "node:path";
import type { Command } from "commander";
import { readResult, resultFiles } from "../report/read-result.js";
import { type EncodingChoice, encodingOption, textOptions } from "./encoding-option.js";
import { folderName, REPORT_FOLDER } from "./report-folder.js";
import { printLine } from "./terminal-io.js";

async function run(
  paths: string[],
  options: EncodingChoice & { out: string; title?: string },
): Promise<void> {
  const sources = paths.flatMap((path) => resultFiles(path, console.error));
  const results = sources.map((file) => readResult(file, textOptions(options)));
  const { writeReport } = await import("../report/write-report.js");
  printLine(resolve(writeReport(options.out, results, { title: options.title, sources })));
}

export function define(command: Command): void {
  command
    .argument("<file...>", "JSON from speedup, predict or reproduce, or the folder of a report")
    .option("--out <dir>", "where the page, its charts and its data go", folderName, REPORT_FOLDER)
    .option("--title <text>", "the heading of the page")
    .addOption(encodingOption())
    .action(run);
}
