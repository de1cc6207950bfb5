import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadMachine } from "../../src/machines/load.js";
import { layerSteps, lowerBound } from "../../src/neural/formulas.js";
import { generatedJob } from "../../src/neural/generated.js";
import { bestLayout } from "../../src/neural/layout.js";
import { schemeNames } from "../../src/neural/schemes.js";
import { simulateTraining } from "../../src/neural/simulated.js";
import { startTrainer } from "../../src/neural/start-trainer.js";
import { RESULTS } from "../../src/study/neural/results.js";
import { countLayerSteps } from "../../src/study/neural/steps.js";
import { open } from "../../src/study/neural/subject.js";
import { verdictOf } from "../../src/support/published.js";
import { largestGap, plainResult } from "./plain.js";

const UNWATCHED = { breakdown: false, timeline: false };

describe("every way of running gives the one-processor weights", () => {
  test.each(["torus", "presto", "pie64", "snap", "sm1"])("on %s", (name) => {
    const machine = loadMachine(name);
    const sizes = fc.array(fc.integer({ min: 1, max: 23 }), { minLength: 2, maxLength: 5 });
    const side = fc.integer({ min: 1, max: 5 });
    const property = fc.property(
      sizes,
      fc.constantFrom(...schemeNames()),
      side,
      side,
      (layers, scheme, rows, columns) => {
        const job = generatedJob(layers, 3, 5);
        const expected = plainResult(job);
        simulateTraining(machine, { scheme, grid: { rows, columns } }, job);
        expect(largestGap(job.connections, expected)).toBeLessThan(1e-6);
      },
    );
    fc.assert(property, { seed: 2, numRuns: 25 });
  });

  test.each([
    ["blocks", 2],
    ["blocks", 4],
    ["rows", 3],
  ])("%s on %i threads", async (scheme, threads) => {
    const job = generatedJob([13, 9, 7, 2], 20, 5);
    const expected = plainResult(job);
    const trainer = await startTrainer(job, bestLayout(scheme, threads));
    await trainer.learn(0, 8);
    await trainer.learn(8, 20);
    await trainer.store();
    await trainer.close();
    expect(largestGap(job.connections, expected)).toBeLessThan(1e-6);
  });
});

describe("communication steps of a layer of 512 on 64 PEs", () => {
  test("the lower bound", () => expect(lowerBound(512, 64)).toBe(224));

  test.each([
    ["torus", "blocks", 8, 8, 224],
    ["torus", "blocks", 4, 16, 288],
    ["torus", "rows", 8, 8, 1008],
    ["presto", "blocks", 8, 8, 8192],
    ["presto", "blocks", 4, 16, 10240],
    ["presto", "blocks", 64, 1, 32768],
    ["presto", "rows", 8, 8, 32768],
    ["pie64", "blocks", 8, 8, 224],
    ["sm1", "blocks", 8, 8, 224],
    ["sm1", "rows", 8, 8, 1008],
  ])("%s, %s, %i × %i: %i", (name, scheme, rows, columns, steps) => {
    const machine = loadMachine(name);
    const layout = { scheme, grid: { rows, columns } };
    expect(countLayerSteps(machine, layout, 512)).toBe(steps);
    expect(layerSteps(machine.medium, 512, layout)).toBe(steps);
  });
});

test("counted steps equal the formulas on every grid that divides the layers evenly", () => {
  for (const machine of ["torus", "presto"].map((name) => loadMachine(name))) {
    for (let shape = 0; shape < 25; shape++) {
      const grid = { rows: 1 + (shape % 5), columns: 1 + Math.floor(shape / 5) };
      const units = 2 * grid.rows * grid.columns;
      for (const layout of schemeNames().map((scheme) => ({ scheme, grid }))) {
        const predicted = layerSteps(machine.medium, units, layout);
        expect(countLayerSteps(machine, layout, units)).toBe(predicted);
      }
    }
  }
});

describe("the study's subject", () => {
  const torus = loadMachine("torus");
  const net = { title: "backprop:96", layers: [96, 96, 96] };
  const subject = open({ ...net, seed: 1 });

  test.each([1, 6, 16])("formula and simulation agree on an ideal torus of %i", (pes) => {
    const partition = { scheme: "blocks", pes, copies: null };
    const baseline = subject.simulate(torus, { ...partition, pes: 1 }, UNWATCHED);
    const run = subject.simulate(torus, partition, UNWATCHED);
    const { speedup, extras } = subject.formula(torus, partition);
    expect(baseline.seconds / run.seconds / speedup).toBeCloseTo(1, 1);
    expect(run.extras.stepsCounted).toBe(extras.stepsFormula);
    expect(subject.sameAnswer(run.answer, baseline.answer)).toBe(true);
  });

  test("other weights are another answer", () => {
    const [one, other] = [subject, open({ ...net, seed: 2 })].map(
      (each) => each.simulate(torus, { scheme: "blocks", pes: 1 }, UNWATCHED).answer,
    );
    expect(subject.sameAnswer(one, other)).toBe(false);
  });

  test.each(RESULTS)("$id agrees", async ({ reproduce }) => {
    expect(verdictOf(await reproduce())).toBe("agrees");
  });
});
