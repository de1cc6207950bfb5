import { upTo } from "../../src/support/arrays.js";
import { Random } from "../../src/support/random.js";
import { fixedRules, make, type Problem } from "../workload.js";
import { checkRoute, type Road } from "./check.js";

const SPACING = 100;
const CLOSURES = 20;
/** How often a town is joined to the one so many columns and rows away. Some pairs get two roads. */
const LINKS = [
  { columns: 1, rows: 0, chance: 0.9 },
  { columns: 0, rows: 1, chance: 0.9 },
  { columns: 1, rows: 1, chance: 0.17 },
  { columns: -1, rows: 1, chance: 0.17 },
  { columns: 1, rows: 0, chance: 0.04 },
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
function buildRoads(towns: Town[], random: Random): Road[] {
  return towns.flatMap((here) =>
    LINKS.flatMap(({ columns, rows, chance }) => {
      const there = towns.find(
        ({ column, row }) => column === here.column + columns && row === here.row + rows,
      );
      if (!there || random.next() >= chance) return [];
      const length = Math.ceil(crowFlies(here, there) * (1 + random.next()));
      return [
        { from: here.name, to: there.name, length },
        { from: there.name, to: here.name, length },
      ];
    }),
  );
}

/** A square of `side` by `side` towns, to be crossed from near one corner to near the other. */
export function generate(side: number, seed: number): Problem {
  const random = new Random(seed);
  const towns = placeTowns(side, random);
  const roads = buildRoads(towns, random);
  const closures = random.shuffle([...roads]).slice(0, CLOSURES);
  const [start, goal] = [towns[side + 1], towns[towns.length - side - 2]];
  const openRoads = roads.filter(
    (road) => !closures.some(({ from, to }) => from === road.from && to === road.to),
  );
  return {
    rules: fixedRules("route"),
    data: [
      ...towns.map((town) =>
        make("town", { name: town.name, "crow-flies": Math.floor(crowFlies(town, goal)) }),
      ),
      ...roads.map((road, index) => make("road", { ...road, number: index + 1 })),
      ...closures.map(({ from, to }) => make("closure", { from, to })),
      make("trip", { from: start.name, to: goal.name, stage: "prepare" }),
    ],
    check: (lines: string[][]): string | undefined =>
      checkRoute({ from: start.name, to: goal.name, openRoads }, lines),
  };
}
