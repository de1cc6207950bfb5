// A plan for matching much data at once. All subnets then work at the same time, so no trial is
// needed: it is enough to cut each evenly, as near to its top as can be.
import type { AlphaMemory } from "../network/alpha.js";
import type { Network } from "../network/network.js";
import type { Node } from "../network/node.js";
import { defaultCopies } from "./allocation.js";
import { type Cut, cutsOf } from "./cuts.js";
import type { KeyedChoice, KeyedPlan } from "./keyed-plan.js";
import { groupRules, hasTopNode, type Unit } from "./units.js";

/** So many elements for each PE, or values of a key, spread evenly enough. */
const ELEMENTS_PER_PE = 4;
const KEYS_PER_PE = 64;

function evenCut(unit: Unit, memories: AlphaMemory[], pes: number): Cut | undefined {
  const isEven = ({ condition, fields }: Cut): boolean => {
    const memory = memories[condition];
    if (fields.length === 0) return memory.size >= ELEMENTS_PER_PE * pes;
    return fields.some((field) => memory.size >= KEYS_PER_PE * pes * memory.sharersOf(field));
  };
  return cutsOf(unit)
    .sort((a, b) => a.condition - b.condition)
    .find(isEven);
}

/** Subnets that it leaves out are dealt to the PEs whole. So are all, where there are plenty. */
export function planForBulk(network: Network, pes: number): KeyedPlan {
  const choices = new Map<string, KeyedChoice>();
  const units = groupRules([...network.rules.values()]).filter(hasTopNode);
  for (const unit of defaultCopies(units.length, pes) > 1 ? units : []) {
    const end = network.builder.ends.get(unit.rules[0].id) as Node;
    const cut = evenCut(unit, end.memories(), pes);
    if (cut) choices.set(unit.key, { pes: Array.from({ length: pes }, (_, pe) => pe), cut });
  }
  return { choices, paysOnThreads: true };
}
