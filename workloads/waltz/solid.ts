// Draws one solid. The true label of each line comes from the solid's shape in three dimensions.
import type { Random } from "../../src/support/random.js";

export type Label = "convex" | "concave" | "left" | "right";

export interface Point {
  x: number;
  y: number;
}

export interface Line {
  from: Point;
  to: Point;
  label: Label;
}

/** Heights of columns of cells. They never rise towards the viewer, so no solid hides itself. */
const SHAPES: number[][][] = [
  [[1]],
  [[2], [1]],
  [[3, 2, 1]],
  [
    [1, 1],
    [1, 0],
  ],
  [
    [2, 2],
    [2, 1],
  ],
  [
    [2, 1],
    [1, 1],
  ],
];

/** Where a step along each axis goes on the page. All three point towards the viewer. */
const AXES: Point[] = [
  { x: -5, y: -3 },
  { x: 6, y: -2 },
  { x: 0, y: 6 },
];

/** Positive if `b` points to the left of `a`. */
export function cross(a: Point, b: Point): number {
  return a.x * b.y - a.y * b.x;
}

/** The label of the cell edge that leaves `corner` along `axis`, if a line is seen there. */
function labelAt(heights: number[][], corner: number[], axis: number): Label | undefined {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const filled = (backU: number, backV: number): boolean => {
    const cell = [...corner];
    cell[u] -= backU;
    cell[v] -= backV;
    return cell[2] >= 0 && cell[2] < (heights[cell[0]]?.[cell[1]] ?? 0);
  };
  const [behind, alongU, alongV] = [filled(1, 1), filled(0, 1), filled(1, 0)];
  if (filled(0, 0)) return undefined;
  if (behind && alongU === alongV) return alongU ? "concave" : "convex";
  if (behind || alongU === alongV) return undefined;
  return cross(AXES[axis], AXES[alongU ? u : v]) > 0 ? "left" : "right";
}

/** The places of the planes between the cells along one axis. */
function planes(cells: number, random: Random): number[] {
  const places = [0];
  for (let cell = 0; cell < cells; cell++) {
    places.push(places[cell] + Math.round((20 + random.below(16)) / cells));
  }
  return places;
}

/** A solid of random shape and proportions, with its hidden corner at `origin`. */
export function drawSolid(origin: Point, random: Random): Line[] {
  const heights = SHAPES[random.below(SHAPES.length)];
  const grid = [heights.length, heights[0].length, heights[0][0]].map((n) => planes(n, random));
  const project = (corner: number[]): Point =>
    AXES.reduce((sum, step, axis) => {
      const steps = grid[axis][corner[axis]];
      return { x: sum.x + steps * step.x, y: sum.y + steps * step.y };
    }, origin);
  const corners = grid[0].flatMap((_, i) =>
    grid[1].flatMap((_, j) => grid[2].map((_, k) => [i, j, k])),
  );
  return corners.flatMap((corner) =>
    AXES.flatMap((_, axis) => {
      const moved = (cells: number): number[] => corner.with(axis, corner[axis] + cells);
      const label = labelAt(heights, corner, axis);
      if (!label || labelAt(heights, moved(-1), axis) === label) return [];
      let cells = 1;
      while (labelAt(heights, moved(cells), axis) === label) cells++;
      return [{ from: project(corner), to: project(moved(cells)), label }];
    }),
  );
}
