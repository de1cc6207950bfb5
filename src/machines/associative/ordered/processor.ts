import type { ProcessorKind } from "../../processors/processor.js";
import { associativeProcessor, GATE_DELAYS } from "../processor.js";
import { Rankings } from "../rankings.js";
import type { ArraySetting, ArrayUse } from "../use.js";
import { OrderedRanking } from "./routines.js";

export const ORDERED_MEMORY: ProcessorKind = associativeProcessor({
  unit: GATE_DELAYS,
  numbers: {
    "array.score": {
      unit: "bits",
      meaning: "width of a score in a word",
      least: 1,
      most: 32,
      whole: true,
    },
    "array.access": {
      unit: "gate delays",
      meaning: "reading or writing one word",
      most: 1e6,
      whole: true,
    },
  },
  uses: {
    rankings: (setting: ArraySetting): ArrayUse => {
      const { words, clock, number } = setting;
      const routines = new OrderedRanking(
        words,
        number("array.score"),
        clock,
        number("array.access"),
      );
      return new Rankings(setting, routines);
    },
  },
  beyondBuilt: (): string => "the ordered memory was never built, and its gates' speed is assumed",
});
