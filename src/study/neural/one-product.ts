// The results about a single matrix-vector product.
import { loadMachine } from "../../machines/load.js";
import type { Machine, Shape } from "../../machines/machine.js";
import type { Port, Wait } from "../../machines/port.js";
import { simulate } from "../../machines/simulation.js";
import { COLLECTIVES } from "../../neural/collectives.js";
import { leastProductSteps } from "../../neural/formulas.js";
import { generatedJob } from "../../neural/generated.js";
import { Workspace } from "../../neural/kernel.js";
import { NetPart } from "../../neural/net-part.js";
import { type Finding, near, publishedSeries } from "../../support/published.js";

const square = (side: number): Shape => ({ rows: side, columns: side });

/** The steps that the simulator counts for a product on a torus, or for its first phase alone. */
export function productSteps(
  torus: Machine,
  grid: Shape,
  matrix: Shape,
  withSum: boolean = true,
): number {
  const { connections, samples } = generatedJob([matrix.columns, matrix.rows], 1, 1);
  const workspace = new Workspace();
  function* processor(port: Port): Wait<void> {
    const netPart = new NetPart(connections, { scheme: "blocks", grid }, port.rank, workspace);
    const [block] = netPart.blocks;
    netPart.present(samples.inputs, 0);
    yield* COLLECTIVES.links.distribute(port, block.inputs, 0);
    block.multiply();
    if (withSum) yield* COLLECTIVES.links.sum(port, block.sums, 1);
  }
  return simulate(torus, grid.rows * grid.columns, processor, { shape: grid }).steps;
}

export function figure44(): Finding {
  const torus = loadMachine("torus");
  const units = 144;
  const counted = [12, 6, 4, 3, 2, 1].map((side) => ({
    x: units / side ** 2,
    y: productSteps(torus, square(side), square(units)),
  }));
  const peak = counted.reduce((most, point) => (point.y > most.y ? point : most));
  const curve = Array.from({ length: units + 1 }, (_, x) => ({
    x,
    y: leastProductSteps(units, x),
  }));
  return {
    setup: [
      `One product of N = ${units}, our choice, on square tori of 1 to ${units} PEs, so that M = N/P.`,
      "No square torus gives an M between N/4 and N; the formula alone covers that stretch.",
    ],
    checks: [
      near({ what: "the M with the most steps", kind: "simulated", value: peak.x }, units / 4, 0),
      ...counted.map(({ x, y }) =>
        near(
          { what: `steps at M = ${x}`, kind: "simulated", value: y },
          leastProductSteps(units, x),
          0,
        ),
      ),
    ],
    machines: ["torus"],
    charts: [
      {
        title: `The least steps for one product, N = ${units}`,
        x: { label: "results per PE, M" },
        y: { label: "steps" },
        series: [
          { name: "one product", kind: "formula", points: curve },
          { name: "one product", kind: "simulated", scatter: true, points: counted },
          publishedSeries(
            "one product",
            ...counted.map(({ x }) => [x, leastProductSteps(units, x)] as const),
          ),
        ],
      },
    ],
  };
}

export function figure48(): Finding {
  const torus = loadMachine("torus");
  const sides = [2, 3, 4, 5, 6];
  const phases = sides.map((side) => {
    const [grid, matrix] = [square(side), square(side * side)];
    const distribute = productSteps(torus, grid, matrix, false);
    return { x: side * side, distribute, whole: productSteps(torus, grid, matrix) };
  });
  const { distribute, whole } = phases[sides.indexOf(3)];
  return {
    setup: [
      "A 9 × 9 matrix in blocks of 3 × 3 on a 3 × 3 torus, run once up to the multiplication and once to the end.",
      "The chart adds other square tori with N = P.",
    ],
    checks: [
      near({ what: "steps to distribute", kind: "simulated", value: distribute }, 2, 0),
      near({ what: "steps to sum", kind: "simulated", value: whole - distribute }, 2, 0),
    ],
    machines: ["torus"],
    charts: [
      {
        title: "Steps of one product with one element per PE",
        x: { label: "N = P" },
        y: { label: "steps" },
        series: [
          {
            name: "distribute",
            kind: "simulated",
            points: phases.map((at) => ({ x: at.x, y: at.distribute })),
          },
          publishedSeries("distribute", [9, 2]),
          {
            name: "distribute and sum",
            kind: "simulated",
            points: phases.map((at) => ({ x: at.x, y: at.whole })),
          },
          publishedSeries("distribute and sum", [9, 4]),
        ],
      },
    ],
  };
}
