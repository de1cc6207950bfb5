import { Random } from "../../src/support/random.js";
import { fixedRules, listOf, make, type Problem } from "../workload.js";
import { checkDistances, type Road } from "./check.js";

/** A ring of one-way roads reaches every town, and two more from each lead anywhere. */
export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  const roads = listOf(size, (from) =>
    [(from + 1) % size, random.below(size), random.below(size)].map(
      (to): Road => ({ from, to, length: 1 + random.below(1000) }),
    ),
  ).flat();
  return {
    rules: fixedRules("dijkstra"),
    data: [
      ...roads.map((road) => make("road", road)),
      make("candidate", { town: 0, distance: 0 }),
      make("step", { name: "choose" }),
    ],
    check: (lines: string[][]): string | undefined => checkDistances(size, roads, lines),
  };
}
