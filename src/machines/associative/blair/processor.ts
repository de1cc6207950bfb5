import { MICROSECONDS } from "../../numbers.js";
import type { ProcessorKind } from "../../processors/processor.js";
import { JoinMemories } from "../join-memories.js";
import { associativeProcessor } from "../processor.js";
import type { ArraySetting, ArrayUse } from "../use.js";
import { BlairJoins } from "./routines.js";

const WORDS_ON_A_CHIP = 18;

export const BLAIR_CAM: ProcessorKind = associativeProcessor({
  unit: {
    short: "clocks",
    plural: "clock cycles",
    number: "array.clock",
    rule: { unit: MICROSECONDS, meaning: "one clock cycle of the array" },
    seconds: 1e-6,
  },
  numbers: {
    "array.settle": {
      unit: "clocks",
      meaning: "wait for the daisy chain after an immediate operation",
      most: 1e6,
      whole: true,
    },
  },
  uses: {
    joins: (setting: ArraySetting): ArrayUse =>
      new JoinMemories(
        setting,
        () => new BlairJoins(setting.words, setting.clock, setting.number("array.settle")),
      ),
  },
  beyondBuilt: (words: number): string | undefined =>
    words > WORDS_ON_A_CHIP ? `Blair's largest CAM had ${WORDS_ON_A_CHIP} words` : undefined,
});
