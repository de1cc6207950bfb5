// Which files in a folder are the last report's, and so may be replaced, and which are the user's.
import { lstatSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../support/errors.js";
import { descriptorAt, fileIdentity } from "../support/paths.js";
import { listed } from "../support/phrases.js";
import { checkWritable, writeTogether } from "../support/write-whole.js";
import { digestOf, isSealed, PAGE_FILE, readManifest, storedText } from "./manifest.js";

/** Release 0.1.0 left an earlier report's files beside its page. These are known by their content. */
const LEFTOVERS: Record<string, RegExp> = {
  "results.json": /^ {4}"command": "twinlab .* '?--out[ =]/m,
  "breakdown.csv": /^machine,scheme,pes,copies,workload,set,copiesAsked,kind,pe,/,
  "series.csv": /^id,chart,series,kind,xLabel,/,
};

/** Whether a file begins as a report's file of that kind does, for want of a digest. */
const USUAL_START =
  /^(<svg xmlns="[^"]+" role="img"|\{\r?\n {2}"version"|machine,scheme,pes,copies,|id,verdict,check,|id,chart,series,)/;

function lastReportIn(folder: string, redrawn: readonly string[]): string[] {
  const manifest = readManifest(folder);
  if (!manifest) return [];
  const carriedOver = new Set(redrawn.map(fileIdentity));
  const isUnchanged = (name: string, digest: string | undefined): boolean => {
    const file = join(folder, name);
    const text = storedText(file);
    if (text === undefined) return false;
    if (carriedOver.has(fileIdentity(file))) return true;
    return digest === undefined ? USUAL_START.test(text) : digest === digestOf(text);
  };
  const names = [...manifest].filter((link) => isUnchanged(...link)).map(([name]) => name);
  const hasDigests = [...manifest.values()].some(Boolean);
  const leftovers = Object.keys(hasDigests ? {} : LEFTOVERS).filter((name) =>
    LEFTOVERS[name].test(storedText(join(folder, name)) ?? ""),
  );
  const wasEdited = hasDigests && !isSealed(storedText(join(folder, PAGE_FILE)) ?? "");
  return [...names, ...leftovers, ...(wasEdited ? [] : [PAGE_FILE])].filter(
    (name) => descriptorAt(join(folder, name)) === undefined,
  );
}

export class ReportFolder {
  /** The names of the files that the last report wrote, and that nobody has changed since. */
  readonly lastReport: ReadonlySet<string>;

  /** `redrawn` are the results files whose whole content goes into the next report. */
  constructor(
    private readonly path: string,
    redrawn: readonly string[] = [],
  ) {
    checkWritable(join(path, PAGE_FILE));
    this.lastReport = new Set(lastReportIn(path, redrawn));
  }

  isFree(name: string): boolean {
    if (this.lastReport.has(name)) return true;
    return lstatSync(join(this.path, name), { throwIfNoEntry: false }) === undefined;
  }

  checkFree(names: readonly string[]): void {
    const taken = names.filter((name) => !this.isFree(name));
    if (taken.length === 0) return;
    const them = taken.length > 1 ? "them" : "it";
    throw new InputError(
      `the report would replace ${listed(taken)}, which the last report here did not write, or which changed since. Move ${them}, or choose another folder with --out.`,
      { file: this.path },
    );
  }

  /** Puts `files`, by name, in the place of the last report. */
  replace(files: ReadonlyMap<string, string>): void {
    this.checkFree([...files.keys()]);
    const outdated = [...this.lastReport].filter((name) => !files.has(name));
    writeTogether(
      new Map([...files].map(([name, content]) => [join(this.path, name), content])),
      outdated.map((name) => join(this.path, name)),
    );
  }
}
