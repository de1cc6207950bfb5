import { resolve } from "node:path";
import type { Command } from "commander";
import { readResult } from "../report/read-result.js";
import { writeReport } from "../report/write-report.js";
import { REPORT_FOLDER, reportFolder } from "./study-output.js";

function run(files: string[], { out, title }: { out: string; title?: string }): void {
  console.log(resolve(writeReport(out, files.map(readResult), { title })));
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
