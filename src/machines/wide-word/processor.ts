// One instruction word drives several ALUs, and `mips` counts words. An operation's price is the
// steps of its packed routine, so no two operations overlap, but for the passes of an unrolled loop.
// Left out: a limit on registers, bank conflicts, ganged ALUs, misses of the control store, and
// steps that are stretched for slow or chained operations.
import type { Note } from "../../support/figures.js";
import type { CountedRun } from "../gauges.js";
import type { Machine } from "../machine.js";
import type { NumberRule, NumberRules } from "../numbers.js";
import { OPERATIONS } from "../port.js";
import type { ProcessorKind } from "../processors/processor.js";
import { listRoutines } from "./listing.js";
import { microcodeOf, stepsOf } from "./microcode.js";
import { PUBLISHED_GAUGES } from "./published.js";
import { ROUTINES } from "./routines.js";

function count(unit: string, meaning: string, most: number): NumberRule {
  return { unit, meaning, least: 1, most, whole: true };
}

const NUMBERS: NumberRules = {
  alus: count("ALUs", "ALU steps in one word", 64),
  chaining: {
    unit: "0 or 1",
    meaning: "whether an ALU can take another's result in the same word",
    most: 1,
    whole: true,
  },
  portsPerAlu: {
    unit: "accesses",
    meaning: "memory accesses in one word for each ALU; rounded, and at least one in all",
    least: 0.01,
    most: 4,
  },
  "branch.tests": count("tests", "status bits that a word's one branch can test", 64),
  "steps.multiply": count("ALU steps", "a fixed-point multiplication", 16),
  "steps.add": count("ALU steps", "a fixed-point addition", 16),
  unroll: {
    ...count("passes", "passes of an arithmetic loop that are packed together", 64),
    otherwise: [16, "as many as the products of a 4 × 4 matrix"],
  },
};

function notes({ machine, pes }: CountedRun): Note[] {
  const texts = [
    "The prices come from assumed routines, with fixed point for floating point. To see them: twinlab machines NAME --routines",
    pes > 1 &&
      machine.pes === 1 &&
      `Its PEs are copies of the one machine, joined by an assumed ${machine.network}.`,
  ];
  return texts.flatMap((text) => (text ? [{ kind: "remark", text }] : []));
}

export const WIDE_WORD: ProcessorKind = {
  numbers: NUMBERS,
  machineKind: "wide-word",
  prices(numbers: Machine["numbers"]): Machine["seconds"] {
    const microcode = microcodeOf(numbers);
    const step = 1e-6 / numbers.mips.value;
    const prices = OPERATIONS.map((one) => [one, stepsOf(ROUTINES[one], microcode) * step]);
    return Object.fromEntries(prices);
  },
  routines: listRoutines,
  integersOnly: true,
  stripped: { numbers: { alus: 1 }, phrase: "with one ALU" },
  gauges: PUBLISHED_GAUGES,
  notes,
};
