import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Checker } from "../../src/lab/worker/checker.js";
import { Runner } from "../../src/lab/worker/runner.js";
import { Study } from "../../src/lab/worker/study.js";
import { packagePath } from "../../src/support/package.js";

const COUNTING =
  "(literalize n v) (p up (n ^v <v>) --> (write <v> (crlf)) (modify 1 ^v (compute <v> + 1))) (make n ^v 0)";
const workOf = (text, options = {}) => ({
  title: "t",
  files: [{ name: "t.ops", text, kind: "rules" }],
  options,
});

async function loaded(text, options = {}) {
  const runner = new Runner();
  await runner.load(workOf(text, options), undefined, () => {});
  return runner;
}

test("a stop on the way back leaves the run where it was, and the output is its last part", async () => {
  const runner = await loaded(COUNTING, { maxCycles: 40_000 });
  const { output } = await runner.run();
  expect(output).toMatch(/^\[the earlier output is left out\]\n.{100000}$/s);
  expect(output).toMatch(/39999\s*$/);
  const going = runner.back();
  expect(runner.stop().cycle).toBe(40_000);
  expect(await going).toBeUndefined();
  expect((await runner.back()).cycle).toBe(39_999);
});

test("back asks again for the answer that it took back", async () => {
  const runner = await loaded("(p ask (a) --> (write (accept)) (modify 1)) (make a)");
  await runner.step();
  expect(await runner.answer("one")).toMatchObject({ stage: "held", cycle: 1, answers: ["one"] });
  await runner.back();
  expect(await runner.step()).toMatchObject({ stage: "asking", answers: [] });
});

test("a network too large to draw still runs", async () => {
  const makes = Array.from({ length: 140 }, (_, at) => `(make a ${at})`).join(" ");
  const runner = await loaded(
    `(p all (a <x>) (a <y>) (a <z>) --> (write <x> <y> <z>) (halt)) ${makes}`,
  );
  expect((await runner.run()).output).toMatch("139 139 139");
  expect(runner.network({ kind: "heaviest" })).toMatchObject({
    boxes: [],
    summary: [expect.stringMatching("too many")],
  });
});

test("completion knows a class that has just been declared", async () => {
  const text = "(literalize pet name)\n(p r (pe";
  expect(await new Checker().complete(text, workOf(text))).toEqual([["pet"], "pe"]);
});

test.each([
  [COUNTING.replace("(write <v> (crlf))", ""), "still firing after 200,000 cycles"],
  [
    "(p ask (a) --> (bind <n> (accept)) (write (compute <n> + 1))) (make a)",
    "answer its questions first",
  ],
])("says why it cannot measure %s", async (text, message) => {
  const machines = JSON.parse(readFileSync(packagePath("dist/lab/machines.json"), "utf8"));
  const request = { machines: ["presto"], schemes: [], pes: "2" };
  await expect(Study.open(workOf(text), [], request, machines, () => {})).rejects.toThrow(message);
});
