// Arguments: the layers, the folder of brain.js.
import { createRequire } from "node:module";
import { layersOf } from "../../src/neural/weights.js";
import { sumOf } from "../../src/support/statistics.js";
import { compete, jobAsked, perSample, squaredError } from "./contest.js";

const { connections, samples, rate } = jobAsked();
const { NeuralNetwork } = createRequire(import.meta.url)(process.argv[3]);
const net = new NeuralNetwork({ hiddenLayers: layersOf(connections).slice(1, -1) });
const targets = perSample(samples.targets);
const data = perSample(samples.inputs).map((input, at) => ({ input, output: targets[at] }));
net.train(data.slice(0, 1), { iterations: 1, learningRate: rate });

await compete({
  // What `train` calls for each sample, without its preparation of the data.
  learnAll(): void {
    for (const sample of data) net.trainPattern(sample, false);
  },
  loss: (): number => sumOf(data, ({ input, output }) => squaredError(net.run(input), output)),
});
