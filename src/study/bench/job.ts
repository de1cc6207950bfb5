// A program to be timed, in the forms that each engine needs.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkWorkload, entryNamed, loadWorkload } from "../../../workloads/index.js";
import type { ClipsOptions } from "../../ops5/export/clips.js";
import { MAX_FILE_BYTES } from "../../ops5/limits.js";
import type { Program } from "../../ops5/start.js";
import { UsageError } from "../../support/errors.js";
import { readText } from "../../support/files.js";
import { packagePath } from "../../support/package.js";
import type { ProcessOptions } from "./process.js";

export interface Job extends Pick<ProcessOptions, "cwd" | "input"> {
  name: string;
  /** What follows `twinlab run`. */
  args: string[];
  program: Program;
  /** The external functions, as deffunctions. */
  clipsFunctions?: string;
  /** CLIPS's best settings, if they are known. */
  clipsSettings?: ClipsOptions;
  /** What is wrong with the answer in the output, or undefined if it is right. */
  check?(output: string): Promise<string | undefined>;
  /** If the program leaves its answer in working memory: the same, with rules that write it. */
  reporting?: Job;
}

/** The deffunctions of a bundled rule base that has external functions. */
export function bundledClipsFunctions(name: string): string | undefined {
  const file = entryNamed(name)?.clips?.functions;
  return file && readText(packagePath("workloads", file), MAX_FILE_BYTES);
}

/** A bundled rule base, written into the folder so that every engine reads it from files. */
export async function bundledJob(
  typed: string,
  folder: string,
  options: string[] = [],
): Promise<Job> {
  const [entry, workload] = [entryNamed(typed), await loadWorkload(typed)];
  if (!entry || !workload) throw new UsageError(`No bundled rule base is called ${typed}.`);
  const { name, functions, report } = workload;
  const reporter = report ? [{ name: "report.ops", text: report }] : [];
  const all = [...workload.sources, ...reporter].map((source) => ({
    name: join(folder, `${name.replace(":", "-")}-${source.name}`),
    text: source.text,
  }));
  for (const source of all) writeFileSync(source.name, source.text);
  const { strategy = "depth", waiting } = entry.clips ?? {};
  const jobOf = (sources: Program["sources"]): Job => ({
    name,
    args: [
      ...options,
      ...(functions ? ["--functions", functions] : []),
      ...sources.map((source) => source.name),
    ],
    program: { sources },
    clipsFunctions: bundledClipsFunctions(name),
    clipsSettings: entry.benchmark && { strategy, waiting },
  });
  const checked = { ...jobOf(all), check: checkerOf(name) };
  return report ? { ...jobOf(all.slice(0, -1)), reporting: checked } : checked;
}

/** A checker may take longer than the run, so it sees no output twice. */
function checkerOf(name: string): NonNullable<Job["check"]> {
  const right = new Set<string>();
  return async (output: string): Promise<string | undefined> => {
    const fault = right.has(output) ? undefined : await checkWorkload(name, output);
    if (fault === undefined) right.add(output);
    return fault;
  };
}
