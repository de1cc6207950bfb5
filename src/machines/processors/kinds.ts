import { PLAIN } from "./plain.js";
import type { ProcessorKind } from "./processor.js";

/** By the name that a machine file gives as its `processor`. */
export const PROCESSORS: Readonly<Record<string, ProcessorKind>> = {
  plain: PLAIN,
};

export const DEFAULT_PROCESSOR = "plain";
