import type { Machine } from "../../machines/machine.js";
import { clip } from "../../support/errors.js";
import { counted } from "../../support/phrases.js";
import { didYouMean } from "../../support/spelling.js";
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
    planner: ({ pes }: PartitionOptions): Planner =>
      new StaticPlanner(pes, 1, ({ id }) => String(id)),
  },
  {
    name: "top-node",
    hasCopies: false,
    planner: ({ pes }: PartitionOptions): Planner => new StaticPlanner(pes, 1),
  },
  {
    name: "twin",
    hasCopies: true,
    planner: ({ pes, copies }: PartitionOptions): Planner => new StaticPlanner(pes, copies),
  },
  {
    name: "keyed",
    hasCopies: true,
    planner: ({ pes, copies, plan }: PartitionOptions): Planner =>
      new KeyedPlanner(pes, copies, plan),
  },
];

/** These are simulated by replaying the activations of a sequential network. */
export const REPLAYED_SCHEMES: readonly string[] = ["node", "join-slice"];

export const SCHEMES: readonly string[] = [
  ...PARTITIONINGS.map(({ name }) => name),
  ...REPLAYED_SCHEMES,
];

/** Why a scheme cannot run on a machine, or without one on threads; undefined if it can. */
export function schemeRefusal(scheme: string, machine: Machine | undefined): string | undefined {
  if (!SCHEMES.includes(scheme)) {
    const hint = didYouMean(scheme, SCHEMES);
    return `There is no scheme ${clip(scheme)} for rule bases.${hint} Choose from ${SCHEMES.join(", ")}.`;
  }
  if (!machine && REPLAYED_SCHEMES.includes(scheme)) {
    return (
      `${scheme} is only simulated, by replaying a sequential run, so it cannot run on threads. ` +
      "Give a modelled --machine such as presto, or use --scheme twin or keyed."
    );
  }
  if (machine?.lockStep && scheme !== "join-slice") {
    return (
      `The PEs of ${machine.name} all follow one instruction stream, so under ${scheme} they ` +
      "would run their different parts one after the other. Use --scheme join-slice."
    );
  }
  return undefined;
}

export function describePartition(scheme: string, copies: number): string {
  if (!PARTITIONINGS.find(({ name }) => name === scheme)?.hasCopies) return scheme;
  return `${scheme} with ${counted(copies, "copy", "copies")}`;
}
