import { join } from "node:path";
import { twinlab } from "../src/study/bench/process.js";
import type { StudyPoint } from "../src/study/result.js";
import { packagePath } from "../src/support/package.js";
import { systemPeer } from "./harness/peers.js";
import type { Bench, Figure, Row } from "./harness/suite.js";

/** Each takes SWI-Prolog a second or two. */
const GOALS: Record<string, string> = {
  nreverse: "again(50000)",
  tak: "tak(26, 17, 9, _)",
  queens: "(queens(11, _), fail ; true)",
};

async function againstSwi(bench: Bench): Promise<Figure[]> {
  bench.note(systemPeer(["swipl", "--version"], "", "Try: apt install swi-prolog-core").trim());
  const figures: Figure[] = [];
  for (const [name, goal] of Object.entries(GOALS)) {
    const file = packagePath("workloads", "logic", `${name}.pl`);
    const [ours, theirs] = await bench.race(
      [
        { name: `twinlab, ${name}`, command: twinlab("logic", "run", file, "--goal", goal) },
        { name: `swipl, ${name}`, command: ["swipl", "-q", "-g", goal, "-t", "halt", file] },
      ],
      5,
    );
    figures.push({ label: name, value: theirs.seconds / ours.seconds, unit: "×", atLeast: 0.5 });
  }
  return figures;
}

async function onTwoThreads(bench: Bench): Promise<Figure[]> {
  const options = `--machine host --pes 2 --repeat ${bench.runs ?? 7} --json`.split(" ");
  const command = twinlab("speedup", "prolog:queens", "--goal", "queens(11, Columns)", ...options);
  const model = `TWINLAB_HOST_FILE=${join(bench.folder, "host.json")}`;
  const [point]: StudyPoint[] = JSON.parse(bench.run(["env", model, ...command]).stdout).points;
  bench.note(
    `By formula ${point.formula?.toFixed(2)}×, and simulated ${point.simulated?.toFixed(2)}×.`,
  );
  return [{ label: "two threads", value: point.measured ?? Number.NaN, unit: "×", atLeast: 1.6 }];
}

export const ROWS: readonly Row[] = [
  {
    name: "prolog",
    summary: "twinlab's speed over SWI-Prolog's, as whole processes",
    measure: againstSwi,
  },
  { name: "prolog-or", summary: "all solutions of 11 queens, shared by or", measure: onTwoThreads },
];
