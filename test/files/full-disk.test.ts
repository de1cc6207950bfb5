import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/cli.js";
import { contents, FULL_DISK, shell, XOR } from "./support.js";

const LONG = "x".repeat(2000);

test.each([
  ["neural train xor.csv --epochs 1 --layers 2,100,2 --save old", "old"],
  ["concept build concepts:200 --base new/base", "new/base"],
  ["run manners:8 --trace old", "old"],
  ["run manners:8 --save-facts old.json", "old.json"],
  [`run -e '(openfile f |old| out) (write f (tabto 900) x) (closefile f)'`, "old"],
  [`run -e '(openfile f |old| out) (write f (tabto 900) x)'`, "old"],
  ["speedup backprop:16 --pes 2 --timeline old", "old"],
  ["predict --out new/report", "new/report/results.json"],
  ["network manners:8 --format dot --out old", "old"],
  ["workloads manners:8 --out .", "manners.ops"],
])("on a full disk, %s fails and changes nothing", (command, file) => {
  const cwd = scratchFolder({ "xor.csv": XOR, old: "1", "old.json": "2", "manners.ops": "3" });
  const before = contents(cwd);
  const { status, stderr } = shell(cwd, `${FULL_DISK} twinlab ${command}`);
  expect(stderr).toContain(`${file}: cannot write it: the disk is full`);
  expect(stderr).not.toMatch(/Saved|Report:|Timeline:/);
  expect(status).toBe(1);
  expect(contents(cwd)).toEqual(before);
});

test("a sweep that cannot keep its points says so once, and goes on", () => {
  const cwd = scratchFolder();
  const line = "ulimit -f 0; export TWINLAB_CACHE=cache; twinlab speedup backprop:16 --pes 2,4";
  const { status, stderr } = shell(cwd, line);
  expect([status, stderr.match(/could not be resumed/g).length]).toEqual([0, 1]);
  expect(Object.keys(contents(cwd))).toEqual(["cache", "cache/sweeps"]);
});

test.each([
  "machines --json",
  "predict --csv",
  "check -e '(p a (b) --> (halt)) (p c (d) --> (halt)) (p e (f) --> (halt))' --json",
  "run -e '(call say)' --functions say.mjs",
])("%s fails if standard output is cut short", (command) => {
  const cwd = scratchFolder({
    "say.mjs": `export const say = () => console.log("${LONG}");`,
    out: "x".repeat(510),
  });
  expect(shell(cwd, `${FULL_DISK} twinlab ${command} >> out`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("standard output: cannot write it: the disk is full"),
  });
});

test
  .runIf(existsSync("/dev/full"))
  .each([
    "concept compare c1 c2 --base weights.csv > /dev/full",
    "run manners:8 --trace /dev/full",
    "run --help > /dev/full",
    "repl manners:8 -e '(wm)' > /dev/full",
  ])("%s fails", (command) => {
  const cwd = scratchFolder({ "weights.csv": "concept,category,weight\nc1,a,1\nc2,a,1\n" });
  expect(shell(cwd, `twinlab ${command}`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("the disk is full"),
  });
});
