// What a machine that has only integers would lose on a generated net.
import { FixedNet, largestGap } from "../../neural/fixed-net.js";
import { WholeNet } from "../../neural/net-part.js";
import type { TrainingJob } from "../../neural/trainer.js";
import { formatFigure, type Note } from "../../support/figures.js";
import { counted } from "../../support/phrases.js";
import { maxOf } from "../../support/statistics.js";

export function fixedPointNote({ connections, samples, order }: TrainingJob): Note {
  const [exact, fixed] = [new WholeNet(connections), new FixedNet(connections)];
  const width = connections[0].inputs;
  const error = maxOf(order, (sample) => {
    const inputs = samples.inputs.subarray(sample * width, (sample + 1) * width);
    return largestGap(exact.run(inputs, 0), fixed.run(inputs));
  });
  const { name, overflows } = fixed.format;
  return {
    kind: "remark",
    text: `This machine has integers only. In ${name} fixed point, a forward pass of the simulated samples is off by at most ${formatFigure(error)} in an output, with ${counted(overflows, "overflow")}. What that does to learning is not modelled.`,
  };
}
