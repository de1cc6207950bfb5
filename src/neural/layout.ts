// Which processor holds which weights and which piece of each vector (Yukawa, 4.5.1).
import { type Shape, squarestShape } from "../machines/machine.js";
import { SCHEMES, type Scheme } from "./schemes.js";
import type { Teams } from "./team.js";

export interface Layout {
  readonly scheme: Scheme;
  readonly grid: Shape;
}

export const UNPARTITIONED: Layout = { scheme: "blocks", grid: { rows: 1, columns: 1 } };

/**
 * The grid nearest to a square needs the least communication (eq. 4.46, 4.53). It stands upright,
 * so that the backward sum which the first layer skips is the longer one.
 */
export function bestLayout(scheme: Scheme, pes: number): Layout {
  const { rows, columns } = squarestShape(pes);
  return { scheme, grid: { rows: columns, columns: rows } };
}

export function pesOf({ grid }: Layout): number {
  return grid.rows * grid.columns;
}

/** The two sides of the block that `rank` holds of the weights between `layer` and the next. */
export function teamsOf(
  { scheme, grid }: Layout,
  layers: readonly number[],
  layer: number,
  rank: number,
): Teams {
  const [inputs, outputs] = layers.slice(layer);
  return SCHEMES[scheme].teams(grid, rank, { inputs, outputs }, isTransposed(scheme, layer));
}

/** Whether a layer's blocks have the first layer's sides the other way round. */
export function isTransposed(scheme: Scheme, layer: number): boolean {
  return SCHEMES[scheme].transposes && layer % 2 === 1;
}

/** How many PEs share a block's inputs (q) and its outputs (p), in the first layer. */
export function teamSizes({ scheme, grid }: Layout): [number, number] {
  return SCHEMES[scheme].teamSizes(grid);
}
