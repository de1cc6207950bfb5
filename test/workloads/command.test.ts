import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadWorkload } from "../../workloads/index.js";
import { scratchFolder, twinlab } from "../support/cli.js";

test("the list names every kind of workload", () => {
  const names = twinlab(["workloads"]).stdout.match(/^\S+/gm);
  const rules = ["manners:N", "waltz:N", "route", "queens:N", "bm-a1", "bm-b3", "bm-b:N"];
  expect(names).toEqual(expect.arrayContaining([...rules, "backprop:N", "concepts", "concepts:N"]));
});

test("a seed always gives the same files, and another seed other data", () => {
  const cwd = scratchFolder();
  const [first, again, other] = ["3", "3", "4"].map((seed, index) => {
    twinlab(["workloads", "waltz:1", "--out", `${index}`, "--seed", seed], { cwd });
    return readFileSync(join(cwd, `${index}/waltz-data.ops`), "utf8").replace(/;.*/, "");
  });
  expect(again).toBe(first);
  expect(other).not.toBe(first);
});

test.each([
  [["manners", "--out", "o"], "N from 2 to 1024, as in manners:128"],
  [["manners:1", "--out", "o"], "N from 2 to 1024"],
  [["waltz:1e3", "--out", "o"], "N from 1 to 2000"],
  [["queens:99999999999999999999", "--out", "o"], "N from 1 to 13"],
  [["route:5", "--out", "o"], "route has a fixed size"],
  [["maners:8", "--out", "o"], "Did you mean manners?"],
  [["backprop:64", "--out", "o"], "not a rule base"],
  [["route"], "Give --out DIR"],
  [["--out", "o"], "Name the rule base"],
  [["route", "--out", "o", "--seed", "-1"], "whole number"],
])("%j is refused, and writes nothing", (args, message) => {
  const cwd = scratchFolder();
  const result = twinlab(["workloads", ...args], { cwd });
  expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  expect(readdirSync(cwd)).toEqual([]);
});

test("a file in the folder's place is left as it was", () => {
  const cwd = scratchFolder({ taken: "mine" });
  const { status, stderr } = twinlab(["workloads", "route", "--out", "taken"], { cwd });
  expect(status).toBe(1);
  expect(stderr).toContain("cannot write");
  expect(readFileSync(join(cwd, "taken"), "utf8")).toBe("mine");
});

test("a file's name is no workload's", async () => {
  for (const name of ["manners.ops", "./route", "C:\\rules\\a.ops", "constructor", ""]) {
    expect(await loadWorkload(name)).toBeUndefined();
  }
});
