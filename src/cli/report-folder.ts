// The --out of the commands that write a report.
import { join } from "node:path";
import { InvalidArgumentError } from "commander";
import { ReportFolder } from "../report/folder.js";
import { claimOutput } from "./destinations.js";

/** Where a command that always writes a report puts it, unless told. */
export const REPORT_FOLDER = "twinlab-report";

/** The parser of an --out that names a folder. */
export function folderName(text: string): string {
  if (text === "") throw new InvalidArgumentError("Give the name of a folder.");
  return text;
}

/** Claims the last report's files and the next one's `names`. Fails if a user's file has one. */
export function claimReport(path: string, names: readonly string[]): void {
  const folder = new ReportFolder(path);
  for (const name of new Set([...names, ...folder.lastReport])) {
    claimOutput({ file: join(path, name), writer: "the report" });
  }
  folder.checkFree(names);
}
