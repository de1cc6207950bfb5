import { formatFigure } from "../../../support/figures.js";
import {
  atLeast,
  type Finding,
  near,
  type PublishedResult,
  publishedSeries,
  type Series,
} from "../../../support/published.js";
import { alike, exactly } from "../checks.js";
import { ArrayClock } from "../clock.js";
import { type Extreme, MODE_B, MODE_C, OrderedMemory, type Retrieval } from "./memory.js";

const PAPER = "Ramamoorthy, Turner and Wah on ordered retrieval";

const numbersIn = (text: string, base: number = 10): number[] =>
  text.split(" ").map((digits) => Number.parseInt(digits, base));

function holding(bits: number, values: readonly number[], clock: ArrayClock): OrderedMemory {
  const memory = new OrderedMemory(bits, clock);
  for (const value of values) memory.append(Int32Array.of(value));
  return memory;
}

function examples(): Finding {
  const clock = new ArrayClock();
  const first = holding(5, numbersIn("10111 11000 10010 10110 10101 01101", 2), clock);
  const orders = first.compare(Int32Array.of(0b10110), Int32Array.of(0b00100));
  const published = ["greater", "greater", "equal", "equal", "less", "less"];

  const words = numbersIn("0011001001 0010100101 1001100001 0010101011 0011001011", 2);
  const second = holding(10, words, clock);
  // A slice defaults if it takes longer than it would if it were masked.
  const delaysDownTo = (slice: number): number =>
    clock.timeOf(() => second.find(MODE_B, Int32Array.of(2 ** (10 - slice) - 1)));
  const defaults = numbersIn("1 2 3 4 5 6 7 8 9 10").filter(
    (slice) => delaysDownTo(slice) > delaysDownTo(slice - 1),
  );
  const [sorted] = second.sort(MODE_B);
  const ranks = words.map((_, word) => 1 + sorted.findIndex(({ address }) => address === word));
  return {
    setup: [
      "The paper's words, searched slice by slice. One bit of example 2's third word is unreadable in our copy, and changes nothing.",
    ],
    checks: [
      exactly("example 1: words classed as in the paper", alike(orders, published), 6),
      exactly("example 2: words ranked as in the paper", alike(ranks, [3, 1, 5, 2, 4]), 5),
      exactly("example 2: defaults in the first pass", defaults.length, 4),
      exactly("example 2: of those, at slices 3, 5, 8 and 10", alike(defaults, [3, 5, 8, 10]), 4),
    ],
    charts: [],
  };
}

const BITS = 10;
const WORDS: number[] = numbersIn(
  "173 804 61 1008 128 900 0 381 850 972 895 123 31 431 1014 928 992 905 9 642 219 95 1023 15 502 107 916 118 962 592 51 521",
);
/** Each word's number, from 1, and when it is retrieved. */
const TRACES = [
  {
    name: "mode B",
    trace: "7@10 19@32 24@66 13@106 31@140 3@180 22@226 26@266 28@306 12@352 5@368 1@408 21@454",
  },
  {
    name: "mode C",
    trace:
      "23@10 15@26 4@48 17@73 10@95 29@120 16@148 27@173 18@198 6@226 11@239 9@264 2@292 20@323 30@354 32@385 25@404 14@423 8@442",
  },
];

function sorting(...modes: Extreme[]): { lists: Retrieval[][]; delays: number } {
  const clock = new ArrayClock();
  const lists = holding(BITS, WORDS, clock).sort(...modes);
  return { lists, delays: clock.time };
}

function trace(): Finding {
  const { lists, delays } = sorting(MODE_B, MODE_C);
  const [byB, byC] = [MODE_B, MODE_C].map((mode) => sorting(mode).delays);
  const sides = TRACES.map(({ name, trace: text }, side) => {
    const published = text.split(" ");
    const ours = lists[side].map(({ address, time }) => `${address + 1}@${time}`);
    const marks = published.map((entry, at) => [at + 1, Number(entry.split("@")[1])] as const);
    const points = lists[side].map(({ time }, at) => ({ x: at + 1, y: time }));
    const series: Series[] = [{ name, kind: "simulated", points }, publishedSeries(name, ...marks)];
    const what = `${name}: words retrieved at the paper's time`;
    return { check: exactly(what, alike(ours, published), published.length), series };
  });
  const perBit = delays / (WORDS.length * BITS);
  return {
    setup: [
      `The paper's ${WORDS.length} words of ${BITS} bits, sorted from both ends at once, slice by slice. As in the paper, loading and reading out take no time.`,
      "Our copy's last four words are damaged, and were rebuilt from their printed ranks and counts of ones.",
    ],
    checks: [
      ...sides.map(({ check }) => check),
      exactly("gate delays in all", delays, 454),
      near({ what: "gate delays per bit", kind: "simulated", value: perBit }, 1.42, 0.005),
      atLeast({ what: "speed-up over mode B alone", kind: "simulated", value: byB / delays }, 2),
    ],
    remarks: [
      `Mode B alone takes ${byB} delays and mode C alone ${byC}. So over mode C the speed-up is ${formatFigure(byC / delays)}, where the paper's argument for more than 2 gives both modes the same delays.`,
    ],
    charts: [
      {
        title: "When each word is retrieved",
        x: { label: "words retrieved by the mode" },
        y: { label: "gate delays" },
        series: sides.flatMap(({ series }) => series),
      },
    ],
  };
}

export const RESULTS: PublishedResult[] = [
  {
    id: "ordered-examples",
    title: "Threshold and least-value searches",
    paper: PAPER,
    source: "Ramamoorthy, Turner and Wah, examples 1 and 2",
    claim:
      "One pass classes every word as less than, equal to or greater than a masked key, and one pass finds the least.",
    basis: "arithmetic",
    reproduce: examples,
  },
  {
    id: "ordered-454",
    title: "Sorting from both ends",
    paper: PAPER,
    source: "Ramamoorthy, Turner and Wah, example 3",
    claim:
      "Sorting 32 words of 10 bits from both ends takes 454 gate delays, or 1.42 for each bit.",
    basis: "arithmetic",
    reproduce: trace,
  },
];
