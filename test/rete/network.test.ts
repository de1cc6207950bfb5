import { expect, test } from "vitest";
import { ElementStore } from "../../src/rete/elements.js";
import { createMatcher } from "../../src/rete/sequential.js";
import { compareWithNaive } from "./random-runs.js";

const SEEDS = Number(process.env.TWINLAB_SEEDS ?? 80);

test.each([
  ["list memories", { memories: "list" }, 1],
  ["hashed memories, eager", { memories: "hashed", eager: true }, 1],
  ["hashed memories", { memories: "hashed" }, 1],
  ["hashed memories, with joins put off for many cycles", { memories: "hashed" }, 60],
])("%s agree with the naive matcher", async (_, options, listEvery) => {
  let firings = 0;
  for (let seed = 1; seed <= SEEDS; seed++) {
    const store = new ElementStore();
    const cycles = Math.max(30, listEvery);
    firings += await compareWithNaive(seed, store, createMatcher(store, options), {
      cycles,
      listEvery,
    });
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
