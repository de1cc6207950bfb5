import { resolve } from "node:path";
import type { Command } from "commander";
import { isTable, readSaved } from "../report/read-input.js";
import { resultFiles } from "../report/read-result.js";
import { studyText } from "../report/study-text.js";
import type { ColumnChoice } from "../report/times/columns.js";
import { readTimes } from "../report/times/read-times.js";
import { timesStudy } from "../report/times/times-study.js";
import type { StudyResult } from "../study/result.js";
import { type EncodingChoice, encodingOption, textOptions } from "./encoding-option.js";
import { repeated } from "./options.js";
import { folderName, REPORT_FOLDER } from "./report-folder.js";
import { printLine } from "./terminal-io.js";

interface ReportOptions extends EncodingChoice, ColumnChoice {
  out: string;
  title?: string;
}

const EXAMPLES = `
Examples:
  twinlab report times.csv                 your own pes,seconds, with Amdahl's law fitted
  twinlab report list.json hashed.json     saved results, laid over each other`;

async function run(paths: string[], options: ReportOptions): Promise<void> {
  const reading = { ...options, ...textOptions(options) };
  const files = paths.flatMap((path) => resultFiles(path, console.error));
  const sources = files.filter((file) => !isTable(file, reading));
  const fitted: StudyResult[] = [];
  const results = files.map((file) => {
    if (sources.includes(file)) return readSaved(file, reading);
    // No provenance: the computer that draws the times need not be the one that took them.
    const study = timesStudy(file, readTimes(file, reading));
    fitted.push(study);
    return study;
  });
  const { writeReport } = await import("../report/write-report.js");
  const page = writeReport(options.out, results, { title: options.title, sources });
  for (const study of fitted) printLine(studyText(study));
  printLine(resolve(page));
}

export function define(command: Command): void {
  command
    .argument(
      "<file...>",
      "JSON from speedup, predict or reproduce, the folder of a report, or a CSV of your own times",
    )
    .option("--out <dir>", "where the page, its charts and its data go", folderName, REPORT_FOLDER)
    .option("--title <text>", "the heading of the page")
    .addOption(encodingOption())
    .optionsGroup("Options for a CSV, each a heading or a number from 1 (default: detected):")
    .option("--pes-column <name>", "the number of processors")
    .option("--time-column <name>", "the run times; repeat it for several", repeated)
    .option("--series-column <name>", "what tells curves apart; repeat it for several", repeated)
    .addHelpText("after", EXAMPLES)
    .action(run);
}
