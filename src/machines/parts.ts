// The two parts that a machine file chooses, and the numbers that follow from the choice.
import type { Gauged } from "./gauges.js";
import type { SharedData } from "./interconnects/interconnect.js";
import { INTERCONNECTS } from "./interconnects/kinds.js";
import type { Machine } from "./machine.js";
import {
  COMMUNICATION_NUMBERS,
  MACHINE_NUMBERS,
  MESSAGE_NUMBERS,
  type NumberRules,
} from "./numbers.js";
import { OPERATIONS } from "./port.js";
import { PROCESSORS } from "./processors/kinds.js";
import type { Routines } from "./processors/processor.js";

export type Parts = Pick<Machine, "network" | "processor">;

export function kindOf({ network, processor }: Parts): string {
  return (
    PROCESSORS[processor].machineKind ?? INTERCONNECTS[network].machineKind ?? "loosely coupled"
  );
}

export function gaugedParts({ network, processor }: Parts): Gauged[] {
  return [PROCESSORS[processor], INTERCONNECTS[network]];
}

export function sharedDataOf({ network }: Parts): SharedData | undefined {
  return INTERCONNECTS[network].sharedData;
}

/** The seconds of each operation: the processor's, and those of its accesses to shared data. */
export function pricesOf(parts: Parts, numbers: Machine["numbers"]): Machine["seconds"] {
  const prices = { ...PROCESSORS[parts.processor].prices(numbers) };
  const data = sharedDataOf(parts);
  if (data) for (const one of OPERATIONS) prices[one] += data.operationSeconds(numbers, one);
  return prices;
}

/** The same machine without its processor's special hardware, if it has any. */
export function stripped(machine: Machine): { machine: Machine; phrase: string } | undefined {
  const kind = PROCESSORS[machine.processor];
  if (!kind.stripped) return undefined;
  const numbers = { ...machine.numbers };
  for (const [name, value] of Object.entries(kind.stripped.numbers)) {
    numbers[name] = { ...numbers[name], value };
  }
  const { phrase } = kind.stripped;
  return { machine: { ...machine, numbers, seconds: pricesOf(machine, numbers) }, phrase };
}

export function routinesOf({ processor, numbers }: Machine): Routines | undefined {
  return PROCESSORS[processor].routines?.(numbers);
}

export function hasIntegersOnly({ processor }: Parts): boolean {
  return PROCESSORS[processor].integersOnly === true;
}

export function runsGoals({ processor }: Parts): boolean {
  return PROCESSORS[processor].runsGoals === true;
}

/** Every number that a machine of these parts has. */
export function numberRules({ network, processor }: Parts): NumberRules {
  const { lockStep, numbers } = INTERCONNECTS[network];
  return {
    ...MACHINE_NUMBERS,
    ...PROCESSORS[processor].numbers,
    ...COMMUNICATION_NUMBERS,
    ...(lockStep ? {} : MESSAGE_NUMBERS),
    ...numbers,
  };
}

/** Every number that any machine may have. */
export function allNumberRules(): NumberRules {
  const ofEachPair = Object.keys(PROCESSORS).flatMap((processor) =>
    Object.keys(INTERCONNECTS).map((network) => numberRules({ network, processor })),
  );
  return Object.assign({}, ...ofEachPair);
}

/** Which of the parts is the reason that a machine lacks a number, as a phrase. */
export function partWithout(name: string, { network, processor }: Parts): string {
  const isOfProcessor = Object.values(PROCESSORS).some(({ numbers }) => name in numbers);
  return isOfProcessor ? `the processor "${processor}"` : `the network "${network}"`;
}
