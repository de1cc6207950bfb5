// The exchanges of values that one sample takes, as learn.ts makes them. The formulas price this list.
import type { Medium } from "../machines/machine.js";
import { isTransposed, type Layout, teamSizes } from "./layout.js";

/** The two sides of the first layer's blocks. Under `blocks` every second layer swaps them. */
export type Side = "inputs" | "outputs";

export interface Exchange {
  phase: "distribute" | "sum";
  side: Side;
  /** The PEs in each team. */
  members: number;
  /** The length of the whole vector. */
  units: number;
}

/** Those between two or more PEs. */
export function exchangesOf(medium: Medium, layers: readonly number[], layout: Layout): Exchange[] {
  const [inputs, outputs] = teamSizes(layout);
  const exchanges: Exchange[] = [];
  const add = (phase: Exchange["phase"], side: Side, units: number): void => {
    const members = side === "inputs" ? inputs : outputs;
    if (members > 1) exchanges.push({ phase, side, members, units });
  };
  for (let layer = 0; layer + 1 < layers.length; layer++) {
    const [from, to]: Side[] = isTransposed(layout.scheme, layer)
      ? ["outputs", "inputs"]
      : ["inputs", "outputs"];
    if (layer > 0 || medium !== "memory") add("distribute", from, layers[layer]);
    add("sum", to, layers[layer + 1]);
    add("distribute", to, layers[layer + 1]);
    // Nothing needs the errors of the net's inputs.
    if (layer > 0) add("sum", from, layers[layer]);
  }
  return exchanges;
}
