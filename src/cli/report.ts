import { resolve } from "node:path";
import type { Command } from "commander";
import { readResult } from "../report/read-result.js";
import { REPORT_FOLDER, reportFolder } from "./destinations.js";

async function run(files: string[], options: { out: string; title?: string }): Promise<void> {
  const results = files.map(readResult);
  const { writeReport } = await import("../report/write-report.js");
  console.log(resolve(writeReport(options.out, results, { title: options.title })));
}

export function define(command: Command): void {
  command
    .argument("<file...>", "JSON from speedup, predict or reproduce, or the folder of a report")
    .option(
      "--out <dir>",
      "where the page, its charts and its data go",
      reportFolder,
      REPORT_FOLDER,
    )
    .option("--title <text>", "the heading of the page")
    .action(run);
}
