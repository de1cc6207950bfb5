import { describe, expect, test } from "vitest";
import { loadMachine } from "../../../src/machines/load.js";
import { READINGS, runFft } from "../../../src/machines/shared-memory/results/fft.js";
import { busyShares } from "../../../src/study/contention.js";
import { assemblePoint } from "../../../src/study/point.js";
import { UNWATCHED } from "../../../src/study/subject.js";
import { packagePath } from "../../../src/support/package.js";
import { subjectOf } from "../../entries/support.js";
import { scratchFolder, twinlab } from "../../support/cli.js";
import { NAMES } from "./support.js";

const LIBRARY = packagePath("test/machines/shared-memory/library.ops");
const SUBJECTS = {
  twin: await subjectOf("rules", [LIBRARY]),
  blocks: await subjectOf("neural", ["backprop:96"]),
  ubfsr: await subjectOf("concepts", ["concepts:200"], { searches: "3" }),
};

async function pointOf(scheme, name, pes, set = {}) {
  const subject = SUBJECTS[scheme];
  const model = loadMachine(name, set);
  const site = { name, model };
  const copies = subject.schemes.find((one) => one.name === scheme).copies?.(site, pes) ?? null;
  const partition = { scheme, pes, copies };
  const run = await subject.simulate(model, partition, UNWATCHED);
  const baseline = await subject.simulate(model, { scheme, pes: 1, copies: null }, UNWATCHED);
  const estimate = subject.formula(model, partition);
  const point = assemblePoint(subject, { site, partition }, { estimate, run, baseline });
  return { ...point, onIdleMemory: estimate.speedup, answers: [run.answer, baseline.answer] };
}

describe.each(NAMES)("on %s", (name) => {
  test("a rule base fires as on any other machine", async () => {
    const [{ answers }, onPresto] = [
      await pointOf("twin", name, 3),
      await pointOf("twin", "presto", 1),
    ];
    expect(SUBJECTS.twin.description.settings.firings).toBeGreaterThan(60);
    expect(answers).toEqual(onPresto.answers);
  });

  test.each(Object.keys(SUBJECTS))("%s has a formula near its run, and gauges", async (scheme) => {
    const { formula, simulated, extras, notes } = await pointOf(scheme, name, 4);
    expect(Math.abs(formula / simulated - 1)).toBeLessThan(0.25);
    expect([extras.busUse > 0, extras.busUse < 1]).toEqual([true, true]);
    expect(notes.some(({ text }) => /chokes at \d|None of this work's/.test(text))).toBe(true);
  });

  test("a net with fast arithmetic chokes where the formula says", async () => {
    const set = {
      "instructions.floatAdd": 0.1,
      "instructions.floatMultiply": 0.1,
      "access.setup": 0,
    };
    const { formula, onIdleMemory, simulated, extras, limit } = await pointOf(
      "blocks",
      name,
      16,
      set,
    );
    expect(simulated).toBeLessThan(1.15 * extras.saturationPes);
    expect(onIdleMemory / simulated).toBeGreaterThan(1.5);
    expect(Math.abs(formula / simulated - 1)).toBeLessThan(0.25);
    // Through ACE's one bank, the messages alone cost still more.
    expect(limit).toMatch(name === "ace" ? /^Moving values/ : /^Waiting for the shared memory/);
  });
});

test("a net reads each weight two or three times a sample, and writes it once", async () => {
  const partition = { scheme: "blocks", pes: 1, copies: null };
  const { counters } = await SUBJECTS.blocks.simulate(loadMachine("ace"), partition, UNWATCHED);
  const accesses = 2 * 96 * 96 * 2;
  expect([counters["memory.reads"], counters["memory.writes"]]).toEqual([
    5 * accesses,
    2 * accesses,
  ]);
});

test("PIE-II's cache answers a rule base's repeated scans", async () => {
  const [cached, bare] = await Promise.all(
    [128, 0].map((entries) => pointOf("twin", "pie2", 2, { "cache.entries": entries })),
  );
  expect(cached.extras.cacheHits).toBeGreaterThan(0.05);
  expect(bare.extras.cacheHits).toBe(0);
  expect(cached.extras.saturationPes).toBeGreaterThan(bare.extras.saturationPes);
});

test("PPS-1 warns of data beyond 64 kB, though each PE's part is less", async () => {
  const warnings = async (scheme) =>
    (await pointOf(scheme, "pps1", 4)).notes.filter(({ kind }) => kind === "memory");
  expect(await warnings("twin")).toEqual([]);
  expect(await warnings("blocks")).toEqual([
    { kind: "memory", text: expect.stringMatching(/needs 7\d kB, and .* pps1 holds 64 kB/) },
  ]);
});

test("a user's module is told what limits it", () => {
  const cwd = scratchFolder({
    "scan.mjs": `export default {
      formula: (pes) => pes,
      *processor(port) {
        port.work("compute", "load", 1e7 / port.size, { sharedReads: 1e7 / port.size, sharedWrites: 0 });
        yield* port.barrier();
        return 1;
      },
    };`,
  });
  const { stdout } = twinlab(["speedup", "scan.mjs", "--machine", "ace", "--pes", "8"], { cwd });
  // A load takes 0.4 µs and two accesses of 2.2 µs, of which the bank has 1 µs each.
  expect(stdout).toMatch(/\b8\s+2\.40\s+2\.[34]\d\b/);
  expect(stdout).toContain("chokes at 2.40 busy PEs");
  expect(stdout).toContain("limited by waiting for the shared memory");
});

test.each([1, 2.5, 4.5, 8])("the shares of busy PEs have the mean %f", (mean) => {
  expect(busyShares(mean, 8).reduce((sum, share, at) => sum + share * (at + 1), 0)).toBeCloseTo(
    mean,
    6,
  );
});

test.each([
  ["µs", 6.94, 0.28],
  ["cycles", 4.74, 0.83],
  ["cycles, no copy", 7.68, 0.7],
])("the FFT on 8 processors, read as %s, is near an independent trial", (name, speedup, use) => {
  const reading = READINGS.find((one) => one.name === name);
  const [alone, shared] = [1, 8].map((pes) => runFft(reading, pes));
  expect(Math.abs(alone.time / shared.time / speedup - 1)).toBeLessThan(0.05);
  expect(Math.abs(shared.use / use - 1)).toBeLessThan(0.05);
});
