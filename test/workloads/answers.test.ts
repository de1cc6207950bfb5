import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkWorkload, loadWorkload } from "../../workloads/index.js";
import { scratchFolder, twinlab } from "../support/cli.js";

/** Runs the arguments, and gives the output with the rule of each firing. */
function run(args, cwd = scratchFolder()) {
  const { status, stdout, stderr } = twinlab(["run", ...args, "--trace", "trace"], { cwd });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const trace = readFileSync(join(cwd, "trace"), "utf8");
  return { stdout, fired: [...trace.matchAll(/^\d+\. (\S+)/gm)].map((match) => match[1]) };
}

async function text(name) {
  const [rules, data] = (await loadWorkload(name)).sources.map((source) => source.text);
  return { ruleCount: rules.match(/^\(p /gm).length, made: data.match(/^\(make /gm).length };
}

test.each([
  ...["manners:2", "manners:17", "waltz:1", "waltz:6", "route", "queens:1", "queens:6"],
  ...["bm-a1", "bm-a3", "bm-b1", "bm-b:7"],
])("%s gives the right answer", async (name) => {
  expect(await checkWorkload(name, run([name]).stdout)).toBeUndefined();
});

test.each(["manners:9", "waltz:2", "route"])("%s is right under MEA too", async (name) => {
  expect(await checkWorkload(name, run([name, "--strategy", "mea"]).stdout)).toBeUndefined();
});

test.each(["manners:12", "waltz:3", "route", "bm-b:30"])(
  "%s, written out with another seed, runs by the command that is suggested",
  async (name) => {
    const cwd = scratchFolder({ "package.json": '{ "type": "commonjs" }' });
    const { stderr } = twinlab(["workloads", name, "--out", "out", "--seed", "7"], { cwd });
    const { stdout } = run(/twinlab run (.*)/.exec(stderr)[1].split(" "), cwd);
    expect(await checkWorkload(name, stdout, 7)).toBeUndefined();
    expect(await checkWorkload(name, stdout, 1)).toBeDefined();
  },
);

test("eight queens have 92 solutions", () => {
  expect(new Set(run(["queens:8"]).stdout.trim().split("\n")).size).toBe(92);
});

test("Manners copies the path at every seat", () => {
  const { fired } = run(["manners:32"]);
  expect(fired.filter((rule) => rule === "COPY-PLACE").length).toBe((32 * 31) / 2);
  expect(fired.length).toBe((32 * 31) / 2 + 4 * 32 - 1);
});

test.each([
  ["bm-a1", 4, 800],
  ["bm-a2", 10, 1260],
  ["bm-a3", 20, 1800],
  ["bm-b1", 1, 400],
  ["bm-b2", 1, 1000],
  ["bm-b3", 1, 2000],
])("%s has Table 3.1's %i rules and %i elements", async (name, ruleCount, made) => {
  expect(await text(name)).toMatchObject({ ruleCount, made });
});
