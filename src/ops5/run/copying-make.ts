// Most makes in a large rule base only copy constants and matched values. Each rule fires too seldom
// for generated code, and a closure for every value would be a miss of the cache for every value.
import { NIL } from "../../rete/codes.js";
import { FIELDS } from "../../rete/elements.js";
import { placesOf, type Slot } from "./compiled.js";
import type { Runtime } from "./runtime.js";

const CONSTANT = -1;

/** `origins` has two numbers for each field: a matched element and its field, or CONSTANT and a code. */
function makerOf(runtime: Runtime, origins: readonly number[]): () => void {
  return (): void => {
    const { matched, memory, store } = runtime;
    const element = memory.reserve(origins.length >> 1);
    for (let at = 0; at < origins.length; at += 2) {
      const from = origins[at];
      const code =
        from === CONSTANT ? origins[at + 1] : store.field(matched[from], origins[at + 1]);
      store.cells[element + FIELDS + (at >> 1)] = code;
    }
    memory.enter(element);
    runtime.lastMade = element;
  };
}

/** The action of a `make` that only copies, or nothing for any other. */
export function copyingMake(runtime: Runtime, slots: readonly Slot[]): (() => void) | undefined {
  const places = placesOf(slots);
  if (!places) return undefined;
  const origins: number[] = [];
  for (const [field, single] of places) {
    if (single.kind !== "constant" && single.kind !== "field") return undefined;
    while (origins.length <= 2 * field) origins.push(CONSTANT, NIL);
    origins[2 * field] = single.kind === "field" ? single.element : CONSTANT;
    origins[2 * field + 1] = single.kind === "field" ? single.field : single.code;
  }
  return makerOf(runtime, origins.slice());
}
