// The grid of the torus and of SM-1's mesh. It is the squarest that has exactly the run's PEs,
// unless the workload chooses one.
import type { Shape } from "../machine.js";

/** The signed number of places from one to another round a ring, the shorter way. */
function roundRing(from: number, to: number, length: number): number {
  const ahead = (to - from + length) % length;
  return ahead * 2 <= length ? ahead : ahead - length;
}

/** How far down and right one PE is from another, on a grid whose edges join. */
export function displacement({ rows, columns }: Shape, from: number, to: number): [number, number] {
  return [
    roundRing(Math.floor(from / columns), Math.floor(to / columns), rows),
    roundRing(from % columns, to % columns, columns),
  ];
}

export function distance(shape: Shape, from: number, to: number): number {
  const [down, right] = displacement(shape, from, to);
  return Math.abs(down) + Math.abs(right);
}

/** The neighbour to go to next: along the row first, then along the column. */
export function nextHop(shape: Shape, from: number, to: number): number {
  const { rows, columns } = shape;
  const [down, right] = displacement(shape, from, to);
  const column = from % columns;
  if (right !== 0) return from - column + ((column + Math.sign(right) + columns) % columns);
  return (from + (Math.sign(down) + rows) * columns) % (rows * columns);
}
