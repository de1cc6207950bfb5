// Equations 4.23 to 4.25, against a product that is carried out under Figure 4.3's allocations.
import { loadMachine } from "../../machines/load.js";
import type { Port, Wait } from "../../machines/port.js";
import { simulate } from "../../machines/simulation.js";
import { type Finding, near, publishedSeries, type Series } from "../../support/published.js";
import { maxOf, sumOf } from "../../support/statistics.js";

const UNITS = 32;
const PES = 16;
/** M. */
const OWN = UNITS / PES;
const SIDE = Math.sqrt(PES);
const BLOCK = UNITS / SIDE;
const INDICES = Array.from({ length: UNITS }, (_, index) => index);

/** Who holds what. A PE's inputs are among its columns, and its results among its rows. */
interface Allocation {
  name: string;
  /** Kr, Kc and Ke. */
  rows: number;
  columns: number;
  inEachRow: number;
  weightHolder(row: number, column: number): number;
  inputHolder(column: number): number;
}

/** Results always go to the PEs in order. */
const inOrder = (index: number): number => Math.floor(index / OWN);

const ALLOCATIONS: readonly Allocation[] = [
  {
    name: "diagonals",
    rows: UNITS,
    columns: UNITS,
    inEachRow: OWN,
    weightHolder: (row: number, column: number): number => (column - row + UNITS) % PES,
    inputHolder: inOrder,
  },
  {
    name: "blocks",
    rows: BLOCK,
    columns: BLOCK,
    inEachRow: BLOCK,
    weightHolder: (row: number, column: number): number =>
      SIDE * Math.floor(row / BLOCK) + Math.floor(column / BLOCK),
    inputHolder: (column: number): number =>
      SIDE * (inOrder(column) % SIDE) + Math.floor(column / BLOCK),
  },
  {
    name: "rows",
    rows: OWN,
    columns: UNITS,
    inEachRow: UNITS,
    weightHolder: inOrder,
    inputHolder: inOrder,
  },
];

const COUNTS = ["values received", "multiplications", "additions"] as const;
type Counts = Record<(typeof COUNTS)[number], number>;

function claimedCounts({ rows, columns, inEachRow }: Allocation): Counts {
  return {
    "values received": columns + OWN * (UNITS / inEachRow - 2),
    multiplications: rows * inEachRow,
    additions: rows * (inEachRow - 1) + OWN * (UNITS / inEachRow - 1),
  };
}

// Whole numbers, so that the order of adding cannot change a result.
const weightAt = (row: number, column: number): number => ((3 * row + 7 * column) % 11) - 5;
const inputAt = (column: number): number => column + 1;

/** One PE's part of the product. It knows nothing of Kr, Kc and Ke. Every value is one message. */
function* product(port: Port, { weightHolder, inputHolder }: Allocation): Wait<Counts> {
  const { rank } = port;
  const counts: Counts = { "values received": 0, multiplications: 0, additions: 0 };
  const pass = (to: number, tag: number, value: number): void =>
    port.send(to, Float64Array.of(value), tag);
  function* take(from: number, tag: number): Wait<number> {
    if (from !== rank) counts["values received"]++;
    return (yield* port.receive(from, tag)).data[0];
  }
  const add = (terms: number[]): number => {
    counts.additions += terms.length - 1;
    return sumOf(terms);
  };

  for (const column of INDICES.filter((one) => inputHolder(one) === rank)) {
    const users = new Set(INDICES.map((row) => weightHolder(row, column)));
    for (const user of users) pass(user, column, inputAt(column));
  }
  const inputs: number[] = [];
  for (const row of INDICES) {
    const terms: number[] = [];
    for (const column of INDICES.filter((one) => weightHolder(row, one) === rank)) {
      inputs[column] ??= yield* take(inputHolder(column), column);
      terms.push(weightAt(row, column) * inputs[column]);
      counts.multiplications++;
    }
    if (terms.length > 0) pass(inOrder(row), UNITS + row, add(terms));
  }
  for (const row of INDICES.filter((one) => inOrder(one) === rank)) {
    const parts: number[] = [];
    for (const holder of new Set(INDICES.map((column) => weightHolder(row, column)))) {
      parts.push(yield* take(holder, UNITS + row));
    }
    const expected = sumOf(INDICES, (column) => weightAt(row, column) * inputAt(column));
    if (add(parts) !== expected) throw new Error(`Row ${row} of the product is wrong.`);
  }
  return counts;
}

export function generalAllocations(): Finding {
  const torus = loadMachine("torus");
  const runs = ALLOCATIONS.map((one) => simulate(torus, PES, (port) => product(port, one)).results);
  const figuresOf = (count: keyof Counts): { allocation: Allocation; value: number }[] =>
    ALLOCATIONS.map((allocation, at) => ({
      allocation,
      value: maxOf(runs[at], (pe) => pe[count]),
    }));
  return {
    setup: [
      `One product under each allocation of Figure 4.3, with N = ${UNITS} and P = ${PES}, our choice, so that M = ${OWN}. The counts are those of the busiest PE.`,
    ],
    checks: COUNTS.flatMap((count) =>
      figuresOf(count).map(({ allocation, value }) => {
        const what = `${count}, ${allocation.name}`;
        return near({ what, kind: "simulated", value }, claimedCounts(allocation)[count], 0);
      }),
    ),
    machines: ["torus"],
    charts: [
      {
        title: "One PE's steps under diagonals, blocks and rows",
        x: { label: "weights in each of its rows, Ke", log: true },
        y: { label: "steps" },
        series: COUNTS.flatMap((name): Series[] => [
          {
            name,
            kind: "simulated",
            points: figuresOf(name).map(({ allocation, value }) => ({
              x: allocation.inEachRow,
              y: value,
            })),
          },
          publishedSeries(
            name,
            ...ALLOCATIONS.map((one) => [one.inEachRow, claimedCounts(one)[name]] as const),
          ),
        ]),
      },
    ],
  };
}
