// The ways to divide the matching of a rule base among PEs.
import type { Machine } from "../machines/machine.js";
import type { Search } from "../machines/port.js";
import { clip } from "../support/errors.js";
import { counted } from "../support/phrases.js";
import { didYouMean } from "../support/spelling.js";
import type { SystemParameters } from "./formula/model.js";
import {
  joinSliceModel,
  nodeModel,
  ruleModel,
  type SchemeModel,
  topNodeModel,
  twinModel,
} from "./formula/scheme-models.js";
import { StaticPlanner } from "./partition/allocation.js";
import { KeyedPlanner } from "./partition/keyed.js";
import type { KeyedPlan } from "./partition/keyed-plan.js";
import type { Planner } from "./partition/planner.js";

/** Those whose steps a PE's part of the network can report. */
export const RULE_SEARCHES: readonly Search[] = ["joins", "constant tests"];

export interface PartitionOptions {
  pes: number;
  /** Chosen by the scheme if left out, and never more than the PEs. */
  copies?: number;
  plan?: KeyedPlan;
}

/** All that other code may know about a scheme. */
export interface Scheme {
  /**
   * Gives the rules to PEs, which then run their parts. A scheme without one is only simulated, by
   * replaying the activations of a sequential network.
   */
  planner?(options: PartitionOptions): Planner;
  /** Its column of the thesis's Table 2.6, if it has one. */
  model?(system: SystemParameters, copies: number): SchemeModel;
  /** Whether `--copies` applies. */
  readonly hasCopies?: boolean;
  /**
   * A trial run decides each subnet's copies, and whether threads would pay at all. So `--copies`
   * is only a limit, and no formula knows the partition.
   */
  readonly plansByTrial?: boolean;
  /** Whether a change is sent only to the PEs that need it. */
  readonly routesChanges?: boolean;
  /** Whether every memory is dealt round the PEs, so that all do the same and may be in lock-step. */
  readonly slicesMemories?: boolean;
}

export const SCHEMES: Readonly<Record<string, Scheme>> = {
  rule: {
    planner: ({ pes }: PartitionOptions): Planner =>
      new StaticPlanner(pes, 1, ({ id }) => String(id)),
    model: ruleModel,
  },
  "top-node": {
    planner: ({ pes }: PartitionOptions): Planner => new StaticPlanner(pes, 1),
    model: topNodeModel,
  },
  twin: {
    planner: ({ pes, copies }: PartitionOptions): Planner => new StaticPlanner(pes, copies),
    model: twinModel,
    hasCopies: true,
  },
  keyed: {
    planner: ({ pes, copies, plan }: PartitionOptions): Planner =>
      new KeyedPlanner(pes, copies, plan),
    hasCopies: true,
    plansByTrial: true,
    routesChanges: true,
  },
  node: { model: nodeModel },
  "join-slice": { model: joinSliceModel, slicesMemories: true },
};

/** The names of the schemes of which something holds. */
export function schemesThat(holds: (scheme: Scheme) => unknown): string[] {
  return Object.keys(SCHEMES).filter((name) => holds(SCHEMES[name]));
}

/** Those under which each PE runs a part of the network. */
export function partitioningSchemes(): string[] {
  return schemesThat(({ planner }) => planner);
}

/** Why a scheme cannot run on a machine, or without one on threads; undefined if it can. */
export function schemeRefusal(name: string, machine: Machine | undefined): string | undefined {
  const names = Object.keys(SCHEMES);
  if (!names.includes(name)) {
    return `There is no scheme ${clip(name)} for rule bases.${didYouMean(name, names)} Choose from ${names.join(", ")}.`;
  }
  const { planner, slicesMemories } = SCHEMES[name];
  if (!machine && !planner) {
    const others = schemesThat(({ hasCopies }) => hasCopies).join(" or ");
    return (
      `${name} is only simulated, by replaying a sequential run, so it cannot run on threads. ` +
      `Give a modelled --machine such as presto, or use --scheme ${others}.`
    );
  }
  if (machine?.searches && !planner) {
    return (
      `${name} replays the counts of a sequential run, and the hardware of ${machine.name} needs ` +
      `the records themselves. Use --scheme ${partitioningSchemes().join(", ")}.`
    );
  }
  if (machine?.lockStep && !slicesMemories) {
    const others = schemesThat((scheme) => scheme.slicesMemories).join(" or ");
    return (
      `The PEs of ${machine.name} all follow one instruction stream, so under ${name} they ` +
      `would run their different parts one after the other. Use --scheme ${others}.`
    );
  }
  return undefined;
}

export function describePartition(name: string, copies: number): string {
  return SCHEMES[name].hasCopies ? `${name} with ${counted(copies, "copy", "copies")}` : name;
}
