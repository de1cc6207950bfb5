import { describe, expect, test } from "vitest";
import { saturation, slowdown } from "../../../src/machines/shared-memory/contention.js";
import { busAndBanks } from "../../../src/machines/shared-memory/designs.js";
import { latencyOf } from "../../../src/machines/shared-memory/layout.js";
import { steadyState } from "../../../src/machines/shared-memory/markov.js";
import { Occupancy } from "../../../src/machines/shared-memory/occupancy.js";
import { play } from "../../../src/machines/shared-memory/scripts.js";
import { mean } from "../../../src/support/statistics.js";
import { layoutOf } from "./support.js";

const solve = (processors, readRate, writeRate, memories, memoryTicks, rest = {}) =>
  steadyState({ groups: [{ processors, readRate, writeRate }], memories, memoryTicks, ...rest });

test.each([
  [0.05, 4],
  [0.3, 1],
  [1, 2.5],
])("one processor with λr = %f and RM = %f runs 1/(1 + λr(RM + 1)) of the time", (rate, ticks) => {
  expect(solve(1, rate, 0, 2, ticks).running[0]).toBeCloseTo(1 / (1 + rate * (ticks + 1)), 5);
});

test("8 processors with RM = 4 and λr = 0.05 give the check values", () => {
  const running = [1, 2, 4, 8].map((memories) => solve(8, 0.05, 0, memories, 4).running[0]);
  expect(running.map((one) => one.toFixed(3))).toEqual(["4.645", "5.734", "6.000", "6.091"]);
});

test("of two requests and another's, on two memories, one is served most often", () => {
  // All three meet with chance 1/4, and then ours is first in 2 of 3. Else two of the three are.
  const chances = [1 / 4 / 3, (1 / 4) * (2 / 3) + (3 / 4) * (2 / 3), 3 / 4 / 3];
  expect([...new Occupancy(2).served(2, 1)]).toEqual(chances.map((one) => expect.closeTo(one, 12)));
});

test("writes that come faster than a memory takes them overflow", () => {
  expect(solve(4, 0, 0.2, 1, 2).overflow).toBeGreaterThan(0.2);
  expect(solve(4, 0, 0.02, 1, 2).overflow).toBeLessThan(1e-9);
});

test("two like groups fare alike, until the first has priority", () => {
  const groups = Array(2).fill({ processors: 4, readRate: 0.1, writeRate: 0 });
  const running = (priority) =>
    steadyState({ groups, memories: 1, memoryTicks: 2, priority }).running;
  const [fair, some, all] = [0, 0.5, 1].map(running);
  expect(fair[0]).toBeCloseTo(fair[1], 9);
  expect([fair[0] < some[0], some[0] < all[0], all[1] < fair[1]]).toEqual([true, true, true]);
});

describe("below saturation the model is within 10% of the simulation", () => {
  const bus = (banks, ticks) => busAndBanks(banks, { transfer: 1, read: ticks, write: ticks }, 3);
  const LAYOUTS = [
    ...[1, 2, 4].flatMap((banks) =>
      [1, 2, 5].map((ticks) => [`${banks} banks with RM = ${ticks}`, bus(banks, ticks)]),
    ),
    ["a crossbar", layoutOf("pps1")],
    ["one write bus", layoutOf("multi-read")],
    ["two write buses", layoutOf("multi-read", { "write.buses": 2 })],
    ["a held bus", layoutOf("pie2")],
  ];

  test.each(LAYOUTS)("on %s", (_, layout) => {
    const errors = [];
    for (const pes of [2, 4, 8, 16]) {
      for (const writes of [0.02, 0.2, 0.5]) {
        for (const load of [0.4, 0.8]) {
          const mix = { reads: 1 - writes, writes };
          const perSecond = (load * saturation(layout, mix).pes) / pes;
          const rates = { reads: mix.reads * perSecond, writes: mix.writes * perSecond };
          // No PE can make accesses faster than they return.
          if (latencyOf(layout, rates) > 0.9) continue;
          const seconds = 12_000 / pes / perSecond;
          const work = { seconds, reads: rates.reads * seconds, writes: rates.writes * seconds };
          const simulated = mean(play(layout, Array(pes).fill([work]))) / seconds;
          const error = simulated / slowdown(layout, rates, pes) - 1;
          errors.push({ pes, writes, load, error });
        }
      }
    }
    expect(errors.length).toBeGreaterThan(8);
    expect(errors.filter(({ error }) => !(Math.abs(error) < 0.1))).toEqual([]);
  });
});

test.each([24, 100, 1000])("%i PEs get no more done than fill the memory", (pes) => {
  const [layout, rates] = [layoutOf("ace"), { reads: 80_000, writes: 20_000 }];
  expect(saturation(layout, rates)).toEqual({ resource: "banks", pes: expect.closeTo(10, 9) });
  expect(pes / slowdown(layout, rates, pes)).toBeCloseTo(10, 0);
});
