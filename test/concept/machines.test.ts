import fc from "fast-check";
import { expect, test } from "vitest";
import { generateBase } from "../../src/concept/generate.js";
import { SearchThreads, simulateSearches } from "../../src/concept/parallel/runs.js";
import { methodNames } from "../../src/concept/search/methods.js";
import { loadMachine } from "../../src/machines/load.js";
import { reportSince } from "../../src/machines/report-since.js";
import { timeSpent } from "../../src/machines/timeline.js";
import { baseOf, ranking, searchCase } from "./reference.js";

const run = (machine, pes, job) => simulateSearches(job, machine, pes);

function expectRanking(outcomes, { vectors, searches, modulation, top }) {
  const expected = searches.map(({ key, viewpoint }) =>
    ranking(vectors, key, viewpoint, modulation)
      .slice(0, top)
      .map(({ concept, score }) => ({ concept, score: expect.closeTo(score, 11) })),
  );
  expect(outcomes[0].answers).toEqual(expected);
  const distinct = new Set(outcomes.map(({ answers }) => JSON.stringify(answers)));
  expect(distinct.size).toBe(1);
}

test.each(["presto", "pie64", "snap", "sm1", "torus"])(
  "on %s, every PE ends with the exhaustive list by every method",
  (name) => {
    const machine = loadMachine(name);
    const pes = fc.integer({ min: 1, max: 13 });
    fc.assert(
      fc.property(searchCase(40), pes, fc.boolean(), (example, pes, storedLists) => {
        const { rows } = baseOf(example.vectors);
        for (const method of methodNames()) {
          expectRanking(
            run(machine, pes, { ...example, rows, method, storedLists }).outcomes,
            example,
          );
        }
      }),
      { seed: 11, numRuns: 30 },
    );
  },
);

test.each(methodNames())("on threads, %s gives the exhaustive list", async (method) => {
  const [first, second] = fc.sample(searchCase(120), { seed: 3, numRuns: 2, unbiased: true });
  for (const [size, example, storedLists] of [
    [2, first, true],
    [3, { ...second, top: 5 }, false],
  ]) {
    const { rows } = baseOf(example.vectors);
    const threads = await SearchThreads.start(
      { ...example, rows, method, storedLists },
      size,
      false,
    );
    await threads.time();
    await threads.time();
    const outcomes = await threads.finish().finally(() => threads.close());
    expect(outcomes).toHaveLength(size);
    expectRanking(outcomes, example);
  }
});

test("a warm-up is left out of where the time went", () => {
  const report = (elapsed, spent, spans) => ({
    elapsed,
    pes: [timeSpent((activity) => spent[activity] ?? 0)],
    total: timeSpent((activity) => spent[activity] ?? 0),
    timeline: { title: "", truncated: false, tracks: [spans] },
  });
  const warmUp = report(3, { compute: 2, idle: 1 }, [3, 0, 2, 5, 2, 3]);
  const whole = report(9, { compute: 7, idle: 2 }, [3, 0, 2, 5, 2, 4, 3, 4, 9]);
  expect(reportSince(whole, warmUp)).toEqual(
    report(6, { compute: 5, idle: 1 }, [5, 0, 1, 3, 1, 6]),
  );
});

test("a PE that hears a better score stops early", () => {
  // PE 0 holds the key and its twin. PE 1 holds 500 equal concepts, and alone would try them all.
  const vectors = Array.from({ length: 1000 }, (_, concept) => {
    if (concept % 2 === 1) return [1, 1, 0];
    return concept <= 2 ? [1, 0, 0] : [0, 0, 1];
  });
  const job = { searches: [{ key: 0, viewpoint: -1 }], modulation: 2, top: 1, storedLists: true };
  const { rows } = baseOf(vectors);
  const { outcomes } = run(loadMachine("presto"), 2, { ...job, rows, method: "ubfsr" });
  expect(outcomes[1].answers).toEqual([[{ concept: 2, score: 1 }]]);
  expect(outcomes[1].evaluated[0]).toBeLessThan(20);
});

test("lock-step evaluation gains nearly in proportion to the PEs", () => {
  const sm1 = loadMachine("sm1");
  const { rows } = generateBase(4000, 1);
  const searches = [{ key: 5, viewpoint: 9 }];
  const job = { rows, searches, modulation: 2, top: 1, method: "exhaustive", storedLists: false };
  const speedup = run(sm1, 1, job).seconds / run(sm1, 16, job).seconds;
  expect(speedup).toBeGreaterThan(14);
  expect(speedup).toBeLessThan(16);
});
