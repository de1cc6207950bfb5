// Only a processor with a `Model` is told the shape of work, as the last argument of `port.work`:
// - A rule base gives, with `comparison`, the memory that each activation scans and the records
//   read.
// - A net gives, with `floatMultiply`, the weights read.
// - A search gives, with `load`, the concepts scored, those among the best, and the weights read.
// After adding one, write `twinlab machines --schema` to machines/machine.schema.json.

import { BLAIR_CAM } from "../associative/blair/processor.js";
import { NRL } from "../associative/nrl/processor.js";
import { ORDERED_MEMORY } from "../associative/ordered/processor.js";
import { SPACE } from "../associative/space/processor.js";
import { SHADOW_REGISTERS, TAG_TABLE, UNIFICATION_COPROCESSOR } from "../prolog/processors.js";
import { UNIRED } from "../unired/processor.js";
import { WIDE_WORD } from "../wide-word/processor.js";
import { PLAIN } from "./plain.js";
import type { ProcessorKind } from "./processor.js";

/** By the name that a machine file gives as its `processor`. */
export const PROCESSORS: Readonly<Record<string, ProcessorKind>> = {
  plain: PLAIN,
  unired: UNIRED,
  "wide-word": WIDE_WORD,
  space: SPACE,
  "blair-cam": BLAIR_CAM,
  nrl: NRL,
  "ordered-memory": ORDERED_MEMORY,
  "shadow-registers": SHADOW_REGISTERS,
  "unification-coprocessor": UNIFICATION_COPROCESSOR,
  "tag-table": TAG_TABLE,
};

export const DEFAULT_PROCESSOR = "plain";
