// PIE64's inference processor. Only committed-choice goals use its contexts and commands. Any other
// work is priced as on a plain processor, at `mips`.
import { MICROSECONDS, type NumberRule, TINY } from "../numbers.js";
import { PLAIN } from "../processors/plain.js";
import type { ProcessorKind } from "../processors/processor.js";

const clocks = (meaning: string): NumberRule => ({ unit: "clocks", meaning, most: 1000 });

export const UNIRED: ProcessorKind = {
  ...PLAIN,
  runsGoals: true,
  numbers: {
    ...PLAIN.numbers,
    contexts: {
      unit: "contexts",
      meaning: "Fleng goals that share the pipeline",
      least: 1,
      most: 64,
      whole: true,
    },
    "pipeline.clock": { unit: MICROSECONDS, meaning: "one clock, for Fleng", least: TINY },
    "pipeline.load": clocks("a context's wait for a word that it has just loaded"),
    "pipeline.jump": clocks("a context's wait after a jump"),
    "pipeline.longArithmetic": {
      unit: "instructions",
      meaning: "a multiplication or a division in Fleng",
      least: 1,
      most: 1000,
      whole: true,
    },
    "command.newGoal": clocks("queueing a new goal"),
    "command.end": clocks("ending a goal"),
    "command.suspend": clocks("suspending a goal"),
    "command.dereference": clocks("reading a remote variable"),
    "command.bind": clocks("binding a remote variable"),
    "command.listCell": clocks("reading a remote list cell"),
    "command.activate": clocks("waking the goals that wait for a variable"),
  },
};
