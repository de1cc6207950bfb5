// Furuya's first simulation of the multi-read memory. The unit of time is one access.
import { type Finding, near } from "../../../support/published.js";
import { sumOf } from "../../../support/statistics.js";
import { replicated } from "../designs.js";
import { play } from "../scripts.js";

const ACCESSES = 2000;
const COUNTS = [1, 2, 4, 6, 8, 12, 16, 24, 32, 48, 64];
const COMPUTING = [1, 5];
const MIXES = [
  { writes: 0.3, published: 8 },
  { writes: 0.1, published: 16 },
];
const EFFICIENT = 0.8;

/** The sum of the PEs' speeds, each against a PE that is alone. */
function speedOf(pes: number, computing: number, writes: number): number {
  const seconds = ACCESSES * (computing + 1);
  const script = [{ seconds, reads: ACCESSES * (1 - writes), writes: ACCESSES * writes }];
  const ends = play(replicated(1, { read: 1, write: 1 }), Array(pes).fill(script));
  return sumOf(ends, (end) => seconds / end);
}

/** Where the efficiency falls below the limit, on the straight line between two counts. */
function supported(points: readonly { x: number; y: number }[]): number {
  const spare = points.map(({ x, y }) => y / x - EFFICIENT);
  const at = spare.findIndex((one) => one < 0);
  const [below, above] = [points[at - 1].x, points[at].x];
  return below + ((above - below) * spare[at - 1]) / (spare[at - 1] - spare[at]);
}

export function multiRead(): Finding {
  const curves = COMPUTING.flatMap((computing) =>
    MIXES.map(({ writes, published }) => ({
      name: `computing ${computing}, ${100 * writes}% writes`,
      published,
      points: COUNTS.map((x) => ({ x, y: speedOf(x, computing, writes) })),
    })),
  );
  return {
    setup: [
      "Each PE computes for 1 or 5 units on average, and then makes an access of 1 unit. A write holds up all other accesses.",
      `The shares of writes are lost, and we take 30% and 10%. That a bus supports the PEs while they keep ${100 * EFFICIENT}% of their speed is our choice too.`,
    ],
    checks: curves.map(({ name, published, points }) =>
      near(
        { what: `PEs on one bus, ${name}`, kind: "simulated", value: supported(points) },
        published,
      ),
    ),
    reason:
      "The count grows with the computing between two writes, so no one pair of figures can hold for both of the thesis's computing times. Which it means, and its shares of writes, are lost.",
    cause: "lost",
    charts: [
      {
        title: "The speed of PEs that share one write bus",
        x: { label: "PEs" },
        y: { label: "speed-up" },
        ideal: true,
        series: curves.map(({ name, points }) => ({ name, kind: "simulated", points })),
      },
    ],
  };
}
