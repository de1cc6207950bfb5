// Draws a row of solids, each of which hides a corner of its neighbour or is hidden by it.
import type { Random } from "../../src/support/random.js";
import { sumOf } from "../../src/support/statistics.js";
import { cross, drawSolid, type Line, type Point } from "./solid.js";

/** Junctions sit on whole numbers, which would bend a shorter line too much. */
const SHORTEST_LINE = 10;
const MOST_TRIES = 100;
/** What the smallest solid usually adds to a drawing. */
const FEWEST_LINES = 17;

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

function crossing(a: Line, b: Line): Point | undefined {
  if (Math.max(a.from.x, a.to.x) < Math.min(b.from.x, b.to.x)) return undefined;
  if (Math.max(b.from.x, b.to.x) < Math.min(a.from.x, a.to.x)) return undefined;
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
  let inside = false;
  for (const { from, to } of rim) {
    if (from.y > point.y === to.y > point.y) continue;
    if (point.x < from.x + ((point.y - from.y) * (to.x - from.x)) / (to.y - from.y))
      inside = !inside;
  }
  return inside;
}

function cornersInside(lines: Line[], rim: Line[]): number {
  const inside = new Set<string>();
  for (const { from, to } of lines) {
    for (const end of [from, to]) if (isInside(end, rim)) inside.add(`${end.x},${end.y}`);
  }
  return inside.size;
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

/** Whether the line runs from one ell to another, neither of which tells its label. */
function joinsElls({ from, to }: Line, solid: Line[]): boolean {
  const ends = solid.flatMap((line) => [line.from, line.to]);
  return [from, to].every((end) => ends.filter((other) => lengthOf(end, other) === 0).length === 2);
}

/**
 * Whether the solids overlap, and by so little that the junctions still decide every label: by a
 * corner or two but not two ells, with no end of a concave line hidden, and no line hidden at both
 * ends.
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
    !frontRim.some((line) => cornersInside([line], backRim) === 2 && joinsElls(line, front)) &&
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

/** A row of solids, by its last one. */
interface Row {
  /** What is seen of the last solid, and of the one before it. */
  last: Line[];
  finished: Line[];
  lineCount: number;
  before?: Row;
}

/** The row with one more solid and at most `most` lines, unless none is found to fit. */
function extend(row: Row, most: number, random: Random): Row | undefined {
  if (most - row.lineCount < FEWEST_LINES) return undefined;
  const { last, finished } = row;
  const [end, clearFrom] = [rightEnd(last), rightEnd(finished) + SHORTEST_LINE];
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const origin = { x: end - 15 - random.below(40), y: 300 + random.below(200) };
    if (origin.x < clearFrom) continue;
    const next = drawSolid(origin, random);
    const seen = random.below(2) === 0 ? overlap(last, next) : overlap(next, last)?.reverse();
    if (!seen) continue;
    const lineCount = row.lineCount - last.length + seen[0].length + seen[1].length;
    if (lineCount <= most) return { last: seen[1], finished: seen[0], lineCount, before: row };
  }
  return undefined;
}

function startRow(random: Random): Row {
  const last = drawSolid({ x: 0, y: 400 }, random);
  return { last, finished: [], lineCount: last.length };
}

/** One connected drawing of exactly `lineCount` lines, with every y between 0 and 999. */
export function drawScene(lineCount: number, random: Random): Line[] {
  let row = startRow(random);
  while (row.lineCount !== lineCount) {
    // Where no solid fits, the last two are drawn again.
    row = extend(row, lineCount, random) ?? row.before?.before ?? startRow(random);
  }
  const solids = [row.last];
  for (let at: Row | undefined = row; at; at = at.before) solids.push(at.finished);
  return solids.reverse().flat();
}
