import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkWorkload, loadWorkload, type Workload } from "../../workloads/index.js";
import { twinlab } from "../harness/process.js";
import type { Bench, Contender, Output } from "../harness/suite.js";

/** A bundled rule base, written out so that every engine reads its rules and data from files. */
export interface Trial {
  workload: Workload;
  /** `twinlab run` on the files, with more options. */
  ours(name: string, ...options: string[]): Contender;
  /** Another engine, which must print the answer and "N rules fired". */
  peer(name: string, command: string[]): Contender;
}

async function requireRightAnswer(workload: string, { stdout }: Output): Promise<void> {
  const fault = await checkWorkload(workload, stdout);
  if (fault) throw new Error(`wrong answer: ${fault}.`);
}

/** A number from what `--stats` prints. */
function statistic(pattern: RegExp, { stderr }: Output): number {
  const found = pattern.exec(stderr);
  if (!found) throw new Error(`--stats printed nothing like ${pattern}:\n${stderr}`);
  return Number(found[1].replaceAll(",", ""));
}

function firingsOf(output: Output): number {
  return statistic(/^firings +([\d,]+)/m, output);
}

/** The time after loading, which leaves out the start of Node. */
export function runSeconds(output: Output): number {
  return statistic(/^run time +([\d.]+) s/m, output);
}

export async function prepareTrial(bench: Bench, name: string): Promise<Trial> {
  const workload = await loadWorkload(name);
  if (!workload) throw new Error(`No bundled rule base is called ${name}.`);
  for (const source of workload.sources)
    writeFileSync(join(bench.folder, source.name), source.text);
  const files = workload.sources.map((source) => source.name);
  const run = twinlab(
    "run",
    ...files,
    ...(workload.functions ? ["--functions", workload.functions] : []),
  );

  bench.run([...run, "--trace", "trace"]);
  const firings = readFileSync(join(bench.folder, "trace"), "utf8").split("\n").length - 1;
  bench.note(`${name} fires ${firings} times.`);
  const checked = (
    contender: string,
    command: string[],
    count: (output: Output) => number,
  ): Contender => ({
    name: contender,
    command,
    async check(output: Output): Promise<void> {
      await requireRightAnswer(name, output);
      if (count(output) !== firings) throw new Error(`${count(output)} firings, not ${firings}.`);
    },
  });
  return {
    workload,
    ours: (contender: string, ...options: string[]): Contender =>
      checked(contender, [...run, "--stats", ...options], firingsOf),
    peer: (contender: string, command: string[]): Contender =>
      checked(contender, command, ({ stdout }) => Number(/(\d+) rules fired/.exec(stdout)?.[1])),
  };
}
