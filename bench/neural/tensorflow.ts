// Arguments: the layers, the folder of the WebAssembly backend. The gradients are written out,
// which at batch 1 is quicker than the library's automatic ones.
import { createRequire } from "node:module";
import { join } from "node:path";
import { sumOf } from "../../src/support/statistics.js";
import { compete, jobAsked, perSample, squaredError } from "./contest.js";

type Tensor = { dataSync(): Float32Array };

const load = createRequire(join(process.argv[3], "package.json"));
const tf = load("@tensorflow/tfjs-core");
load(process.argv[3]);
if (!(await tf.setBackend("wasm"))) throw new Error("The WebAssembly backend did not start.");

const { connections, samples, rate } = jobAsked();
const layers = connections.map(({ inputs, outputs, weights }) => ({
  weights: tf.variable(tf.tensor2d(Float32Array.from(weights), [inputs, outputs])),
  biases: tf.variable(tf.zeros([1, outputs])),
}));
const asRow = (values: Float32Array): Tensor => tf.tensor2d(values, [1, values.length]);
const inputs = perSample(samples.inputs).map(asRow);
const targets = perSample(samples.targets).map(asRow);
const [one, step] = [tf.scalar(1), tf.scalar(rate)];

function forward(input: Tensor): Tensor[] {
  const values = [input];
  for (const { weights, biases } of layers) {
    values.push(tf.sigmoid(tf.add(tf.matMul(values.at(-1), weights), biases)));
  }
  return values;
}

function learn(sample: number): void {
  const values = forward(inputs[sample]);
  let errors = tf.sub(targets[sample], values.at(-1));
  for (let layer = layers.length - 1; layer >= 0; layer--) {
    const { weights, biases } = layers[layer];
    const outputs = values[layer + 1];
    const deltas = tf.mul(errors, tf.mul(outputs, tf.sub(one, outputs)));
    if (layer > 0) errors = tf.matMul(deltas, weights, false, true);
    const steps = tf.mul(deltas, step);
    weights.assign(tf.add(weights, tf.matMul(values[layer], steps, true, false)));
    biases.assign(tf.add(biases, steps));
  }
}

function lossOf(sample: number): number {
  return squaredError(
    forward(inputs[sample])[layers.length].dataSync(),
    targets[sample].dataSync(),
  );
}

await compete({
  learnAll(): void {
    for (const sample of inputs.keys()) tf.tidy(() => learn(sample));
  },
  loss: (): number => sumOf(inputs, (_, sample) => tf.tidy(() => lossOf(sample))),
});
