import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { systemPeer } from "../../bench/harness/peers.js";
import { MissingPeer } from "../../bench/harness/suite.js";
import { formatTargets } from "../../bench/harness/targets.js";
import { prepareTrial } from "../../bench/rules/trial.js";
import { runProcess } from "../../src/study/bench/process.js";
import { race } from "../../src/study/bench/race.js";
import { median } from "../../src/support/statistics.js";
import { scratchFolder } from "../support/cli.js";

const node = (name, code) => ({ name, command: [process.execPath, "-e", code] });

test("the median is the middle value, or the mean of the middle two", () => {
  expect([median([10, 1, 9]), median([4, 1, 100, 2])]).toEqual([9, 3]);
});

test("contenders take turns, and may time themselves", async () => {
  const folder = scratchFolder();
  const contenders = ["a", "b"].map((name) => ({
    ...node(name, `fs.appendFileSync("order", "${name}"); console.log(fs.statSync("order").size)`),
    seconds: ({ stdout }) => Number(stdout),
  }));
  const timings = await race(contenders, 3, folder);
  expect(readFileSync(join(folder, "order"), "utf8")).toBe("ababab");
  expect(timings.map(({ seconds }) => seconds)).toEqual([3, 4]);
});

test("a contender that fails ends the race", async () => {
  const broken = node("broken", "console.error('no luck'); process.exit(3)");
  await expect(race([broken], 1, scratchFolder())).rejects.toThrow(/broken: .*code 3.\nno luck/);
});

test("a missing peer comes with advice", () => {
  const find = () => systemPeer([join(scratchFolder(), "absent")], "", "Install it so.");
  expect(find).toThrow(MissingPeer);
  expect(find).toThrow("Install it so.");
});

test("a target is met or missed, and a figure that is missing meets none", () => {
  const figures = [
    { value: 3, atLeast: 3 },
    { value: 2.9, atLeast: 3 },
    { value: 99, atMost: 100 },
    { value: 101, atMost: 100 },
    { value: Number.NaN, atMost: 100 },
  ].map((figure) => ({ label: "figure", unit: "×", ...figure }));
  const verdicts = formatTargets([{ row: "row", figures }]).match(/(met|missed|not measured)$/gm);
  expect(verdicts).toEqual(["met", "missed", "met", "missed", "not measured"]);
});

function benchInScratch() {
  const folder = scratchFolder();
  return { folder, note() {}, run: (command) => runProcess(command, folder) };
}

test("a peer must give the right answer in as many firings", async () => {
  const { check } = (await prepareTrial(benchInScratch(), "queens:4")).peer(
    "peer",
    [],
    ({ stdout }) => ({ firings: Number(/(\d+) rules/.exec(stdout)[1]), text: stdout }),
  );
  const answer = "queens 2 4 1 3\nqueens 3 1 4 2\n";
  await check({ stdout: `${answer}2 rules fired` });
  await expect(check({ stdout: `${answer}3 rules fired` })).rejects.toThrow("3 firings, not 2");
  await expect(check({ stdout: "2 rules fired" })).rejects.toThrow("wrong answer");
});
