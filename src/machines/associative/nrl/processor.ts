import type { NumberRule } from "../../numbers.js";
import type { ProcessorKind } from "../../processors/processor.js";
import { associativeProcessor, GATE_DELAYS } from "../processor.js";
import type { ArraySetting, ArrayUse } from "../use.js";
import { ConstantTests } from "./constant-tests.js";

const count = (unit: string, meaning: string, least: number, most: number): NumberRule => ({
  unit,
  meaning,
  least,
  most,
  whole: true,
});

export const NRL: ProcessorKind = associativeProcessor({
  unit: GATE_DELAYS,
  numbers: {
    "array.fields": count("fields", "how many of an element's fields a word holds", 1, 128),
    "array.code": count("bits", "width of a value's code in a word", 2, 30),
    "array.chip": count("bits", "the part of a word that is on one chip", 1, 4096),
    "array.fanIn": count("inputs", "of the gates that combine the chips' responses", 2, 4096),
    "array.resolver": count("inputs", "of the tree that finds the first responder", 2, 4096),
    "array.decode": count("gate delays", "decoding an address", 0, 1e6),
  },
  uses: { "constant tests": (setting: ArraySetting): ArrayUse => new ConstantTests(setting) },
  beyondBuilt: (): string => "the NRL processor was never built",
});
