// What `npm start` runs: a few `speedup` commands, and one report of them all.

import { resolve } from "node:path";
import { Command } from "commander";
import { PAGE_FILE } from "../report/manifest.js";
import { resultsName } from "../report/saved.js";
import { summaryText } from "../report/study-text.js";
import { writeReport } from "../report/write-report.js";
import type { StudyResult } from "../study/result.js";
import { wrapText } from "../support/text-table.js";
import { provenance } from "./provenance.js";
import { claimReport, folderName, REPORT_FOLDER } from "./report-folder.js";
import { define as defineSpeedup, sweepAsAsked } from "./speedup.js";
import { printLine } from "./terminal-io.js";

const TITLE = "Three workloads on four machines and this computer";
const MODELS = "--pes 2,4,10,32,64 --machine presto,pie64,snap,sm1";

/** Sized to take about half a minute in all on two cores. */
const STUDIES = [
  `bm-b3 ${MODELS}`,
  "manners:44 --pes 2,4,10 --machine presto,host --repeat 3",
  `backprop:512 ${MODELS},host --repeat 3`,
  `concepts:5000 ${MODELS},host --repeat 3`,
];

const KINDS =
  "A formula figure is from an analytical model, a simulated one from the program running on a modelled machine, and a measured one from the clock on this computer (host). The report has the whole curves, and what limits each.";

async function study(line: string): Promise<StudyResult> {
  const args = line.split(" ");
  const command = new Command("speedup");
  defineSpeedup(command);
  // The action is replaced, to leave the parsed command line and nothing else.
  command.action(() => {}).parse(args, { from: "user" });
  const { result } = await sweepAsAsked(command);
  return { ...result, provenance: provenance(["speedup", ...args]) };
}

async function run({ out }: { out: string }): Promise<void> {
  const names = STUDIES.map((_, at) => resultsName(at, STUDIES.length));
  claimReport(out, [PAGE_FILE, ...names, "results.csv", "breakdown.csv"]);
  const results: StudyResult[] = [];
  for (const line of STUDIES) {
    const result = await study(line);
    printLine(summaryText(result));
    results.push(result);
  }
  const page = writeReport(out, results, { title: TITLE, overlay: false });
  printLine(`${wrapText(KINDS)}\nReport: ${resolve(page)}`);
}

export function define(command: Command): void {
  command
    .option("--out <dir>", "where the page, its charts and its data go", folderName, REPORT_FOLDER)
    .action(run);
}
