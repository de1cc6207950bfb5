import { grouped } from "../../../support/phrases.js";
import { MICROSECONDS } from "../../numbers.js";
import type { ProcessorKind } from "../../processors/processor.js";
import { JoinMemories } from "../join-memories.js";
import { associativeProcessor } from "../processor.js";
import { Rankings } from "../rankings.js";
import type { ArraySetting, ArrayUse } from "../use.js";
import { SpaceJoins, SpaceRanking } from "./routines.js";

const WORDS_ON_A_BOARD = 10_656;

export const SPACE: ProcessorKind = associativeProcessor({
  unit: {
    short: "cycles",
    plural: "instruction cycles",
    number: "array.cycle",
    rule: { unit: MICROSECONDS, meaning: "one instruction of the array" },
    seconds: 1e-6,
  },
  uses: {
    joins: (setting: ArraySetting): ArrayUse =>
      new JoinMemories(setting, () => new SpaceJoins(setting.words, setting.clock)),
    rankings: (setting: ArraySetting): ArrayUse =>
      new Rankings(setting, new SpaceRanking(setting.words, setting.clock)),
  },
  beyondBuilt: (words: number): string | undefined =>
    words > WORDS_ON_A_BOARD ? `a node of SPACE had ${grouped(WORDS_ON_A_BOARD)} words` : undefined,
});
