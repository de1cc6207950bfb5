import fc from "fast-check";
import { expect, test } from "vitest";
import { generatedJob } from "../../src/neural/generated.js";
import { WholeNet } from "../../src/neural/net-part.js";
import { largestGap, plainCopy, plainLoss, plainResult, sampleAt } from "./plain.js";

test.each([[[1, 1]], [[3, 5, 2]], [[7, 9, 6, 3]], [[8, 4, 4]]])(
  "a step at rate 1 is minus the numerical gradient, for layers %j",
  (layers) => {
    const { connections, samples } = generatedJob(layers, 1, 7);
    const plain = plainCopy(connections);
    const lossNow = () => plainLoss(plain, ...sampleAt(samples, 0));
    const net = new WholeNet(connections);
    expect(net.learn(samples, 0, 1)).toBeCloseTo(lossNow(), 6);
    net.store();
    for (const [layer, arrays] of plain.entries()) {
      for (const kind of ["weights", "biases"]) {
        for (const [at, value] of arrays[kind].entries()) {
          const [above, below] = [1e-5, -1e-5, 0].map((nudge) => {
            arrays[kind][at] = value + nudge;
            return lossNow();
          });
          expect(connections[layer][kind][at] - value).toBeCloseTo((below - above) / 2e-5, 6);
        }
      }
    }
  },
);

test("the kernel learns as the plain version does, at any sizes and with zeros among the inputs", () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 37 }), { minLength: 2, maxLength: 5 });
  const property = fc.property(
    sizes,
    fc.nat(),
    fc.integer({ min: 1, max: 9 }),
    (layers, seed, gap) => {
      const job = generatedJob(layers, 12, seed);
      for (let at = 0; at < job.samples.inputs.length; at += gap) job.samples.inputs[at] = 0;
      const expected = plainResult(job);
      const net = new WholeNet(job.connections);
      for (const at of job.order) net.learn(job.samples, at, job.rate);
      net.store();
      expect(largestGap(job.connections, expected)).toBeLessThan(1e-6);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("the sigmoid is accurate over its range, and passes a NaN on", () => {
  const connection = {
    inputs: 1,
    outputs: 1,
    weights: Float32Array.of(1),
    biases: Float32Array.of(0),
  };
  const net = new WholeNet([connection]);
  const sigmoid = (x) => net.run(Float32Array.of(x), 0)[0];
  for (let x = -25; x <= 25; x += 0.125) expect(sigmoid(x) * (1 + Math.exp(-x))).toBeCloseTo(1, 5);
  expect([sigmoid(1e30), Math.round(sigmoid(-1e30)), sigmoid(Number.NaN)]).toEqual([
    1,
    0,
    Number.NaN,
  ]);
});
