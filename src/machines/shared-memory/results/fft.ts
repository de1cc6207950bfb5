// The program of Furuya's Figure 3.21, whose compute times have no unit. Times here are in µs.
import { type Check, type Finding, near, ordering } from "../../../support/published.js";
import type { Stretch } from "../access-simulation.js";
import { type Layout, PRIVATE } from "../layout.js";
import { play, type Script } from "../scripts.js";

const STAGES = 10;
const BUTTERFLIES = 512;
const WORDS = 4;
const COPIED_WORDS = 9192;
const COUNTS = [1, 2, 4, 8, 16];
const EFFICIENT = 80;

const ACCESS = [{ at: "banks", seconds: 1 }] as const;
const MEMORY: Layout = {
  counts: { bus: PRIVATE, banks: 1 },
  read: ACCESS,
  write: ACCESS,
  writeBuffer: 0,
};

interface Reading {
  name: string;
  /** Of the listing's compute times. */
  unit: number;
  hasCopy: boolean;
}

export const READINGS: readonly Reading[] = [
  { name: "µs", unit: 1, hasCopy: true },
  { name: "cycles", unit: 0.2, hasCopy: true },
  { name: "cycles, no copy", unit: 0.2, hasCopy: false },
];

const reading = (words: number): Stretch => ({ seconds: words, reads: words, writes: 0 });
const writing = (words: number): Stretch => ({ seconds: words, reads: 0, writes: words });

function* butterflies(first: number, end: number, group: number, unit: number): Script {
  const compute = (time: number): Stretch => ({ seconds: time * unit, reads: 0, writes: 0 });
  for (let next = first + 1; next <= end; next++) {
    yield* [compute(170), reading(2 * WORDS), compute(440), writing(WORDS)];
    yield* [compute(162), writing(WORDS)];
    yield compute(next === end ? 12.5 : next % group === 0 ? 62.5 : 27.5);
  }
}

/** The time of the whole transform, and the share of it in which the memory is busy. */
export function runFft(
  { unit, hasCopy }: Reading,
  processors: number,
): { time: number; use: number } {
  const each = BUTTERFLIES / processors;
  const copy = hasCopy ? COPIED_WORDS : 0;
  let time = 0;
  for (let stage = 0; stage < STAGES; stage++) {
    const scripts = Array.from({ length: processors }, (_, rank) =>
      butterflies(rank * each, (rank + 1) * each, 2 ** stage, unit),
    );
    time += Math.max(...play(MEMORY, scripts)) + copy + (stage > 0 ? 15 * unit : 0);
  }
  return { time, use: (STAGES * (BUTTERFLIES * 4 * WORDS + copy)) / time };
}

interface Point {
  x: number;
  speedup: number;
  /** Both in per cent. */
  use: number;
  efficiency: number;
}

function curveOf(way: Reading): Point[] {
  const runs = COUNTS.map((count) => runFft(way, count));
  return runs.map(({ time, use }, at) => {
    const speedup = runs[0].time / time;
    return { x: COUNTS[at], speedup, use: 100 * use, efficiency: (100 * speedup) / COUNTS[at] };
  });
}

function checksOf(name: string, points: readonly Point[]): Check[] {
  const ours = { kind: "simulated", unit: "%" } as const;
  const { efficiency } = points[COUNTS.indexOf(8)];
  const use = Math.max(
    ...points.filter((one) => one.efficiency >= EFFICIENT).map((one) => one.use),
  );
  return [
    ordering(
      { ...ours, what: `efficiency on 8 processors (${name})`, value: efficiency },
      `high (we ask for over ${EFFICIENT}%)`,
      efficiency >= EFFICIENT,
    ),
    near({ ...ours, what: `most use of the memory at such efficiency (${name})`, value: use }, 70),
  ];
}

export function fft(): Finding {
  const curves = READINGS.map((way) => ({ name: way.name, points: curveOf(way) }));
  const chart = (
    title: string,
    label: string,
    y: "speedup" | "use",
  ): Finding["charts"][number] => ({
    title,
    x: { label: "processors" },
    y: { label },
    ideal: y === "speedup",
    series: curves.map(({ name, points }) => ({
      name,
      kind: "simulated",
      points: points.map((point) => ({ x: point.x, y: point[y] })),
    })),
  });
  return {
    setup: [
      "The listing's 10 stages of 512 butterflies, on one memory that serves a word in 1 µs, in order of arrival.",
      "The listing gives its compute times no unit. We read them as µs, and as cycles of 200 ns.",
      `A third reading leaves out the serial copy of ${COPIED_WORDS} words after each stage. It departs from the listing, and was chosen after seeing the figures.`,
      `That ${EFFICIENT}% counts as efficient is our choice, and so is that a stage's groups double in size.`,
    ],
    checks: curves.flatMap(({ name, points }) => checksOf(name, points)),
    reason:
      "The unit of time and the curve are lost. Neither reading that keeps to the listing meets both claims, and the one that does is no validation.",
    cause: "lost",
    charts: [
      chart("Speed-up of the FFT under three readings", "speed-up", "speedup"),
      chart("How busy its memory is", "use of the memory (%)", "use"),
    ],
  };
}
