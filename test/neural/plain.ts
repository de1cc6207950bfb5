// Back-propagation as the textbook has it, in doubles: the yardstick for the kernel.
export function plainCopy(connections) {
  return connections.map(({ inputs, outputs, weights, biases }) => ({
    inputs,
    outputs,
    weights: Array.from(weights),
    biases: Array.from(biases),
  }));
}

export function plainForward(net, input) {
  const values = [Array.from(input)];
  for (const { outputs, weights, biases } of net) {
    const below = values.at(-1);
    const sums = biases.map((bias, j) =>
      below.reduce((sum, x, i) => sum + x * weights[i * outputs + j], bias),
    );
    values.push(sums.map((sum) => 1 / (1 + Math.exp(-sum))));
  }
  return values;
}

export function plainLoss(net, input, target) {
  const outputs = plainForward(net, input).at(-1);
  return outputs.reduce((sum, x, j) => sum + (target[j] - x) ** 2 / 2, 0);
}

export function plainLearn(net, input, target, rate) {
  const values = plainForward(net, input);
  let errors = values.at(-1).map((x, j) => target[j] - x);
  for (let layer = net.length - 1; layer >= 0; layer--) {
    const { outputs, weights, biases } = net[layer];
    const deltas = values[layer + 1].map((x, j) => errors[j] * x * (1 - x));
    errors = values[layer].map((_, i) =>
      deltas.reduce((sum, delta, j) => sum + delta * weights[i * outputs + j], 0),
    );
    for (const [j, delta] of deltas.entries()) {
      biases[j] += rate * delta;
      for (const [i, x] of values[layer].entries()) weights[i * outputs + j] += rate * delta * x;
    }
  }
}

export function sampleAt({ count, inputs, targets }, at) {
  const part = (all) => all.slice((at * all.length) / count, ((at + 1) * all.length) / count);
  return [part(inputs), part(targets)];
}

/** The weights that a job should end with. Call it before the job is run. */
export function plainResult({ connections, samples, order, rate }) {
  const net = plainCopy(connections);
  for (const at of order) plainLearn(net, ...sampleAt(samples, at), rate);
  return net;
}

export function largestGap(one, other) {
  const flat = (net) => net.flatMap(({ weights, biases }) => [...weights, ...biases]);
  const others = flat(other);
  return flat(one).reduce((most, value, at) => Math.max(most, Math.abs(value - others[at])), 0);
}
