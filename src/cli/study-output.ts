// What `speedup`, `predict` and `reproduce` do with a result.
import { accessSync, constants, existsSync, statSync } from "node:fs";
import { availableParallelism, cpus, totalmem, type } from "node:os";
import { dirname, resolve } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { reproductionCsv, reproductionText } from "../report/reproduction-text.js";
import { isStudy, resultJson, type SavedResult } from "../report/saved.js";
import { studyCsv } from "../report/study-csv.js";
import { studyText } from "../report/study-text.js";
import type { Provenance } from "../study/result.js";
import { InputError } from "../support/errors.js";
import { fileError } from "../support/files.js";
import { packageVersion } from "../support/package.js";
import { quoteForShell } from "../support/phrases.js";

/** Where a command that always writes a report puts it, unless told. */
export const REPORT_FOLDER = "twinlab-report";

export interface OutputOptions {
  json?: boolean;
  csv?: boolean;
  out?: string;
  breakdown?: boolean;
}

/** Fails now, rather than after a long run, if the folder could not be made or written to. */
export function checkFolder(folder: string): void {
  let nearest = resolve(folder);
  while (!existsSync(nearest)) nearest = dirname(nearest);
  if (!statSync(nearest).isDirectory()) {
    throw new InputError(`cannot write there: ${nearest} is not a folder.`, { file: folder });
  }
  try {
    accessSync(nearest, constants.W_OK);
  } catch (error) {
    throw fileError(error, "write to", folder);
  }
}

export function reportFolder(text: string): string {
  if (text === "") throw new InvalidArgumentError("Give the name of a folder.");
  checkFolder(text);
  return text;
}

export function addOutputOptions(command: Command): Command {
  return command
    .option("--out <dir>", "also write a page, with its charts and data, there", reportFolder)
    .addOption(new Option("--json", "print JSON instead of a table").conflicts("csv"))
    .option("--csv", "print CSV instead of a table");
}

export function provenance(args: readonly string[] = process.argv.slice(2)): Provenance {
  const processor = cpus()[0]?.model.trim() ?? "unknown processor";
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  return {
    command: ["twinlab", ...args].map(quoteForShell).join(" "),
    twinlab: packageVersion(),
    node: process.versions.node,
    computer: `${processor}, ${availableParallelism()} cores, ${memory}, ${type()} ${process.arch}`,
    date: new Date().toISOString().replace(/\.\d+/, ""),
  };
}

function printable(result: SavedResult, { json, csv, breakdown }: OutputOptions): string {
  if (json) return resultJson(result);
  if (isStudy(result)) return csv ? studyCsv([result]) : studyText(result, breakdown);
  return csv ? reproductionCsv(result) : reproductionText(result);
}

/** Prints the result as the options say, and writes its report if they ask for one. */
export async function outputResult(bare: SavedResult, options: OutputOptions): Promise<void> {
  const result = { ...bare, provenance: provenance() };
  process.stdout.write(printable(result, options));
  if (options.out === undefined) return;
  const { writeReport } = await import("../report/write-report.js");
  console.error(`Report: ${resolve(writeReport(options.out, [result]))}`);
}
