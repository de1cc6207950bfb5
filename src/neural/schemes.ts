// The ways to divide a net's weights among processors (Yukawa, 4.5.1).
import type { Shape } from "../machines/machine.js";
import { type Team, type Teams, team } from "./team.js";

/** The units on the two sides of a weight matrix. */
type Units = Record<keyof Teams, number>;

/** All that other code may know about a scheme. */
interface NetScheme {
  teams(grid: Shape, rank: number, units: Units, isTransposed: boolean): Teams;
  /** How many PEs share a block's inputs, and how many its outputs, in the first layer. */
  teamSizes(grid: Shape): [number, number];
  /** Whether every second layer is transposed, so that a result's pieces are where they are needed. */
  readonly transposes: boolean;
  /** Whether the grid's shape decides the blocks, so that `--grid` applies. */
  readonly takesGrid: boolean;
  /** The most PEs that a study may use, if that is fewer than a simulation takes. */
  readonly mostPes?: number;
}

function line(length: number, from: number, step: number): number[] {
  return Array.from({ length }, (_, seat) => from + seat * step);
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

const BLOCKS: NetScheme = {
  teams({ rows, columns }: Shape, rank: number, units: Units, isTransposed: boolean): Teams {
    const [row, column] = [Math.floor(rank / columns), rank % columns];
    const down = (count: number): Team =>
      team(line(rows, column, columns), rank, column, count, rows * columns);
    const across = (count: number): Team =>
      team(line(columns, row * columns, 1), rank, row, count, rows * columns);
    return isTransposed
      ? { inputs: across(units.inputs), outputs: down(units.outputs) }
      : { inputs: down(units.inputs), outputs: across(units.outputs) };
  },
  teamSizes: ({ rows, columns }: Shape): [number, number] => [rows, columns],
  transposes: true,
  takesGrid: true,
};

const ROWS: NetScheme = {
  teams(grid: Shape, rank: number, { inputs, outputs }: Units): Teams {
    const pes = grid.rows * grid.columns;
    const all = team(ringThrough(grid), rank, 0, inputs, pes);
    return { inputs: all, outputs: team([rank], rank, all.seat, outputs, pes) };
  },
  teamSizes: ({ rows, columns }: Shape): [number, number] => [rows * columns, 1],
  transposes: false,
  takesGrid: false,
  // Its messages grow with the square of the PEs.
  mostPes: 1024,
};

export const SCHEMES = { blocks: BLOCKS, rows: ROWS } as const;
export type Scheme = keyof typeof SCHEMES;

export function schemeNames(): Scheme[] {
  return Object.keys(SCHEMES) as Scheme[];
}
