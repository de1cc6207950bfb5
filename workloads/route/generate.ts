// The rules and the map are fitted to the thesis's lost program, in a sequential run with list
// memories. No speed-up was used. Other seeds give nearly the same, in 2,000 to 12,000 firings.
//
//                                      thesis                    route
//   rules                              23                        23
//   elements                           about 1,000               1,001 on average
//   actions per firing                 2 to 4                    2.5; over 80% have 2 to 4
//   rules × conditions / classes       about 12                  12.7
//   γ on 12, 6, 4, 3, 2 PEs (top-node) 4.3, 2.6, 1.7, 1.5, 1.3   4.15, 2.62, 1.67, 1.82, 1.17
import { upTo } from "../../src/support/arrays.js";
import { Random } from "../../src/support/random.js";
import { fixedRules, make, type Problem } from "../workload.js";
import { checkRoute, type Road } from "./check.js";

const SPACING = 100;
const CLOSURES = 20;
/** How often a lane joins a town to the one so many columns and rows away, beside any main road. */
const LANES = [
  { columns: 1, rows: 0, chance: 0.1 },
  { columns: 0, rows: 1, chance: 0.1 },
  { columns: 1, rows: 1, chance: 0.18 },
  { columns: -1, rows: 1, chance: 0.18 },
];

interface Town {
  name: string;
  column: number;
  row: number;
  x: number;
  y: number;
}

function crowFlies(a: Town, b: Town): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

function placeTowns(side: number, random: Random): Town[] {
  const near = (line: number): number => line * SPACING + random.below(SPACING / 2);
  return upTo(side).flatMap((row) =>
    upTo(side).map((column) => {
      const name = `town-${(row - 1) * side + column}`;
      return { name, column, row, x: near(column), y: near(row) };
    }),
  );
}

/** No road is shorter than the straight line, so that line never overestimates what remains. */
function bothWays(here: Town, there: Town, random: Random): Road[] {
  const length = Math.ceil(crowFlies(here, there) * (1 + random.next()));
  return [
    { from: here.name, to: there.name, length },
    { from: there.name, to: here.name, length },
  ];
}

function sameWay(a: Road, b: Road): boolean {
  return a.from === b.from && a.to === b.to;
}

function townAt(towns: Town[], column: number, row: number): Town | undefined {
  return towns.find((town) => town.column === column && town.row === row);
}

/** Joins each town to the next in its row or its column, and so to all the others. */
function buildMainRoads(towns: Town[], random: Random): Road[] {
  return towns.flatMap((here) => {
    const { column, row } = here;
    const onward = [townAt(towns, column + 1, row), townAt(towns, column, row + 1)];
    const [there] = random.shuffle(onward.filter((town) => town !== undefined));
    return there ? bothWays(here, there, random) : [];
  });
}

function buildLanes(towns: Town[], random: Random): Road[] {
  return towns.flatMap((here) =>
    LANES.flatMap(({ columns, rows, chance }) => {
      const there = townAt(towns, here.column + columns, here.row + rows);
      return there && random.next() < chance ? bothWays(here, there, random) : [];
    }),
  );
}

/** A square of `side` by `side` towns, to be crossed from near one corner to near the other. */
export function generate(side: number, seed: number): Problem {
  const random = new Random(seed);
  const towns = placeTowns(side, random);
  const mainRoads = buildMainRoads(towns, random);
  const lanes = buildLanes(towns, random);
  const roads = [...mainRoads, ...lanes];
  // A closure shuts every road from one town to another, and must not cut the map in two.
  const closable = lanes.filter((lane) => !mainRoads.some((road) => sameWay(road, lane)));
  const closures = random.shuffle(closable).slice(0, CLOSURES);
  const [start, goal] = [towns[side + 1], towns[towns.length - side - 2]];
  const openRoads = roads.filter((road) => !closures.some((closure) => sameWay(closure, road)));
  return {
    rules: fixedRules("route"),
    data: [
      ...towns.map((town) =>
        make("town", { name: town.name, "crow-flies": Math.floor(crowFlies(town, goal)) }),
      ),
      ...roads.map((road) => make("road", { ...road })),
      ...closures.map(({ from, to }) => make("closure", { from, to })),
      make("trip", { from: start.name, to: goal.name, stage: "prepare" }),
    ],
    check: (lines: string[][]): string | undefined =>
      checkRoute({ from: start.name, to: goal.name, openRoads }, lines),
  };
}
