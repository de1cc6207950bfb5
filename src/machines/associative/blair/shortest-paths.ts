// Dijkstra's algorithm with all its data in the CAM, after the thesis's closing example.
import { getField, maskOf, sideBySide, type Word, wordOf } from "../words.js";
import { BLAIR_BITS, type BlairChip } from "./chip.js";
import { Iterations } from "./iteration.js";

/** Nodes are numbers below 256. */
export type Edge = readonly [from: number, to: number, cost: number];

const [COST, TO, FROM, KIND] = sideBySide(32, 8, 8, 8);
// The kinds of word. The last two hold a node in TO, and its distance so far.
const EDGE = 1;
const OPEN = 2;
const SETTLED = 3;

const word = (kind: number, from: number, to: number, cost: number = 0): Word =>
  wordOf(BLAIR_BITS, [KIND, kind], [FROM, from], [TO, to], [COST, cost]);

const BY_KIND: Word = maskOf(BLAIR_BITS, KIND);
const BY_FROM: Word = maskOf(BLAIR_BITS, KIND, FROM);
const BY_TO: Word = maskOf(BLAIR_BITS, KIND, TO);

/** The distance of each node that undirected edges lead to from `source`. */
export function shortestPaths(
  chip: BlairChip,
  edges: readonly Edge[],
  source: number,
): Map<number, number> {
  const loops = new Iterations(chip);
  const distances = (kind: number): [node: number, distance: number][] => {
    const found: [number, number][] = [];
    loops.forEach(word(kind, 0, 0), BY_KIND, (group) => {
      const read = chip.read(group);
      found.push([getField(read, TO), getField(read, COST)]);
      return "next";
    });
    return found;
  };
  const exists = (kind: number, node: number): boolean => {
    let isFound = false;
    loops.forEach(word(kind, 0, node), BY_TO, () => {
      isFound = true;
      return "stop";
    });
    return isFound;
  };
  const reach = (node: number, distance: number): void => {
    let isOpen = false;
    loops.forEach(word(OPEN, 0, node), BY_TO, (group) => {
      isOpen = true;
      const known = getField(chip.read(group), COST);
      if (distance < known) chip.write(group, word(OPEN, 0, node, distance));
      return "stop";
    });
    if (!isOpen && !exists(SETTLED, node)) chip.insert(word(OPEN, 0, node, distance));
  };

  chip.emptyMemory();
  for (const [from, to, cost] of edges) {
    chip.insert(word(EDGE, from, to, cost));
    chip.insert(word(EDGE, to, from, cost));
  }
  reach(source, 0);
  for (let open = distances(OPEN); open.length > 0; open = distances(OPEN)) {
    const [node, distance] = open.reduce((best, one) => (one[1] < best[1] ? one : best));
    loops.forEach(word(OPEN, 0, node), BY_TO, (group) => {
      chip.write(group, word(SETTLED, 0, node, distance));
      return "stop";
    });
    loops.forEach(word(EDGE, node, 0), BY_FROM, (group) => {
      const edge = chip.read(group);
      reach(getField(edge, TO), distance + getField(edge, COST));
      return "next";
    });
  }
  return new Map(distances(SETTLED));
}
