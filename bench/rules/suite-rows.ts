// What is measured over the whole suite without a peer: growth with the size, and a second thread.
import { statistic } from "../../src/study/bench/trial.js";
import { messageOf } from "../../src/support/errors.js";
import { geometricMean, median } from "../../src/support/statistics.js";
import type { Growth, SuiteEntry } from "../../workloads/catalogue.js";
import { SUITE } from "../../workloads/index.js";
import type { Bench, Figure, Row, Timing } from "../harness/suite.js";
import { prepareTrial, runSeconds } from "./trial.js";

const NEARLY_LINEAR: readonly Growth[] = ["linear", "n log n"];
const RUNS = 3;
/** At ten times its size, diagnosis holds more partial matches than a run usually may. */
const ROOM = "--match-limit=100000000";

/** The time of loading and running, without the start of Node. */
function workSeconds({ outputs }: Timing): number {
  return median(outputs.map((output) => statistic("load time", output) + runSeconds(output)));
}

/** Times the suite's size and ten times that, or else the largest size and a tenth of it. */
async function growthOf(bench: Bench, { name, size, benchmark }: SuiteEntry): Promise<Figure> {
  const large = Math.min(10 * benchmark.size, typeof size === "number" ? size : size.most);
  const names = [large / 10, large].map((count) => `${name}:${count}`);
  const figure = { label: `${names[1]} over a tenth of it`, unit: "×", atMost: 15 };
  try {
    const contenders = [];
    for (const each of names) contenders.push((await prepareTrial(bench, each, ROOM)).ours(each));
    const [small, tenfold] = await bench.race(contenders, RUNS);
    const alone = workSeconds(tenfold) / workSeconds(small);
    bench.note(`Without the start of Node: ${alone.toFixed(1)} times as long.`);
    return { ...figure, value: tenfold.seconds / small.seconds };
  } catch (error) {
    // One program that passes a limit should not cost the figures of the others.
    bench.note(`${names[1]} failed: ${messageOf(error)}`);
    process.exitCode = 1;
    return { ...figure, value: Number.NaN };
  }
}

async function growth(bench: Bench): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const entry of SUITE) {
    if (NEARLY_LINEAR.includes(entry.benchmark.growth)) figures.push(await growthOf(bench, entry));
  }
  return figures;
}

async function twoThreads(bench: Bench): Promise<Figure[]> {
  const figures: Figure[] = [];
  const labels = SUITE.flatMap(({ name, benchmark: { size, bulk } }) =>
    (bulk ? [size, bulk] : [size]).map((count) => `${name}:${count}`),
  );
  for (const label of labels) {
    const trial = await prepareTrial(bench, label);
    const contenders = [trial.ours(label), trial.ours("on two threads", "--threads", "2")];
    const [one, two] = await bench.race(contenders, RUNS);
    figures.push({ label, value: one.seconds / two.seconds, unit: "×", atLeast: 0.95 });
  }
  const [, second] = figures.toSorted((a, b) => b.value - a.value);
  return [
    ...figures,
    { label: "geometric mean", value: geometricMean(figures.map(({ value }) => value)), unit: "×" },
    { ...second, label: `the second best, ${second.label}`, atLeast: 1.5 },
  ];
}

export const SUITE_ROWS: readonly Row[] = [
  {
    name: "growth",
    summary: "the suite's linear and n log n jobs, at ten times the size",
    measure: growth,
  },
  { name: "threads", summary: "two threads against one, over the suite", measure: twoThreads },
];
