// Our formulas for nets and concept search, against hand calculations and the simulation.
import { describe, expect, test } from "vitest";
import { searchTime } from "../../src/concept/search-time.js";
import { loadMachine } from "../../src/machines/load.js";
import { bestLayout, UNPARTITIONED } from "../../src/neural/layout.js";
import { sampleTime } from "../../src/neural/sample-time.js";
import * as concepts from "../../src/study/concept/subject.js";
import { gapNotes, observe } from "../../src/study/gaps.js";
import * as nets from "../../src/study/neural/subject.js";
import { subjectOf } from "../../src/study/subjects.js";
import { packagePath } from "../../src/support/package.js";
import { expectedLargest } from "../../src/support/statistics.js";

const MACHINES = ["presto", "pie64", "snap", "sm1"];

async function opened(module, name, options = {}) {
  return module.open(await module.prepare({ names: [name], seed: 5, options }, () => {}));
}

function pointOf(subject, machine, scheme, pes) {
  const model = typeof machine === "string" ? loadMachine(machine) : machine;
  const partition = { scheme, pes, copies: null };
  const estimate = subject.formula(model, partition);
  const run = subject.simulate(model, partition, {});
  const simulated = subject.simulate(model, { ...partition, pes: 1 }, {}).seconds / run.seconds;
  const gaps = gapNotes(estimate, observe(simulated, run.perPe)).map(({ text }) => text);
  return { ...estimate, simulated, gaps, error: Math.abs(estimate.speedup / simulated - 1) };
}

describe("a net's formula", () => {
  test("counts one PE's arithmetic as the simulation does", async () => {
    const machine = loadMachine("presto");
    const alone = { scheme: "blocks", pes: 1, copies: null };
    const { seconds } = (await opened(nets, "backprop:9")).simulate(machine, alone, {});
    const { compute } = sampleTime(machine, [9, 9, 9], UNPARTITIONED);
    expect((2 * compute) / seconds).toBeCloseTo(1, 9);
  });

  test("pays for starting each of a ring's shifts", () => {
    // 4 × 4: seven phases of three shifts, each of 2 values.
    const machine = loadMachine("torus", { mips: 1, "send.message": 30, "torus.step": 5 });
    const time = sampleTime(machine, [32, 32, 32], bestLayout("blocks", 16));
    expect(time.startUp * 1e6).toBeCloseTo(21 * 30);
    expect(time.transfer * 1e6).toBeCloseTo(21 * 2 * 5);
  });

  test.each(MACHINES)("is near the simulation of %s, evenly divided or not", async (machine) => {
    const subject = await opened(nets, "backprop:90");
    for (const { name: scheme } of subject.schemes) {
      for (const pes of [3, 9, 20])
        expect(pointOf(subject, machine, scheme, pes).error).toBeLessThan(0.15);
    }
  });

  test.each(["backprop:96,32,16", "backprop:48x16", "backprop:32-64-16-48-16"])(
    "of %s counts the arithmetic and the steps that the simulation does, and is near it",
    async (name) => {
      const subject = await opened(nets, name);
      for (const machine of ["presto", "torus"].map((one) => loadMachine(one))) {
        const layers = name.match(/\d+/g).map(Number);
        const { seconds } = subject.simulate(machine, { scheme: "blocks", pes: 1 }, {});
        expect((2 * sampleTime(machine, layers, UNPARTITIONED).compute) / seconds).toBeCloseTo(
          1,
          9,
        );
        for (const { name: scheme } of subject.schemes) {
          const { extras, error } = pointOf(subject, machine, scheme, 8);
          const counted = subject.simulate(machine, { scheme, pes: 8 }, {}).extras
            .sampleStepsCounted;
          expect([extras.sampleStepsFormula, error < 0.15]).toEqual([counted, true]);
        }
      }
    },
  );

  test("takes a saved net's layers, and refuses impossible ones", async () => {
    const file = packagePath("test/neural/fixtures/net-v1.json");
    for (const name of [file, `backprop:${file}`]) {
      expect(subjectOf([name]).title).toBe("backprop:N");
      expect((await opened(nets, name)).description.settings.layers).toBe("4-5-3");
    }
    await expect(opened(nets, "backprop:4,0,3")).rejects.toThrow("from 1 to 100000");
    await expect(opened(nets, "backprop:9000,9000")).rejects.toThrow("the limit is 50000000");
    await expect(opened(nets, "backprop:big")).rejects.toThrow("as in backprop:784,128,10");
    await expect(opened(nets, packagePath("package.json"))).rejects.toThrow("package.json");
  });

  test("holds where the thesis's ideal does not, and the note says why", async () => {
    const point = pointOf(await opened(nets, "backprop:64"), "snap", "blocks", 64);
    expect(point.thesisSpeedup).toBeCloseTo(52, -0.5);
    expect(point.limit).toMatch(/^Starting messages limits it most/);
    expect(point.gaps).toEqual([expect.stringMatching(/^The thesis's.*starting a message/)]);
  });

  test("owns up to PEs that have no piece", async () => {
    const { gaps } = pointOf(await opened(nets, "backprop:16"), "sm1", "blocks", 32);
    expect(gaps[0]).toMatch(/^The formula is over 25% above.*more PEs than units/);
  });
});

describe("the formula for concept search", async () => {
  const subject = await opened(concepts, "concepts:1200", { searches: "6", modulation: "2.5" });

  test.each(subject.schemes)("counts one PE's $name as the simulation does", ({ name: scheme }) => {
    const point = pointOf(subject, "presto", scheme, 1);
    expect(point).toMatchObject({ speedup: 1, thesisSpeedup: 1, gaps: [] });
    const { seconds } = subject.simulate(loadMachine("presto"), { scheme, pes: 1 }, {});
    // The sorting of a list that is not stored is an expectation, and all else is counted.
    expect((6 * point.account.time.work) / seconds).toBeCloseTo(
      1,
      scheme === "tight-index" ? 1 : 6,
    );
  });

  test.each(MACHINES)("is near the simulation of %s under its usual scheme", (name) => {
    const scheme = loadMachine(name).schemes.concepts;
    for (const pes of [3, 9, 40])
      expect(pointOf(subject, name, scheme, pes).error).toBeLessThan(0.25);
  });

  test("gives the thesis's P beside it, and says why that fails", () => {
    const free = loadMachine("pie64", { "communication.scale": 0 });
    const dear = loadMachine("pie64", { "communication.scale": 30 });
    const [few, talkative] = [free, dear].map((machine) => pointOf(subject, machine, "ubfsr", 32));
    expect(few.thesisSpeedup).toBe(32);
    expect(few.gaps.at(-1)).toMatch(/^The thesis's.*evaluates only [\d.]+ concepts/);
    expect(talkative.gaps.at(-1)).toMatch(/^The thesis's.*counts no messages/);
    expect(talkative.limit).toMatch(/^(Agreeing on the answer|Broadcasting the key) limits/);
  });

  test("broadcasts no key where memory is shared", async () => {
    const request = { names: ["concepts:200"], seed: 1, options: { searches: "2" } };
    const { rows, searches, sequential } = await concepts.prepare(request, () => {});
    const job = { rows, searches, modulation: 2, top: 1, method: "tight", storedLists: false };
    const presto = loadMachine("presto");
    const shared = { ...presto, medium: "memory" };
    const [onBus, inMemory] = [presto, shared].map((machine) =>
      searchTime(job, sequential.efforts.tighter, machine, 2),
    );
    expect(onBus.announcing).toBeGreaterThan(0);
    expect(inMemory).toMatchObject({ announcing: 0, uneven: 0, shared: onBus.shared });
  });
});

test("the larger of two throws of a die is 161/36 on average", () => {
  expect(expectedLargest([3, 1, 2, 6, 5, 4], 2)).toBeCloseTo(161 / 36);
});
