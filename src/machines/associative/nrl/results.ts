import { upTo } from "../../../support/arrays.js";
import { type Finding, type PublishedResult, publishedSeries } from "../../../support/published.js";
import { exactly } from "../checks.js";
import { ArrayClock } from "../clock.js";
import { NrlArray, type NrlDesign, RRB } from "./array.js";
import { decode, registersFor, type SearchRegisters } from "./registers.js";

const CHIP_BITS = 8;
const ANY_SIZE = { words: 1, chipBits: CHIP_BITS, resolverBase: 2, decoding: 0 };
const WITH_TREE: NrlDesign = { ...ANY_SIZE, bits: 36 * CHIP_BITS, fanIn: 6 };
const CHAINED: NrlDesign = { ...ANY_SIZE, bits: 60 };

function delaysOf(design: NrlDesign, registers: SearchRegisters): number {
  const clock = new ArrayClock();
  return clock.timeOf(() => new NrlArray(design, clock).search(decode(registers), RRB, RRB));
}

/** A search for a greater value, in one syllable at the low end of the word. */
function greaterDelays(design: NrlDesign, bits: number): number {
  const field = { low: 0, bits: 1 };
  const registers = registersFor(design.bits, [{ field, relation: ">", value: 0 }]);
  for (let low = 0; low < bits; low++) registers.sc2[low >> 5] |= 1 << low;
  return delaysOf(design, registers);
}

function searchTimes(): Finding {
  const field = { low: 0, bits: 20 };
  const equality = registersFor(WITH_TREE.bits, [{ field, relation: "=", value: 0 }]);
  const curve = (design: NrlDesign): { x: number; y: number }[] =>
    upTo(CHAINED.bits).map((x) => ({ x, y: greaterDelays(design, x) }));
  return {
    setup: [
      `Searches timed from the contents of their registers: on 36 chips under six-input gates, and on a chained word of 60 bits. Chips of ${CHIP_BITS} bits are our choice.`,
      "The processor was never built. The model's times are the report's equations, so agreement shows only that they were taken over rightly.",
    ],
    checks: [
      exactly("gate delays for equality", delaysOf(WITH_TREE, equality), 15),
      exactly("gate delays for > on 20 bits", greaterDelays(WITH_TREE, 20), 51),
      exactly("gate delays for > on 60 chained bits", greaterDelays(CHAINED, 60), 129),
    ],
    charts: [
      {
        title: "The time of a search for a greater value",
        x: { label: "bits in the syllable" },
        y: { label: "gate delays" },
        series: [
          { name: "with a tree of gates", kind: "simulated", points: curve(WITH_TREE) },
          publishedSeries("with a tree of gates", [20, 51]),
          { name: "chained", kind: "simulated", points: curve(CHAINED) },
          publishedSeries("chained", [60, 129]),
        ],
      },
    ],
  };
}

export const RESULTS: PublishedResult[] = [
  {
    id: "nrl-search-times",
    title: "Gate delays of a search",
    paper: "Shore and Polkinghorn on the NRL processor",
    source: "Shore and Polkinghorn, equations 17 and 21",
    claim:
      "With syllables of up to 20 bits a search takes 15 to 51 gate delays. A chained word of 60 bits takes up to 129.",
    basis: "arithmetic",
    reproduce: searchTimes,
  },
];
