import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { DEFAULT_SEED, loadWorkload, namePattern, WORKLOADS } from "../../workloads/index.js";
import { clip, UsageError } from "../support/errors.js";
import { quoteForShell } from "../support/phrases.js";
import { didYouMean } from "../support/spelling.js";
import { formatTable } from "../support/text-table.js";
import { writeTogether } from "../support/write-whole.js";
import { claimOutput } from "./destinations.js";
import { seedNumber } from "./options.js";
import { printLine, writeOutput } from "./terminal-io.js";

/** The workloads that `speedup` takes and that are not written in OPS5. */
const OTHERS: string[][] = [
  [
    "backprop:N",
    "back-propagation in a net of three layers of N units, or of any, as in backprop:784,128,10",
  ],
  ["concepts", "similarity search in a concept base built from WordNet"],
  ["concepts:N", "similarity search in a generated base of N concepts"],
];

function list(): string {
  const rules = WORKLOADS.map((entry) => {
    const { size, summary } = entry;
    const range = typeof size === "number" ? "" : `${size.least} to ${size.most}`;
    return [namePattern(entry), range, summary];
  });
  return [
    formatTable(["rule base", "N", "for twinlab run and twinlab speedup"], rules),
    formatTable(["workload", "for twinlab speedup"], OTHERS),
    "To write a rule base out as plain OPS5: twinlab workloads manners:16 --out DIR\n",
  ].join("\n");
}

function notARuleBase(name: string): UsageError {
  const [stem] = name.toLowerCase().split(":");
  if (OTHERS.some(([other]) => other.split(":")[0] === stem)) {
    return new UsageError(`${clip(name)} is not a rule base, so it has no OPS5 to write out.`);
  }
  const hint = didYouMean(
    stem,
    WORKLOADS.map((entry) => entry.name),
  );
  return new UsageError(`No workload is called ${clip(name)}.${hint} See twinlab workloads.`);
}

async function writeOut(name: string, folder: string | undefined, seed?: number): Promise<void> {
  const workload = await loadWorkload(name, seed);
  if (!workload) throw notARuleBase(name);
  if (!folder) throw new UsageError(`Give --out DIR, the folder to write ${workload.name} to.`);
  const files = new Map<string, string>();
  const add = (file: string, text: string): string => {
    const path = join(folder, file);
    claimOutput({ file: path, writer: file });
    files.set(path, text);
    return quoteForShell(path);
  };
  const args = workload.sources.map((source) => add(source.name, source.text));
  if (workload.functions) {
    // As .mjs it is a module in any folder, whatever package.json stands above it.
    const file = `${workload.name.split(":")[0]}-functions.mjs`;
    args.push("--functions", add(file, readFileSync(workload.functions, "utf8")));
  }
  writeTogether(files);
  for (const path of files.keys()) printLine(path);
  console.error(`To run it: twinlab run ${args.join(" ")}`);
}

export function define(command: Command): void {
  command
    .argument("[name]", "a rule base to write out, such as manners:16")
    .option("--out <dir>", "the folder for its rules, its data and any external functions")
    .option("--seed <s>", `seed of its data (default: ${DEFAULT_SEED})`, seedNumber)
    .action(
      async (
        name: string | undefined,
        { out, seed }: { out?: string; seed?: number },
      ): Promise<void> => {
        if (name !== undefined) return writeOut(name, out, seed);
        if (out !== undefined || seed !== undefined) {
          throw new UsageError("Name the rule base to write out: twinlab workloads NAME --out DIR");
        }
        writeOutput(list());
      },
    );
}
