import { messageOf } from "../../src/support/errors.js";
import { median } from "../../src/support/statistics.js";
import { formatTable } from "../../src/support/text-table.js";
import { type Run, runProcess } from "./process.js";
import type { Contender, Timing } from "./suite.js";

async function runOnce(contender: Contender, folder: string): Promise<Run> {
  try {
    const run = runProcess(contender.command, folder, contender.env);
    await contender.check?.(run);
    return { ...run, seconds: contender.seconds?.(run) ?? run.seconds };
  } catch (error) {
    throw new Error(`${contender.name}: ${messageOf(error)}`);
  }
}

/** Runs the contenders in turn, so that a change in the computer's speed falls on all alike. */
export async function race(
  contenders: Contender[],
  rounds: number,
  folder: string,
): Promise<{ timings: Timing[]; table: string }> {
  const runs = contenders.map((): Run[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, contender] of contenders.entries()) {
      runs[index].push(await runOnce(contender, folder));
    }
  }
  const times = runs.map((own) => own.map((run) => run.seconds));
  const timings = contenders.map(({ name }, index) => ({
    ...runs[index][rounds - 1],
    name,
    outputs: runs[index],
    seconds: median(times[index]),
    megabytes: median(runs[index].map((run) => run.megabytes)),
  }));
  const table = formatTable(
    ["", "median s", "least", "most", "peak MB", "runs", "time of"],
    timings.map(({ name, seconds, megabytes }, index) => [
      name,
      ...[seconds, Math.min(...times[index]), Math.max(...times[index])].map((s) => s.toFixed(3)),
      Number.isNaN(megabytes) ? null : megabytes.toFixed(0),
      rounds,
      contenders[index].seconds ? "the work alone" : "the whole process",
    ]),
  );
  return { timings, table };
}
