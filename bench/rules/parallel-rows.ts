import { twinlab } from "../../src/study/bench/process.js";
import type { StudyPoint } from "../../src/study/result.js";
import { median } from "../../src/support/statistics.js";
import { formatTable } from "../../src/support/text-table.js";
import type { Bench, Figure, Output, Row } from "../harness/suite.js";
import { prepareTrial, runSeconds } from "./trial.js";

const SIMULATED = [
  "manners:32",
  "waltz:12",
  "route",
  "queens:8",
  "bm-a1",
  "bm-a3",
  "bm-b1",
  "bm-b3",
];

/** Two threads against one, as whole processes and by the run time that `--stats` gives. */
async function twoThreads(
  bench: Bench,
  name: string,
  atLeast: number,
  ...options: string[]
): Promise<Figure[]> {
  const trial = await prepareTrial(bench, name);
  const [one, two] = await bench.race([
    trial.ours("one thread", ...options),
    trial.ours("two threads", ...options, "--threads", "2"),
  ]);
  const [runOfOne, runOfTwo] = [one, two].map(({ outputs }) => median(outputs.map(runSeconds)));
  // The engine may decide to keep to one thread, which a ratio near 1 would not show.
  bench.note(two.stderr.slice(0, two.stderr.search(/^firings /m)));
  bench.note(`The run alone: ${runOfOne.toFixed(3)} s on one, ${runOfTwo.toFixed(3)} s on two.`);
  return [
    { label: `${name}, whole process`, value: one.seconds / two.seconds, unit: "×", atLeast },
    { label: `${name}, the run alone`, value: runOfOne / runOfTwo, unit: "×", atLeast },
  ];
}

/** `twoThreads`, and the figure of `twinlab speedup`, which leaves out starting the threads. */
async function heavyWork(
  bench: Bench,
  name: string,
  atLeast: number,
  memories: string,
): Promise<Figure[]> {
  const figures = await twoThreads(bench, name, atLeast, "--memories", memories);
  const options = `--machine host --pes 2 --scheme keyed --memories ${memories} --repeat 3 --json`;
  const { stdout } = bench.run(twinlab("speedup", name, ...options.split(" ")));
  const [{ measured }]: StudyPoint[] = JSON.parse(stdout).points;
  if (measured === null) throw new Error("This computer has one core.");
  return [
    ...figures,
    { label: `${name}, threads already up`, value: measured, unit: "×", atLeast },
  ];
}

/** The bm-b:N that takes one thread about a second here. Its work grows with the square of N. */
function secondOfListWork(bench: Bench): string {
  const sizeFor = (size: number): number => {
    const output = bench.run(twinlab("run", `bm-b:${size}`, "--memories", "list", "--stats"));
    return Math.min(100_000, 500 * Math.ceil(size / Math.sqrt(runSeconds(output)) / 500));
  };
  // The first estimate is low, since a short run is mostly warming up.
  return `bm-b:${sizeFor(sizeFor(5000))}`;
}

function simulatedPoint({ stdout }: Output, scheme: string): { speedup: number; match: number } {
  const points: StudyPoint[] = JSON.parse(stdout).points;
  const point = points.find((each) => each.scheme === scheme);
  if (!point?.simulated || !point.simulation) throw new Error(`${scheme} was not simulated.`);
  const match = Math.max(...point.simulation.breakdown.perPe.map((pe) => pe.match));
  return { speedup: point.simulated, match };
}

async function keyedAgainstTwin(bench: Bench): Promise<Figure[]> {
  const options = "--machine presto --pes 10 --scheme twin,keyed --memories hashed --json";
  const figures: Figure[] = [];
  const speedups: string[][] = [];
  for (const name of SIMULATED) {
    const output = bench.run(twinlab("speedup", name, ...options.split(" ")));
    const [twin, keyed] = ["twin", "keyed"].map((scheme) => simulatedPoint(output, scheme));
    speedups.push([name, twin.speedup.toFixed(2), keyed.speedup.toFixed(2)]);
    const value = twin.speedup / keyed.speedup;
    figures.push({ label: `${name}, time over twin's`, value, unit: "×", atMost: 1.05 });
    if (name === "bm-b3") {
      const label = `${name}, busiest PE's match time of twin's`;
      figures.push({ label, value: (100 * keyed.match) / twin.match, unit: "%", atMost: 33.3 });
    }
  }
  bench.note(formatTable(["simulated speed-up", "twin", "keyed"], speedups));
  return figures;
}

export const PARALLEL_ROWS: readonly Row[] = [
  {
    name: "threads-list",
    summary: "two threads against one, list memories, at a second of work",
    measure: (bench: Bench): Promise<Figure[]> =>
      heavyWork(bench, secondOfListWork(bench), 1.8, "list"),
  },
  {
    name: "keyed",
    summary: "keyed against twin, simulated on Presto with 10 PEs, hashed memories",
    measure: keyedAgainstTwin,
  },
];
