// How far the calibrated simulation is from the clock.
import { join } from "node:path";
import type { StudyPoint, StudyResult } from "../src/study/result.js";
import { runProcess, twinlab } from "./harness/process.js";
import type { Bench, Figure, Row } from "./harness/suite.js";

/** Sizes that take long enough on one thread to be timed. */
const MEASURED: readonly [workload: string, memories: string][] = [
  ["manners:48", "list"],
  ["manners:80", "hashed"],
  ["waltz:30", "list"],
  ["waltz:100", "hashed"],
  ["route", "list"],
  ["queens:11", "hashed"],
  ["bm-b:6000", "list"],
];

function speedup(bench: Bench, args: string[], env: Record<string, string> = {}): StudyPoint[] {
  const { stdout } = runProcess(twinlab("speedup", ...args, "--json"), bench.folder, env);
  return (JSON.parse(stdout) as StudyResult).points;
}

/** In per cent of the second figure. */
function errorOf(figure: number | null, truth: number | null): number {
  if (figure === null || truth === null) throw new Error("A point lacks a figure.");
  return Math.abs(figure / truth - 1) * 100;
}

async function simulationError(bench: Bench): Promise<Figure[]> {
  const env = { TWINLAB_HOST_FILE: join(bench.folder, "host.json") };
  runProcess(twinlab("machines", "calibrate"), bench.folder, env);
  const twoThreads = ["--machine", "host", "--pes", "2", "--scheme", "twin", "--copies", "2"];
  return MEASURED.map(([workload, memories]): Figure => {
    const args = [workload, ...twoThreads, "--eager", "--memories", memories];
    const [{ simulated, measured }] = speedup(bench, args, env);
    const label = `${workload}, ${memories}`;
    bench.note(`${label}: simulated ${simulated?.toFixed(2)}, measured ${measured?.toFixed(2)}`);
    return { label, value: errorOf(simulated, measured), unit: "%", atMost: 20 };
  });
}

export const ROWS: readonly Row[] = [
  {
    name: "simulation-error",
    summary: "the calibrated simulation against two threads, on the same eager network",
    measure: simulationError,
  },
];
