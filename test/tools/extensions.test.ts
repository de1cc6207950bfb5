// What `check` and `matches` make of computed tests and leading negations.
import { expect, test } from "vitest";
import { checkPlan } from "../../src/ops5/tools/check/check.js";
import { outputOf, planOf } from "../ops5/support.js";

const DATA = "(make a 1) (make a 2) (make b 1) (make b 2)";
const findings = (conditions) =>
  checkPlan(planOf(`(p r ${conditions} --> (halt)) ${DATA}`)).diagnostics.map((one) => one.message);

test.each([
  "(a <x>) (b (compute <x> + 1))",
  "(a <x>) - (a > (compute <x> * 2))",
  "(a { > (compute 7 // 2) < 3.2 })",
  "- (a 2) (b 1)",
])("check finds nothing wrong with %s", (conditions) => {
  expect(findings(conditions)).toEqual([]);
});

test.each([
  ["(a > (compute 1 % 0))", "(compute 1 % 0) has no value"],
  ["(a { > (compute 2 * 5) < 3 })", "no value is both > (compute 2 * 5) and < 3"],
  ["- (a) (a 1)", "the element that matches condition 2 always blocks this negation"],
])("check sees that %s cannot match", (conditions, reason) => {
  expect(findings(conditions)).toEqual([expect.stringContaining(reason)]);
});

test("matches lists the conditions as they are written", () => {
  const text = `(p r - (c) - (a 3) (a <x>) (b (compute <x> + 1)) -->) ${DATA} (matches r)`;
  expect(outputOf(text).split("\n")).toEqual([
    "R",
    "  condition 1, - (c): none",
    "  condition 2, - (a 3): none",
    "  conditions 1 to 2: holds, with no element",
    "  condition 3, (a <x>): 1, 2",
    "  conditions 1 to 3: 1, 2",
    "  condition 4, (b (compute <x> + 1)): 3, 4",
    "  conditions 1 to 4: 1 4",
  ]);
});
