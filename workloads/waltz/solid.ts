// Draws one solid. The true label of each line comes from the solid's shape in three dimensions.

import { upTo } from "../../src/support/arrays.js";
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

/** A visible line in three dimensions. It runs along one axis, towards the viewer. */
interface Edge {
  from: number[];
  to: number[];
  label: Label;
}

interface Shape {
  cells: number[];
  lines: Edge[];
}

/** Heights of columns of cells. They never rise towards the viewer, so no solid hides itself. */
const HEIGHTS: number[][][] = [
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

/** A shape's size in cells, and its visible lines, which run between corners of cells. */
function trace(heights: number[][]): Shape {
  const cells = [heights.length, heights[0].length, heights[0][0]];
  const [is, js, ks] = cells.map((count) => [0, ...upTo(count)]);
  const corners = is.flatMap((i) => js.flatMap((j) => ks.map((k) => [i, j, k])));
  const lines = corners.flatMap((from) =>
    AXES.flatMap((_, axis) => {
      const moved = (steps: number): number[] => from.with(axis, from[axis] + steps);
      const label = labelAt(heights, from, axis);
      if (!label || labelAt(heights, moved(-1), axis) === label) return [];
      let steps = 1;
      while (labelAt(heights, moved(steps), axis) === label) steps++;
      return [{ from, to: moved(steps), label }];
    }),
  );
  return { cells, lines };
}

const SHAPES: Shape[] = HEIGHTS.map(trace);

/** The places of the planes between the cells along one axis. */
function planes(cells: number, random: Random): number[] {
  const places = [0];
  for (let cell = 0; cell < cells; cell++) {
    places.push(places[cell] + Math.round((20 + random.below(16)) / cells));
  }
  return places;
}

/**
 * Cuts a groove along the hidden edge that lies on `axis`, `widths` wide on the other two. Only its
 * end is seen, as a notch in one face, where one ell becomes three.
 */
function cutGroove(edges: Edge[], axis: number, widths: number[]): Edge[] {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const cut: Edge[] = [];
  for (const edge of edges) {
    const { from, to, label } = edge;
    if (from[u] > 0 || from[v] > 0) {
      cut.push(edge);
      continue;
    }
    const along = to[u] > 0 ? u : v;
    const inner = widths.with(axis, from[axis]);
    cut.push({ from: from.with(along, widths[along]), to, label });
    cut.push({ from: inner.with(along, 0), to: inner, label });
  }
  return cut;
}

/** A random solid, with its left end at `origin.x` and its hidden corner at `origin.y`. */
export function drawSolid(origin: Point, random: Random): Line[] {
  const { cells, lines } = SHAPES[random.below(SHAPES.length)];
  const grid = cells.map((count) => planes(count, random));
  const place = (corner: number[]): number[] => corner.map((cell, axis) => grid[axis][cell]);
  let edges = lines.map(({ from, to, label }) => ({ from: place(from), to: place(to), label }));
  const widths = grid.map((places) => Math.floor(places[1] / 2));
  // The grooves make two in three junctions ells or arrows, as in the benchmark's published scenes.
  for (let axis = 0; axis < 3; axis++) edges = cutGroove(edges, axis, widths);
  const leftOfCorner = -AXES[0].x * grid[0][cells[0]];
  const project = (corner: number[]): Point => {
    const point = { x: origin.x + leftOfCorner, y: origin.y };
    for (let axis = 0; axis < 3; axis++) {
      point.x += corner[axis] * AXES[axis].x;
      point.y += corner[axis] * AXES[axis].y;
    }
    return point;
  };
  return edges.map(({ from, to, label }) => ({ from: project(from), to: project(to), label }));
}
