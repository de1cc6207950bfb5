import type { Machine } from "../machine.js";
import { operationRules } from "../numbers.js";
import { OPERATIONS, type Operation, SHARING_OPERATIONS } from "../port.js";
import type { ProcessorKind } from "./processor.js";

function priceOf(numbers: Machine["numbers"], operation: Operation): number {
  const rate = numbers[`rate.${operation}`];
  if (rate) return 1 / rate.value;
  return ((numbers[`instructions.${operation}`]?.value ?? 0) * 1e-6) / numbers.mips.value;
}

/** Each operation takes a count of instructions, or has a rate, whatever the shape of the work. */
export const PLAIN: ProcessorKind = {
  numbers: operationRules(OPERATIONS.filter((one) => !SHARING_OPERATIONS.includes(one))),
  prices(numbers: Machine["numbers"]): Machine["seconds"] {
    const prices = OPERATIONS.map((operation) => [operation, priceOf(numbers, operation)]);
    return Object.fromEntries(prices);
  },
};
