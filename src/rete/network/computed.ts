// Gives the kernel the expression of a computed test.
import { Fetch } from "../layout.js";
import { type ComputedTest, readsOwnElement } from "./conditions.js";
import type { Address, Kernel } from "./kernel.js";

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** `position` is that of a join test's condition. A test of one element alone has none. */
export function makeExpression(kernel: Kernel, test: ComputedTest, position?: number): Address {
  const words: number[] = [];
  for (const step of test.expression) {
    if (typeof step === "number") words.push(step);
    else if ("value" in step) {
      double[0] = step.value ?? Number.NaN;
      words.push(Fetch.Constant, halves[0], halves[1]);
    } else if (position === undefined || step.condition === position) {
      words.push(Fetch.Own, step.boundField);
    } else words.push(Fetch.Bound, position - 1 - step.condition, step.boundField);
  }
  return kernel
    .send(words)
    .makeExpression(position === undefined || readsOwnElement(test, position));
}
