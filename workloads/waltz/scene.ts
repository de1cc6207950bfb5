// Draws a row of solids, each of which hides a corner of its neighbour or is hidden by it.
import type { Random } from "../../src/support/random.js";
import { sumOf } from "../../src/support/statistics.js";
import { cross, drawSolid, type Line, type Point } from "./solid.js";

/** Junctions sit on whole numbers, which would bend a shorter line too much. */
const SHORTEST_LINE = 10;

function between(from: Point, to: Point): Point {
  return { x: to.x - from.x, y: to.y - from.y };
}

function lengthOf(from: Point, to: Point): number {
  return Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);
}

function rimOf(lines: Line[]): Line[] {
  return lines.filter(({ label }) => label === "left" || label === "right");
}

function rightEnd(lines: Line[]): number {
  return lines.reduce((most, { from, to }) => Math.max(most, from.x, to.x), -Infinity);
}

function leftEnd(lines: Line[]): number {
  return lines.reduce((least, { from, to }) => Math.min(least, from.x, to.x), Infinity);
}

function crossing(a: Line, b: Line): Point | undefined {
  const [alongA, alongB] = [between(a.from, a.to), between(b.from, b.to)];
  const apart = between(a.from, b.from);
  const shareOfA = cross(apart, alongB) / cross(alongA, alongB);
  const shareOfB = cross(apart, alongA) / cross(alongA, alongB);
  if (!(shareOfA >= 0 && shareOfA <= 1 && shareOfB >= 0 && shareOfB <= 1)) return undefined;
  return {
    x: Math.round(a.from.x + shareOfA * alongA.x),
    y: Math.round(a.from.y + shareOfA * alongA.y),
  };
}

function isInside(point: Point, rim: Line[]): boolean {
  const passed = rim.filter(
    ({ from, to }) =>
      from.y > point.y !== to.y > point.y &&
      point.x < from.x + ((point.y - from.y) * (to.x - from.x)) / (to.y - from.y),
  );
  return passed.length % 2 === 1;
}

function cornersInside(lines: Line[], rim: Line[]): number {
  const inside = lines.flatMap(({ from, to }) => [from, to]).filter((end) => isInside(end, rim));
  return new Set(inside.map(({ x, y }) => `${x},${y}`)).size;
}

function cut(line: Line, at: (Point | undefined)[]): Line[] {
  const points = at.filter((point) => point !== undefined);
  points.sort((a, b) => lengthOf(line.from, a) - lengthOf(line.from, b));
  const ends = [line.from, ...points, line.to];
  return ends.slice(1).map((to, index) => ({ from: ends[index], to, label: line.label }));
}

/** Whether a line of the solid stops in mid-air, where an earlier neighbour hides the rest. */
function isCutShort(line: Line, solid: Line[]): boolean {
  const others = solid.filter((other) => other !== line).flatMap(({ from, to }) => [from, to]);
  return [line.from, line.to].some((end) => others.every((other) => lengthOf(end, other) > 0));
}

/**
 * Whether the solids overlap, and by so little that the junctions still decide every label: by a
 * corner or two, with no end of a concave line hidden, and no line hidden at both ends.
 */
function overlapSlightly(front: Line[], back: Line[]): boolean {
  const [frontRim, backRim] = [rimOf(front), rimOf(back)];
  const crossings = (line: Line): number => frontRim.filter((rim) => crossing(rim, line)).length;
  const creases = back.filter(({ label }) => label === "concave");
  return (
    sumOf(backRim, crossings) === 2 &&
    cornersInside(front, backRim) <= 2 &&
    cornersInside(back, frontRim) <= 2 &&
    cornersInside(creases, frontRim) === 0 &&
    !back.some((line) => crossings(line) > 0 && isCutShort(line, back))
  );
}

/** The lines that are seen of a front and a back solid, if they make a usable drawing. */
function overlap(front: Line[], back: Line[]): Line[][] | undefined {
  if (!overlapSlightly(front, back)) return undefined;
  const frontRim = rimOf(front);
  const cutFront = front.flatMap((a) =>
    frontRim.includes(a)
      ? cut(
          a,
          back.map((b) => crossing(a, b)),
        )
      : [a],
  );
  const cutBack = back.flatMap((b) =>
    cut(
      b,
      frontRim.map((a) => crossing(a, b)),
    ),
  );
  if ([...cutFront, ...cutBack].some(({ from, to }) => lengthOf(from, to) < SHORTEST_LINE)) {
    return undefined;
  }
  const isSeen = ({ from, to }: Line): boolean =>
    !isInside({ x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 }, frontRim);
  return [cutFront, cutBack.filter(isSeen)];
}

/** One connected drawing of at least `lineCount` lines, with every y between 0 and 999. */
export function drawScene(lineCount: number, random: Random): Line[] {
  const finished: Line[] = [];
  let last = drawSolid({ x: 200, y: 400 }, random);
  let clearFrom = 0;
  while (finished.length + last.length < lineCount) {
    const origin = { x: rightEnd(last) + 40 + random.below(120), y: 300 + random.below(200) };
    const next = drawSolid(origin, random);
    if (leftEnd(next) < clearFrom) continue;
    const seen = random.below(2) === 0 ? overlap(last, next) : overlap(next, last)?.reverse();
    if (!seen) continue;
    finished.push(...seen[0]);
    clearFrom = rightEnd(last) + SHORTEST_LINE;
    last = seen[1];
  }
  return [...finished, ...last];
}
