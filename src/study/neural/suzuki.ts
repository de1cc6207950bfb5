// The earlier layout that the thesis compares its own with (4.5.3): a pipeline through a mesh.
import { loadMachine } from "../../machines/load.js";
import type { Machine, Shape } from "../../machines/machine.js";
import type { Port, Wait } from "../../machines/port.js";
import { simulate } from "../../machines/simulation.js";
import { atLeast, type Check, type Finding, publishedSeries } from "../../support/published.js";
import { checksWithRanges, varied } from "../ranges.js";
import { productSteps } from "./one-product.js";

const MATRIX: Shape = { rows: 512, columns: 256 };
const GRID: Shape = { rows: 64, columns: 32 };
const VALUE = new Float32Array(1);

/** Passes `count` values along a line of PEs, each as soon as it is there. */
function* pipeline(port: Port, count: number, from?: number, to?: number): Wait<void> {
  for (let passed = 0; passed < count; passed++) {
    if (from !== undefined) yield* port.receive(from);
    if (to !== undefined) port.send(to, VALUE);
  }
}

/**
 * The steps of one product. Inputs flow down from the top row, and then partial sums flow to the
 * rightmost column. No message uses the links that close the torus.
 */
export function suzukiSteps(torus: Machine, grid: Shape, matrix: Shape): number {
  const { rows, columns } = grid;
  function* processor(port: Port): Wait<void> {
    const { rank } = port;
    const [row, column] = [Math.floor(rank / columns), rank % columns];
    const above = row > 0 ? rank - columns : undefined;
    const below = row < rows - 1 ? rank + columns : undefined;
    yield* pipeline(port, matrix.columns / columns, above, below);
    const left = column > 0 ? rank - 1 : undefined;
    const right = column < columns - 1 ? rank + 1 : undefined;
    yield* pipeline(port, matrix.rows / rows, left, right);
  }
  return simulate(torus, rows * columns, processor, { shape: grid }).steps;
}

export async function suzukiLayout(): Promise<Finding> {
  const torus = loadMachine("torus");
  const points: { x: number; y: number }[] = [];
  const remarks: string[] = [];
  const checksOf = ({ grid }: { grid: Shape }): Check[] => {
    const [theirs, own] = [suzukiSteps(torus, grid, MATRIX), productSteps(torus, grid, MATRIX)];
    const value = 100 * (theirs / own - 1);
    points.push({ x: grid.rows, y: value });
    remarks.push(`On ${grid.rows} × ${grid.columns} PEs it takes ${theirs} steps against ${own}.`);
    return [atLeast({ what: "Suzuki's extra steps", kind: "simulated", value, unit: "%" }, 10)];
  };
  const turned = { rows: GRID.columns, columns: GRID.rows };
  return {
    setup: [
      "One product, with the steps counted along the longest chain of messages. Suzuki's layout is as the thesis describes it: inputs flow down from the top row, then partial sums to the right.",
      "Our choice: the 64 rows of PEs divide the 512 rows of weights.",
      "There are more PEs than inputs, so equation 4.43 does not apply: on the torus too, a value must go round its whole ring.",
    ],
    checks: await checksWithRanges(checksOf, { grid: GRID }, [
      varied("grid", [turned], "the grid either way round"),
    ]),
    remarks,
    machines: ["torus"],
    charts: [
      {
        title: "Suzuki's layout against the torus's, on 2048 PEs",
        x: { label: "rows of PEs" },
        y: { label: "extra steps, %" },
        series: [
          { name: "Suzuki", kind: "simulated", scatter: true, points },
          publishedSeries("Suzuki, at least", [GRID.rows, 10]),
        ],
      },
    ],
  };
}
