import { describe, expect, test, vi } from "vitest";
import { trainNet } from "../../src/index.js";
import { compareAnswers } from "../../src/neural/evaluation.js";
import { WholeNet } from "../../src/neural/net-part.js";
import { newConnections } from "../../src/neural/recipes.js";
import { Schedule } from "../../src/neural/schedule.js";
import { Random } from "../../src/support/random.js";
import { IRIS } from "./iris.js";

const inputs = IRIS.map((row) => row.slice(0, 4));
const CLASSES = { inputs, labels: IRIS.map((row) => row[4]) };
const AMOUNT = { inputs, labels: inputs.map(([a, b, c]) => 1000 * (a * b + c) + 0.5) };
const TWO = { inputs, labels: IRIS.map((row) => row[4] === "virginica") };
const KINDS = [
  ["classes", CLASSES, [4, 9, 3]],
  ["two classes on one unit", TWO, [4, 9, 1]],
  ["an amount", AMOUNT, [4, 9, 6, 1]],
];
const quiet = { onWarning() {} };

/** The loss as the textbook has it, in doubles. */
function plainLoss(net, input, target) {
  let values = input;
  for (const { outputs, weights, biases, activation } of net) {
    const sums = biases.map((bias, j) =>
      values.reduce((sum, x, i) => sum + x * weights[i * outputs + j], bias),
    );
    values = activation === "relu" ? sums.map((sum) => Math.max(sum, sum / 32)) : sums;
  }
  const { activation } = net.at(-1);
  if (activation === "linear") return (values[0] - target[0]) ** 2 / 2;
  if (activation === "logistic") return Math.log(1 + Math.exp(values[0])) - target[0] * values[0];
  return Math.log(values.reduce((sum, x) => sum + Math.exp(x), 0)) - values[target.indexOf(1)];
}

test.each([
  [[0, 0, 0, 0, 1], false],
  [[0], false],
  [[1], false],
  [[0.7], true],
])("a step of a relu net towards %j is minus the numerical gradient", (target, isAmount) => {
  const connections = newConnections([3, 7, 5, target.length], "relu", isAmount, new Random(3));
  const plain = connections.map((one) => ({
    ...one,
    weights: [...one.weights],
    biases: [...one.biases],
  }));
  const input = [0.5, -1.25, 2];
  const samples = {
    count: 1,
    inputs: Float32Array.from(input),
    targets: Float32Array.from(target),
  };
  const net = new WholeNet(connections);
  expect(net.learn(samples, 0, 1)).toBeCloseTo(plainLoss(plain, input, target), 5);
  net.store();
  for (const [layer, arrays] of plain.entries()) {
    for (const kind of ["weights", "biases"]) {
      for (const [at, value] of arrays[kind].entries()) {
        const [above, below] = [1e-6, -1e-6, 0].map((nudge) => {
          arrays[kind][at] = value + nudge;
          return plainLoss(plain, input, target);
        });
        expect(connections[layer][kind][at] - value).toBeCloseTo((below - above) / 2e-6, 5);
      }
    }
  }
});

describe.each(KINDS)("a net of %s", (_, data, layers) => {
  const train = (options) => trainNet(data, { layers, epochs: 4, ...quiet, ...options });

  test("learns the very same under the JavaScript kernel", async () => {
    const { epochs } = await train();
    vi.stubEnv("TWINLAB_KERNELS", "js");
    const other = await train().finally(() => vi.unstubAllEnvs());
    expect(other.epochs).toEqual(epochs);
  });

  test("learns the same on threads", async () => {
    const [one, two] = [await train(), await train({ threads: 2 })];
    expect(two.epochs[3].loss).toBeCloseTo(one.epochs[3].loss, 5);
  });

  test("answers alike in fixed point", async () => {
    const { accuracy, r2, fixedPoint } = (await train()).net.test(data, { fixedPoint: true });
    expect(fixedPoint.r2 ?? fixedPoint.accuracy).toBeCloseTo(r2 ?? accuracy, 3);
    expect(fixedPoint.largestError).toBeLessThan(r2 === undefined ? 1e-3 : 2);
  });

  test("goes on from where it was, and the earlier net stays", async () => {
    const { net, epochs } = await train();
    const before = net.predict(inputs[70]);
    const further = await train({ from: net });
    expect(further.epochs[0].loss).toBeLessThan(epochs[2].loss);
    expect(net.predict(inputs[70])).toEqual(before);
    await expect(train({ from: net, layers: [4, 2, 1] })).rejects.toThrow("keeps its layers");
  });
});

test("R² and the errors are as by hand", () => {
  expect(compareAnswers(Float64Array.of(1, 2, 6), Float64Array.of(2, 2, 4), [])).toMatchObject({
    r2: 1 - 5 / 14,
    meanError: 1,
    rmsError: Math.sqrt(5 / 3),
  });
});

test("an amount comes back in its own unit", async () => {
  const { net, r2, accuracy } = await trainNet(AMOUNT);
  expect([r2 > 0.98, accuracy]).toEqual([true, null]);
  expect(net.predict([6, 3, 4, 1.3]).value / 22_000).toBeCloseTo(1, 1);
});

test("the scores of the default net are probabilities", async () => {
  const { scores } = (await trainNet(CLASSES)).net.predict(inputs[70]);
  expect(scores[0] + scores[1] + scores[2]).toBeCloseTo(1, 5);
});

test.each([
  [{}, "relu"],
  [{ rate: 0.09 }, "relu"],
  [{ rate: 0.1 }, "sigmoid"],
  [{ rate: 2 }, "sigmoid"],
  [{ activation: "sigmoid" }, "sigmoid"],
])("%j trains a %s net, for classes and for an amount", async (options, expected) => {
  for (const data of [CLASSES, AMOUNT]) {
    const { activation, accuracy, r2 } = await trainNet(data, options);
    expect(activation).toBe(expected);
    expect(accuracy ?? r2).toBeGreaterThanOrEqual(0.9);
  }
});

test("a run stops ten epochs after the validation error does, and then settles on all rows", () => {
  const schedule = Schedule.stoppingEarly(1000, 500);
  expect([schedule.epochs, schedule.validationRows]).toEqual([200, 100]);
  for (let epoch = 1; schedule.validationRows > 0; epoch++) {
    schedule.observe(epoch, Math.max(1, 15 - epoch));
  }
  expect(schedule.epochs).toBe(24 + 12);
  expect([24, 30, 36].map((done) => schedule.rateAfter(done))).toEqual(
    [1, 0.5, 0].map((share) => expect.closeTo(share)),
  );
});

test("the held-out rows do not decide when a run stops", async () => {
  const wrong = { inputs, labels: CLASSES.labels.toReversed() };
  const losses = async (test) => (await trainNet(CLASSES, { test })).epochs.map(({ loss }) => loss);
  const run = await losses(CLASSES);
  expect(run.length).toBeLessThan(200);
  expect(await losses(wrong)).toEqual(run);
});
