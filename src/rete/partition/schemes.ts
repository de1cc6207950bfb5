import { StaticPlanner } from "./allocation.js";
import { KeyedPlanner } from "./keyed.js";
import type { KeyedPlan } from "./keyed-plan.js";
import type { Planner } from "./planner.js";

export interface PartitionOptions {
  pes: number;
  /** Chosen by the scheme if left out, and never more than the PEs. */
  copies?: number;
  plan?: KeyedPlan;
}

/** A way to divide a network among PEs that then run their parts. */
export interface Partitioning {
  name: string;
  hasCopies: boolean;
  planner(options: PartitionOptions): Planner;
}

export const PARTITIONINGS: readonly Partitioning[] = [
  {
    name: "rule",
    hasCopies: false,
    planner: ({ pes }) => new StaticPlanner(pes, 1, ({ id }) => String(id)),
  },
  { name: "top-node", hasCopies: false, planner: ({ pes }) => new StaticPlanner(pes, 1) },
  { name: "twin", hasCopies: true, planner: ({ pes, copies }) => new StaticPlanner(pes, copies) },
  {
    name: "keyed",
    hasCopies: true,
    planner: ({ pes, copies, plan }) => new KeyedPlanner(pes, copies, plan),
  },
];

export function describePartition(scheme: string, copies: number): string {
  if (!PARTITIONINGS.find(({ name }) => name === scheme)?.hasCopies) return scheme;
  return `${scheme} with ${copies} ${copies === 1 ? "copy" : "copies"}`;
}
