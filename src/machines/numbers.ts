import { MAX_PES, type Machine } from "./machine.js";
import type { Operation } from "./port.js";

/** What a machine file may or must say about one number. */
export interface NumberRule {
  readonly unit: string;
  readonly meaning: string;
  /** 0 unless given. */
  readonly least?: number;
  readonly most?: number;
  readonly whole?: boolean;
  /** What is assumed where the file is silent, and why. */
  readonly otherwise?: readonly [value: number, reason: string];
  readonly optional?: boolean;
}

export type NumberRules = Readonly<Record<string, NumberRule>>;

export const MICROSECONDS = "µs";
export const PER_SECOND = "per second";

/** Keeps a divisor away from zero. */
export const TINY = 1e-6;

// The counts are those of a plain interpreter written in C, and the same on every machine.
const OPERATION_COSTS: Record<Operation, [instructions: number, meaning: string, why: string]> = {
  change: [100, "taking in one change", "unpack it, find its class, link or unlink it"],
  test: [15, "one constant test", "fetch a node and a field, dispatch, compare"],
  activation: [100, "entering a two-input node", "a call, saved registers, loop set-up"],
  comparison: [40, "comparing two stored tokens", "follow a list, fetch two fields, test"],
  token: [80, "storing or removing a token", "allocate or free it, fill it in, link it"],
  ranking: [40, "ordering two candidates", "a call and a short loop over their keys"],
  action: [400, "interpreting one action", "evaluate several values and build an element"],
  integer: [1, "an integer operation", "one instruction"],
  load: [1, "a load or a store", "one instruction"],
  floatAdd: [1, "a floating-point addition", "a pipelined floating-point unit"],
  floatMultiply: [1, "a floating-point multiplication", "a pipelined floating-point unit"],
  floatDivide: [10, "a floating-point division", "an iterative divider"],
  round: [0, "starting and settling one round of a rule base", "left to the cost of its messages"],
  packing: [0, "packing one change or instantiation", "left to the cost of its words"],
};

export function operationRules(operations: readonly Operation[]): NumberRules {
  const rules: Record<string, NumberRule> = {};
  for (const operation of operations) {
    const [count, meaning, why] = OPERATION_COSTS[operation];
    rules[`instructions.${operation}`] = { unit: "instructions", meaning, otherwise: [count, why] };
    rules[`rate.${operation}`] = { unit: PER_SECOND, meaning, least: TINY, optional: true };
  }
  return rules;
}

/** The numbers of every machine. */
export const MACHINE_NUMBERS: NumberRules = {
  pes: { unit: "PEs", meaning: "size of the machine", least: 1, most: MAX_PES, whole: true },
  memory: { unit: "MB", meaning: "memory of one PE", least: TINY },
  mips: { unit: "MIPS", meaning: "speed of one PE", least: TINY },
};

/** Those of every interconnect. */
export const COMMUNICATION_NUMBERS: NumberRules = {
  "communication.scale": {
    unit: "times",
    meaning: "factor on every communication time",
    otherwise: [1, "the machine as described"],
  },
};

const cpuCost = (meaning: string): NumberRule => ({
  unit: "instructions",
  meaning,
  otherwise: [0, "left to the hardware"],
});

/** What a message costs the processors at its ends, on machines that are not in lock-step. */
export const MESSAGE_NUMBERS: NumberRules = {
  "send.message": cpuCost("sender's work per message"),
  "send.word": cpuCost("sender's work per word"),
  "receive.message": cpuCost("receiver's work per message"),
  "receive.word": cpuCost("receiver's work per word"),
};

/** The seconds that one of a machine's communication numbers stands for, whatever its unit. */
export function communicationSeconds({ numbers }: Machine, name: string): number {
  const { value, unit } = numbers[name];
  const scale = numbers["communication.scale"].value;
  if (unit === PER_SECOND) return scale / value;
  return (scale * value * 1e-6) / (unit === MICROSECONDS ? 1 : numbers.mips.value);
}
