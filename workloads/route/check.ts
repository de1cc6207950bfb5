import { linesAfter } from "../workload.js";

/** One direction of a road. */
export interface Road {
  from: string;
  to: string;
  length: number;
}

interface Trip {
  from: string;
  to: string;
  openRoads: Road[];
}

/** Dijkstra's algorithm. Infinity if there is no route. */
function shortestLength({ from, to, openRoads }: Trip): number {
  const frontier = new Map([[from, 0]]);
  const settled = new Set<string>();
  while (frontier.size > 0) {
    const [town, distance] = [...frontier].reduce((a, b) => (b[1] < a[1] ? b : a));
    if (town === to) return distance;
    frontier.delete(town);
    settled.add(town);
    for (const road of openRoads) {
      if (road.from !== town || settled.has(road.to)) continue;
      frontier.set(road.to, Math.min(frontier.get(road.to) ?? Infinity, distance + road.length));
    }
  }
  return Infinity;
}

/** Checks lines of "town NAME", from the start to the goal, and one of "length NUMBER". */
export function checkRoute(trip: Trip, lines: string[][]): string | undefined {
  const shortest = shortestLength(trip);
  const expected = shortest === Infinity ? "none" : String(shortest);
  const stated = linesAfter("length", lines).join(" ");
  if (stated !== expected) return `the length is ${expected}, but ${stated || "nothing"} is given`;
  if (shortest === Infinity) return undefined;

  const towns = linesAfter("town", lines).map(([name]) => name);
  if (towns[0] !== trip.from || towns.at(-1) !== trip.to) {
    return `the route does not lead from ${trip.from} to ${trip.to}`;
  }
  let length = 0;
  for (let leg = 1; leg < towns.length; leg++) {
    const roads = trip.openRoads.filter(
      ({ from, to }) => from === towns[leg - 1] && to === towns[leg],
    );
    if (roads.length === 0) return `no open road leads from ${towns[leg - 1]} to ${towns[leg]}`;
    length += Math.min(...roads.map((road) => road.length));
  }
  return length === shortest ? undefined : `the route's length is ${length}, not ${shortest}`;
}
