import { expect, test } from "vitest";
import { ElementStore } from "../../src/rete/elements.js";
import { createMatcher } from "../../src/rete/sequential.js";
import { compareWithNaive, HASTY } from "./random-runs.js";

const SEEDS = Number(process.env.TWINLAB_SEEDS ?? 80);
const LONG = { cycles: 60, listEvery: 60 };

test.each([
  ["list memories", { memories: "list" }, {}],
  ["hashed memories, eager", { memories: "hashed", eager: true }, {}],
  ["hashed memories", { memories: "hashed" }, {}],
  ["joins put off for many cycles", { memories: "hashed" }, LONG],
  ["all shortcuts at once", { memories: "hashed", thresholds: HASTY }, { ...LONG, most: 18 }],
  ["random join orders", { memories: "hashed", thresholds: HASTY }, { ...LONG, reorders: true }],
])("%s agree with the naive matcher", async (_, options, run) => {
  let firings = 0;
  for (let seed = 1; seed <= SEEDS; seed++) {
    const store = new ElementStore();
    firings += await compareWithNaive(seed, store, createMatcher(store, options), run);
  }
  expect(firings).toBeGreaterThan(SEEDS * 10);
});

test("counting list memories' work gives what really scanning them gives", async () => {
  for (let seed = 1; seed <= 40; seed++) {
    const works = [];
    for (const countOnly of [false, true]) {
      const network = createMatcher(new ElementStore(), { memories: "list", countOnly });
      await compareWithNaive(seed, network.store, network);
      works.push({ ...network.work, ranking: 0 });
    }
    expect(works[1]).toEqual(works[0]);
  }
});
