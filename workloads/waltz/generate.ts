import { packagePath } from "../../src/support/package.js";
import { Random } from "../../src/support/random.js";
import { fixedRules, make, type Problem } from "../workload.js";
import { checkLabels } from "./check.js";
import { drawScene } from "./scene.js";
import type { Point } from "./solid.js";

// The benchmark's published scenes have 76 N + 72 lines. Two thirds of their junctions are ells and
// arrows, and 70% of ours.
const LINES_PER_REGION = 76;
const FIRST_LINES = 72;
const STAGES = ["split", "join", "outline", "label", "report"];

function pointNumber({ x, y }: Point): number {
  return 1000 * x + y;
}

export function generate(regions: number, seed: number): Problem {
  const truth = drawScene(FIRST_LINES + regions * LINES_PER_REGION, new Random(seed)).map(
    ({ from, to, label }) => ({ from: pointNumber(from), to: pointNumber(to), label }),
  );
  return {
    rules: fixedRules("waltz"),
    data: [
      ...STAGES.slice(1).map((next, index) => make("agenda", { name: STAGES[index], next })),
      ...truth.map(({ from, to }) => make("line", { from, to })),
      make("stage", { name: STAGES[0] }),
    ],
    functions: packagePath("dist", "workloads", "waltz", "functions.js"),
    check: (lines: string[][]): string | undefined => checkLabels(truth, lines),
  };
}
