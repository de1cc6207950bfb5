import { clip, UsageError } from "../src/support/errors.js";
import { type SuiteEntry, WORKLOADS, type WorkloadEntry } from "./catalogue.js";
import { DEFAULT_SEED } from "./seed.js";
import type { Problem, WorkloadSource } from "./workload.js";

export { DEFAULT_SEED, WORKLOADS, type WorkloadSource };

/** A bundled rule base with its data. Plain data, which can be sent to another thread. */
export interface Workload {
  name: string;
  /** The rules, then the initial elements. */
  sources: WorkloadSource[];
  /** The path of the module of external functions, as `--functions` takes it. */
  functions?: string;
  /** Forms that run it and then write its answer, if the rules themselves do not. */
  report?: string;
}

/** The programs that `twinlab bench` times. */
export const SUITE: readonly SuiteEntry[] = WORKLOADS.filter(
  (entry): entry is SuiteEntry => entry.benchmark !== undefined,
);

/** The name as a list shows it, such as "route" or "manners:N". */
export function namePattern({ name, size }: WorkloadEntry): string {
  return typeof size === "number" ? name : `${name}:N`;
}

function sizeOf({ name, size }: WorkloadEntry, typed: string | undefined): number {
  if (typeof size === "number") {
    if (typed === undefined) return size;
    throw new UsageError(`${name} has a fixed size. Leave out ":${clip(typed)}".`);
  }
  const value = /^\d+$/.test(typed ?? "") ? Number(typed) : Number.NaN;
  if (value >= size.least && value <= size.most) return value;
  const given = typed ? `${name}:${clip(typed)}: ` : "";
  throw new UsageError(
    `${given}${name}:N needs a whole number N from ${size.least} to ${size.most}, as in ${name}:${size.usual}.`,
  );
}

/** The entry for a name such as "manners:128", whatever its N. */
export function entryNamed(typedName: string): WorkloadEntry | undefined {
  const name = typedName.split(":")[0].toLowerCase();
  return WORKLOADS.find((known) => known.name === name);
}

function typedSize(entry: WorkloadEntry, typedName: string): number {
  const [, ...rest] = typedName.split(":");
  return sizeOf(entry, rest.length > 0 ? rest.join(":") : undefined);
}

/** A bundled name in its usual spelling. A bad N is a UsageError. */
export function fullName(typedName: string): string {
  const entry = entryNamed(typedName);
  return entry ? namePattern(entry).replace(":N", `:${typedSize(entry, typedName)}`) : typedName;
}

async function find(
  typedName: string,
  seed: number,
): Promise<{ entry: WorkloadEntry; problem: Problem } | undefined> {
  const entry = entryNamed(typedName);
  if (!entry) return undefined;
  const size = typedSize(entry, typedName);
  return { entry, problem: (await entry.load()).generate(size, seed) };
}

/** The rule base called, say, "manners:128", or undefined if none is. A bad N is a UsageError. */
export async function loadWorkload(
  typedName: string,
  seed: number = DEFAULT_SEED,
): Promise<Workload | undefined> {
  const found = await find(typedName, seed);
  if (!found) return undefined;
  const { entry, problem } = found;
  const name = fullName(typedName);
  const data = `; The initial elements of ${name}, seed ${seed}.\n${problem.data.join("\n")}\n`;
  return {
    name,
    sources: [
      { name: `${entry.name}.ops`, text: problem.rules },
      { name: `${entry.name}-data.ops`, text: data },
    ],
    functions: problem.functions,
    report: problem.report && `(run)\n${problem.report}\n(run)\n`,
  };
}

/** What is wrong with the answer in the output of a run and its report, or undefined if it is right. */
export async function checkWorkload(
  name: string,
  output: string,
  seed: number = DEFAULT_SEED,
): Promise<string | undefined> {
  const found = await find(name, seed);
  if (!found) throw new UsageError(`No bundled rule base is called ${clip(name)}.`);
  // Engines differ in letter case and spacing, which are no part of an answer.
  const lines = output.toLowerCase().split("\n");
  return found.problem.check(lines.map((line) => line.trim().split(/\s+/)));
}
