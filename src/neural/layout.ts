// Which processor holds which weights and which piece of each vector (Yukawa, 4.5.1).
import { type Shape, squarestShape } from "../machines/machine.js";

export const SCHEMES = ["blocks", "rows"] as const;
export type Scheme = (typeof SCHEMES)[number];

export interface Layout {
  readonly scheme: Scheme;
  readonly grid: Shape;
}

export const UNPARTITIONED: Layout = { scheme: "blocks", grid: { rows: 1, columns: 1 } };

/** The processors whose blocks span the same units of a layer. Each owns a piece of that span. */
export interface Team {
  readonly ranks: readonly number[];
  /** This processor's place in `ranks`. */
  readonly seat: number;
  /** The span's first unit, counted in the whole layer. */
  readonly first: number;
  /** Seat k owns the units from `cuts[k]` up to `cuts[k + 1]`, counted from `first`. */
  readonly cuts: readonly number[];
}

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

export function spanOf({ cuts }: Team): number {
  return cuts[cuts.length - 1];
}

/** A layer has a piece for each of the `pes`; the team owns the `index`th run of those pieces. */
function team(ranks: number[], rank: number, index: number, units: number, pes: number): Team {
  const start = (seat: number): number => Math.floor(((index * ranks.length + seat) * units) / pes);
  const first = start(0);
  const cuts = Array.from({ length: ranks.length + 1 }, (_, seat) => start(seat) - first);
  return { ranks, seat: ranks.indexOf(rank), first, cuts };
}

/** All the ranks of a torus, each a neighbour of the one before and the last of the first. */
function ringThrough({ rows, columns }: Shape): number[] {
  // To and fro along the rows. An odd number of them needs the first column as a way back.
  const lane = rows % 2;
  const ranks: number[] = [];
  for (let row = 0; row < rows; row++) {
    for (let step = lane; step < columns; step++) {
      ranks.push(row * columns + (row % 2 === 0 ? step : columns - 1 + lane - step));
    }
  }
  for (let row = rows - 1; lane && row >= 0; row--) ranks.push(row * columns);
  return ranks;
}

/** The two sides of the block that `rank` holds of the weights between `layer` and the next. */
export function teamsOf(
  { scheme, grid: { rows, columns } }: Layout,
  layers: readonly number[],
  layer: number,
  rank: number,
): { inputs: Team; outputs: Team } {
  const pes = rows * columns;
  const [inputs, outputs] = layers.slice(layer);
  const line = (length: number, from: number, step: number): number[] =>
    Array.from({ length }, (_, seat) => from + seat * step);
  if (scheme === "rows") {
    const all = team(ringThrough({ rows, columns }), rank, 0, inputs, pes);
    return { inputs: all, outputs: team([rank], rank, all.seat, outputs, pes) };
  }
  const row = Math.floor(rank / columns);
  const column = rank % columns;
  const down = (units: number): Team => team(line(rows, column, columns), rank, column, units, pes);
  const across = (units: number): Team =>
    team(line(columns, row * columns, 1), rank, row, units, pes);
  // Every second layer is transposed, so a result's pieces are already where they are needed next.
  return layer % 2 === 0
    ? { inputs: down(inputs), outputs: across(outputs) }
    : { inputs: across(inputs), outputs: down(outputs) };
}
