// What `npm start` runs: a few `speedup` commands, and one report of them all.

import { resolve } from "node:path";
import { Command } from "commander";
import { THIS_COMPUTER } from "../machines/real-machines.js";
import { PAGE_FILE } from "../report/manifest.js";
import type { Content } from "../report/markup.js";
import type { Gallery } from "../report/page.js";
import { resultsName } from "../report/saved.js";
import { surveyBody, surveyText } from "../report/survey.js";
import { writeReport } from "../report/write-report.js";
import type { StudyResult } from "../study/result.js";
import { provenance } from "./provenance.js";
import { claimReport, folderName, REPORT_FOLDER } from "./report-folder.js";
import { define as defineSpeedup, sweepAsAsked } from "./speedup.js";
import { printLine } from "./terminal-io.js";

const TITLE = "Four workloads on four machines and this computer";
const MODELS = "--pes 1,2,4,10,32,64 --machine presto,pie64,snap,sm1";
/** More threads would lengthen the demo, and these sizes would not keep them busy. */
const THREADS = [1, 2, 4];

/** Large enough for two threads to have something to share. */
const ON_HOST = [
  "manners:40",
  "backprop:512",
  "concepts:5000 --scheme exhaustive --searches 40",
  "prolog:queens --goal queens(10,Columns)",
];
const ON_MODELS = ["bm-b3", "backprop:128", "concepts:2000 --searches 10"];

async function study(line: string): Promise<StudyResult> {
  const args = line.split(" ");
  const command = new Command("speedup");
  defineSpeedup(command);
  // The action is replaced, to leave the parsed command line and nothing else.
  command.action(() => {}).parse(args, { from: "user" });
  const { result } = await sweepAsAsked(command);
  return { ...result, provenance: provenance(["speedup", ...args]) };
}

async function studies(workloads: readonly string[], options: string): Promise<StudyResult[]> {
  const results: StudyResult[] = [];
  for (const workload of workloads) results.push(await study(`${workload} ${options}`));
  return results;
}

async function run({ out }: { out: string }): Promise<void> {
  const count = ON_HOST.length + ON_MODELS.length;
  const names = Array.from({ length: count }, (_, at) => resultsName(at, count));
  claimReport(out, [PAGE_FILE, ...names, "results.csv", "breakdown.csv"]);
  const threads = THREADS.filter((pes) => pes <= THIS_COMPUTER.mostPes());
  const onHost = await studies(ON_HOST, `--machine host --pes ${threads.join()} --repeat 3`);
  const survey = { onHost, onModels: await studies(ON_MODELS, MODELS) };
  printLine(`${TITLE}\n\n${surveyText(survey)}`);
  const layOut = (gallery: Gallery): Content => surveyBody(survey, gallery);
  const page = writeReport(out, [...onHost, ...survey.onModels], { title: TITLE, layOut });
  printLine(`Report: ${resolve(page)}`);
}

export function define(command: Command): void {
  command
    .option("--out <dir>", "where the page, its charts and its data go", folderName, REPORT_FOLDER)
    .action(run);
}
