import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { MAIN, scratchFolder, twinlab } from "../support/cli.js";

const json = (args, options = {}) => {
  const { status, stdout, stderr } = twinlab([...args.split(" "), "--json"], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
};

const COUNTING = `
(literalize count left)
(literalize item n)
(p ask (start) --> (remove 1) (make count ^left (accept)))
(p add (count ^left { <n> > 0 }) --> (make item ^n <n>) (modify 1 ^left (compute <n> - 1)))
(p pair (item ^n <a>) (item ^n > <a>) --> (write pair (crlf)))
(make start)`;

test("standard input is replayed for every point, and the program's output is kept out", () => {
  const cwd = scratchFolder({ "count.ops": COUNTING });
  const result = json("speedup count.ops --machine presto,host --pes 1,2 --repeat 1", {
    cwd,
    input: "6\n",
  });
  // One question, six items and their fifteen pairs.
  expect(result.settings.firings).toBe(22);
  expect(result.points.map(({ simulated, measured }) => [simulated > 0, measured > 0])).toEqual([
    [true, false],
    [true, false],
    [true, true],
    [true, availableParallelism() > 1],
  ]);
});

test("a file named like a formula and like HTML stays text", () => {
  const name = "=1+1<img src=x>.ops";
  const cwd = scratchFolder({ [name]: COUNTING });
  const args = ["speedup", name, "--pes", "2", "--csv", "--out", "out", "--timeline", "t.json"];
  const { stdout } = twinlab(args, { cwd, input: "3" });
  expect(parse(stdout, { columns: true })).toMatchObject([{ workload: `'${name}`, pes: "2" }]);
  for (const file of ["index.html", "speedup.svg"]) {
    expect(readFileSync(join(cwd, "out", file), "utf8")).toContain("=1+1&#60;img src=x&#62;.ops");
    expect(readFileSync(join(cwd, "out", file), "utf8")).not.toContain("<img");
  }
  const { traceEvents } = JSON.parse(readFileSync(join(cwd, "t.json"), "utf8"));
  expect(new Set(traceEvents.filter(({ ph }) => ph === "X").map(({ tid }) => tid)).size).toBe(2);
});

test("the seed reaches a bundled workload's data", () => {
  const [first, second] = [1, 2].map((seed) => json(`speedup manners:8 --pes 2 --seed ${seed}`));
  expect(first.points[0].simulation.seconds).not.toBe(second.points[0].simulation.seconds);
});

test.each([
  ["speedup", 2, /Name a program/],
  ["speedup bm-b1 --pes 4-2", 2, /rising ranges/],
  ["speedup bm-b1 --pes 1-99999999999", 2, /from 1 to 4096/],
  ["speedup bm-b1 --machine prsto", 2, /Did you mean presto/],
  ["speedup bm-b1 --machine sm1 --scheme twin", 2, /join-slice/],
  ["speedup bm-b1 --json --csv", 2, /cannot be used with/],
  ["speedup bm-b1 --out taken/report", 1, /is not a folder/],
  ["speedup backprop:8 --memories hashed", 2, /--memories is for rule bases/],
  ["speedup bm-b1 --searches 3", 2, /--searches is for concepts/],
  ["speedup backprop:8 bm-b1", 2, /Give it alone/],
  ["speedup backprp:8", 1, /Did you mean backprop:N/],
  ["reproduce fig-5.7", 2, /The ids are .*fig-5\.6/],
])("%s is refused", (args, status, message) => {
  expect(twinlab(args.split(" "), { cwd: scratchFolder({ taken: "" }) })).toEqual({
    status,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

test("after Ctrl-C the same command goes on, and gives what an unbroken one does", () => {
  const env = { TWINLAB_CACHE: scratchFolder() };
  const args = "speedup bm-b:20 --pes 1-16 --json".split(" ");
  const interrupt = new URL("interrupt.js", import.meta.url).href;
  const stopped = spawnSync(process.execPath, ["--import", interrupt, MAIN, ...args], {
    env: { ...process.env, ...env },
  });
  expect([stopped.status, stopped.signal]).toEqual([null, "SIGINT"]);
  const [resumed, unbroken] = [twinlab(args, { env }), twinlab(args, { env })];
  expect(resumed.stderr).toMatch(/Resuming: \d+ of 16 points/);
  expect(unbroken.stderr).not.toMatch(/Resuming/);
  expect(JSON.parse(resumed.stdout).points).toEqual(JSON.parse(unbroken.stdout).points);
});

test("reproduce gives the ids asked for, with their verdicts", () => {
  expect(json("reproduce fig-5.6 fig-5.3")).toMatchObject({
    version: 1,
    results: [
      { id: "fig-5.6", verdict: "agrees" },
      { id: "fig-5.3", verdict: "differs", cause: "paper", basis: "arithmetic" },
    ],
  });
});

test("reproduce knows all 27 results, each once", () => {
  const rows = twinlab(["reproduce", "--list"]).stdout.trim().split("\n").slice(2);
  expect(rows).toHaveLength(27);
  expect(new Set(rows.map((row) => row.split(" ")[0])).size).toBe(27);
});
