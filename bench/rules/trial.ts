import { bundledJob } from "../../src/study/bench/job.js";
import { statistic, Trial } from "../../src/study/bench/trial.js";
import type { Bench, Output } from "../harness/suite.js";

/** The time after loading, which leaves out the start of Node. */
export function runSeconds(output: Output): number {
  return statistic("run time", output);
}

export async function prepareTrial(
  bench: Bench,
  name: string,
  ...options: string[]
): Promise<Trial> {
  return Trial.prepare(await bundledJob(name, bench.folder, options), bench.folder);
}
