import { expect, test } from "vitest";
import { parseFacts } from "../../src/ops5/data/parse-facts.js";
import { checkPlan } from "../../src/ops5/tools/check/check.js";
import { checkRules } from "../../src/rules/index.js";
import { planOf } from "../ops5/support.js";

const DECLARED = "(literalize a x y) (literalize b x)";
const brief = (diagnostics) =>
  diagnostics.map(({ code, suggestion }) => [code, suggestion].join(" ").trim());

test.each([
  ["(a ^x > 1,000) --> (halt)", ["other-type 1000"]],
  ["(a ^x { > 1 < $2.50 }) --> (halt)", ["other-type 2.50"]],
  ["(a ^x > 1,5) --> (halt)", ["other-type"]],
  ["(a ^x > 2026-02-30) --> (halt)", ["other-type"]],
  ["(a ^x 'gold') --> (halt)", ['other-type "gold"']],
  ['(a ^x > "1,000" ^y > 2026-02-28) --> (halt)', []],
  ["- (b ^x <v>) (a ^x <v>) --> (write <v>)", ["bound-later"]],
  ["(a ^x <v>) - (b ^x <v>) --> (halt)", []],
  ["{ <e> (a ^x nil) } --> (modify <e> ^x 1) (modify 1 ^y 2)", ["modified-twice"]],
  ["(a ^x nil) (b) --> (modify 1 ^x 1) (modify 2 ^x 2)", []],
  ["(a ^x <v>) --> (write (compute <v> * 2 + 1))", ["right-to-left"]],
  ["(a ^x <v> ^y (compute <v> - 3 - 2)) --> (halt)", ["right-to-left"]],
  ["(a ^x <v>) --> (write (compute 1 + 2 - <v> * 3 * (4 + 5)))", []],
])("an application's rule %s gets %j", (rule, expected) => {
  expect(brief(checkRules(`${DECLARED} (p r ${rule})`))).toEqual(expected);
});

test.each([
  ["^x 02134", ["x"], ["other-type |02134|"]],
  ["^x |02134|", ["x"], []],
  ["^x |10001|", ["all"], ["other-type", "symbol-among-numbers"]],
  ["^y < 2026-01-01", ["x"], ["other-type 1767225600000"]],
])("%s against facts with %j kept as text gets %j", (tests, keepText, expected) => {
  const text = "class,x,y\na,02134,1\na,10001,2\n";
  const facts = [parseFacts(text, "a.csv", [], { keepText })];
  const plan = planOf(`${DECLARED} (p r (a ${tests}) --> (halt))`, { facts });
  expect(brief(checkPlan(plan).diagnostics)).toEqual(expected);
});
