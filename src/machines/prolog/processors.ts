// Three processors for Prolog. They run the same compiled code at the same assumed counts of
// instructions, and each has one mechanism of its own. None has caches or a pipeline's stalls.
import type { ExtraFigure, Note } from "../../support/figures.js";
import type { CountedRun, Counters, Gauge } from "../gauges.js";
import { MICROSECONDS, type NumberRule, type NumberRules } from "../numbers.js";
import type { LogicWork, Operation, Search, WorkShape } from "../port.js";
import { PLAIN } from "../processors/plain.js";
import type { ProcessorKind, ProcessorModel, ProcessorSetting } from "../processors/processor.js";

type Numbers = (name: string) => number;

interface Design extends Pick<ProcessorKind, "numbers" | "stripped" | "gauges" | "notes"> {
  searches: readonly Search[];
  /** The time of some work, in instructions. */
  instructions(work: LogicWork, number: Numbers, counters: Counters): number;
}

const instructions = (meaning: string, otherwise?: NumberRule["otherwise"]): NumberRule => ({
  unit: "instructions",
  meaning,
  otherwise,
});
const yesOrNo = (meaning: string): NumberRule => ({
  unit: "0 or 1",
  meaning,
  most: 1,
  whole: true,
});

const COMPILED: NumberRules = {
  "logic.inference": instructions("an inference, without its unification", [
    10,
    "load the arguments, index, and call or proceed",
  ]),
  "logic.step": instructions("a step of unification, without its dispatch on tags", [
    3,
    "fetch, dereference, and bind or compare",
  ]),
  "choice.words": {
    unit: "words",
    meaning: "a choice point, without its arguments",
    otherwise: [6, "the registers of Warren's machine"],
  },
};

const calls = (work: LogicWork, number: Numbers): number =>
  work.inferences * number("logic.inference");
/** Each is stored or loaded by one instruction. */
const choiceWords = (work: LogicWork, number: Numbers): number =>
  work.choiceMoves * number("choice.words") + work.argumentsMoved;

function tally(counters: Counters, name: string, amount: number): void {
  counters[name] = (counters[name] ?? 0) + amount;
}

/** One counter over another. */
function shareGauge(
  figure: Pick<ExtraFigure, "key" | "label" | "meaning" | "telling">,
  part: string,
  whole: string,
): Gauge {
  const read = ({ counters }: CountedRun): number | undefined =>
    counters[whole] > 0 ? (counters[part] ?? 0) / counters[whole] : undefined;
  return { ...figure, kind: "simulated", unit: "share", read };
}

function prologProcessor({ instructions: count, ...design }: Design): ProcessorKind {
  class Model implements ProcessorModel {
    readonly searches: readonly Search[] = design.searches;

    constructor(private readonly setting: ProcessorSetting) {}

    seconds(operation: Operation, amount: number, shape: WorkShape | undefined): number {
      const { machine, prices, counters } = this.setting;
      if (!shape?.logic) return amount * prices[operation];
      const number = (name: string): number => machine.numbers[name].value;
      return (count(shape.logic, number, counters) * 1e-6) / number("mips");
    }
  }
  const numbers = { ...PLAIN.numbers, ...COMPILED, ...design.numbers };
  return { ...design, numbers, prices: PLAIN.prices, Model, machineKind: "Prolog processor" };
}

/** Pegasus copies a choice point on the chip at once, and moves it to or from memory while other instructions leave that idle. */
export const SHADOW_REGISTERS: ProcessorKind = prologProcessor({
  searches: ["inferences"],
  numbers: {
    shadow: yesOrNo("whether there are shadow registers"),
    "shadow.idle": {
      unit: "share",
      meaning: "the instructions that leave the memory idle",
      most: 1,
    },
    "unify.dispatch": instructions("the dispatch on two tags", [
      2,
      "a 16-way jump and its delay slot",
    ]),
  },
  stripped: { numbers: { shadow: 0 }, phrase: "without shadow registers" },
  instructions(work: LogicWork, number: Numbers, counters: Counters): number {
    const others =
      calls(work, number) + work.steps * (number("logic.step") + number("unify.dispatch"));
    const words = choiceWords(work, number);
    if (!number("shadow")) return others + words;
    const hidden = Math.min(words, number("shadow.idle") * others);
    tally(counters, "choice.words", words);
    tally(counters, "choice.hidden", hidden);
    return others + work.choiceMoves + words - hidden;
  },
  gauges: [
    shareGauge(
      {
        key: "hidden",
        label: "hidden",
        meaning: "the share of the choice points' words that move in idle cycles",
      },
      "choice.hidden",
      "choice.words",
    ),
  ],
});

/** LIBRA takes a step of unification by one look at a table of the two tags. */
export const TAG_TABLE: ProcessorKind = prologProcessor({
  searches: ["inferences"],
  numbers: {
    "unify.table": yesOrNo("whether it has the table"),
    "unify.lookup": instructions("a step's dispatch by the table"),
    "unify.branching": instructions("a step's dispatch by a tree of branches"),
    "unify.call": instructions("the call that goes on into two compound terms"),
  },
  stripped: { numbers: { "unify.table": 0 }, phrase: "with a branching unifier" },
  instructions(work: LogicWork, number: Numbers, counters: Counters): number {
    const dispatch = number(number("unify.table") ? "unify.lookup" : "unify.branching");
    tally(counters, "steps", work.steps);
    tally(counters, "steps.flat", work.steps - work.descents);
    const unifying =
      work.steps * (number("logic.step") + dispatch) + work.descents * number("unify.call");
    return calls(work, number) + choiceWords(work, number) + unifying;
  },
  gauges: [
    shareGauge(
      {
        key: "nonRecursive",
        label: "non-recursive",
        meaning: "the share of the steps of unification that need no call",
      },
      "steps.flat",
      "steps",
    ),
  ],
});

const clocks = (meaning: string): NumberRule => ({ unit: "clocks", meaning });

/**
 * UNIFIC unifies a goal with a head while its host waits. A unification that passes its bindings or its
 * stack is given up, and the host does it again. Those of built-in predicates are left out.
 */
export const UNIFICATION_COPROCESSOR: ProcessorKind = prologProcessor({
  searches: ["inferences", "unifications"],
  numbers: {
    "instructions.pair": instructions("the host's own unification of one pair of terms"),
    "coprocessor.clock": { unit: MICROSECONDS, meaning: "one clock of the coprocessor" },
    "coprocessor.start": clocks("starting a unification"),
    "coprocessor.pair": clocks("one pair of terms"),
    "coprocessor.bindings": {
      unit: "bindings",
      meaning: "what one unification may bind; 0 for no coprocessor",
      whole: true,
    },
    "coprocessor.depth": {
      unit: "levels",
      meaning: "how deep its stack can follow terms",
      whole: true,
    },
    "coprocessor.issue": instructions("the host's work to start it and take its result"),
  },
  stripped: { numbers: { "coprocessor.bindings": 0 }, phrase: "without its coprocessor" },
  instructions(work: LogicWork, number: Numbers, counters: Counters): number {
    const rest = calls(work, number) + choiceWords(work, number);
    const room = number("coprocessor.bindings");
    let unifying = 0;
    tally(counters, "host.rest", rest);
    for (const { pairs, bindings, depth, times } of work.unifications ?? []) {
      const byHost = pairs * number("instructions.pair");
      const ticks = number("coprocessor.start") + pairs * number("coprocessor.pair");
      const byChip =
        number("coprocessor.issue") + ticks * number("coprocessor.clock") * number("mips");
      const overflows = bindings > room || depth > number("coprocessor.depth");
      unifying += times * (room === 0 ? byHost : overflows ? byChip + byHost : byChip);
      tally(counters, "host.unifying", times * byHost);
      tally(counters, "unifications", times);
      if (overflows && room > 0) tally(counters, "overflows", times);
    }
    return rest + unifying;
  },
  gauges: [
    {
      key: "amdahlCeiling",
      label: "ceiling",
      kind: "formula",
      meaning: "the gain if unification took no time at all, by Amdahl's law",
      telling: "By Amdahl's law, no coprocessor could gain more than #×.",
      read: (_: CountedRun, { counters }: CountedRun): number | undefined =>
        counters["host.rest"] > 0
          ? 1 + (counters["host.unifying"] ?? 0) / counters["host.rest"]
          : undefined,
    },
    shareGauge(
      {
        key: "overflows",
        label: "overflows",
        meaning: "the share of the unifications that pass the coprocessor's limits",
      },
      "overflows",
      "unifications",
    ),
  ],
  notes: ({ counters }: CountedRun): Note[] =>
    counters.overflows > 0
      ? [
          {
            kind: "overflow",
            text: "Some unifications passed the coprocessor's bindings or its stack, so the host did them again.",
          },
        ]
      : [],
});
