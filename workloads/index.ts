// Every `twinlab run` imports this list, so a generator is loaded only when it is asked for.
import { clip, UsageError } from "../src/support/errors.js";
import type { Generator, Problem, WorkloadSource } from "./workload.js";

export type { WorkloadSource };

interface WorkloadEntry {
  /** The name, without ":N". */
  name: string;
  summary: string;
  /** A fixed size, or the limits of N and a usual value. */
  size: number | { least: number; most: number; usual: number };
  load(): Promise<Generator>;
}

/** A bundled rule base with its data. Plain data, which can be sent to another thread. */
export interface Workload {
  name: string;
  /** The rules, then the initial elements. */
  sources: WorkloadSource[];
  /** The path of the module of external functions, as `--functions` takes it. */
  functions?: string;
}

export const DEFAULT_SEED: number = 1;

function joinBenchmark(name: string, rules: number, size: WorkloadEntry["size"]): WorkloadEntry {
  const set = rules === 1 ? "one rule joins" : `${rules} independent rules each join`;
  return {
    name,
    summary: `${set} two classes of ${typeof size === "number" ? size : "N"} elements`,
    size,
    load: async (): Promise<Generator> => (await import("./bm/generate.js")).joins(rules),
  };
}

export const WORKLOADS: readonly WorkloadEntry[] = [
  {
    name: "manners",
    summary: "seats N guests so that neighbours differ in sex and share a hobby",
    size: { least: 2, most: 1024, usual: 128 },
    load: (): Promise<Generator> => import("./manners/generate.js"),
  },
  {
    name: "waltz",
    summary: "labels a drawing of solids, 76 N + 72 lines, by constraint propagation",
    size: { least: 1, most: 2000, usual: 50 },
    load: (): Promise<Generator> => import("./waltz/generate.js"),
  },
  {
    name: "route",
    summary: "finds the shortest route across a map of 256 towns, depth first",
    size: 16,
    load: (): Promise<Generator> => import("./route/generate.js"),
  },
  {
    name: "queens",
    summary: "finds every placing of N queens, as the matches of one rule",
    size: { least: 1, most: 13, usual: 8 },
    load: (): Promise<Generator> => import("./queens/generate.js"),
  },
  joinBenchmark("bm-a1", 4, 100),
  joinBenchmark("bm-a2", 10, 63),
  joinBenchmark("bm-a3", 20, 45),
  joinBenchmark("bm-b1", 1, 200),
  joinBenchmark("bm-b2", 1, 500),
  joinBenchmark("bm-b3", 1, 1000),
  joinBenchmark("bm-b", 1, { least: 1, most: 100_000, usual: 5000 }),
];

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

async function find(
  typedName: string,
  seed: number,
): Promise<{ entry: WorkloadEntry; size: number; problem: Problem } | undefined> {
  const [name, ...rest] = typedName.split(":");
  const entry = WORKLOADS.find((known) => known.name === name.toLowerCase());
  if (!entry) return undefined;
  const size = sizeOf(entry, rest.length > 0 ? rest.join(":") : undefined);
  return { entry, size, problem: (await entry.load()).generate(size, seed) };
}

/** The rule base called, say, "manners:128", or undefined if none is. A bad N is a UsageError. */
export async function loadWorkload(
  typedName: string,
  seed: number = DEFAULT_SEED,
): Promise<Workload | undefined> {
  const found = await find(typedName, seed);
  if (!found) return undefined;
  const { entry, size, problem } = found;
  const name = namePattern(entry).replace(":N", `:${size}`);
  const data = `; The initial elements of ${name}, seed ${seed}.\n${problem.data.join("\n")}\n`;
  return {
    name,
    sources: [
      { name: `${entry.name}.ops`, text: problem.rules },
      { name: `${entry.name}-data.ops`, text: data },
    ],
    functions: problem.functions,
  };
}

/** What is wrong with the answer in a whole run's output, or undefined if it is right. */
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
