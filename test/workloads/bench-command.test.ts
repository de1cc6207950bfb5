import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { translateToClips } from "../../src/ops5/export/clips.js";
import { readClips, writeClips } from "../../src/study/bench/clips.js";
import { bundledJob } from "../../src/study/bench/job.js";
import { measureJob } from "../../src/study/bench/measure.js";
import { GNU_TIME, runProcess } from "../../src/study/bench/process.js";
import { summarize } from "../../src/study/bench/result.js";
import { SUITE } from "../../workloads/index.js";
import { run } from "../ops5/support.js";
import { MAIN, scratchFolder, twinlab } from "../support/cli.js";
import { HAS_CLIPS } from "../support/clips.js";

const AGAINST = ["--against", "clips", "--runs", "1", "--json"];

function bench(args, files = {}) {
  const cwd = scratchFolder(files);
  const { status, stdout, stderr } = twinlab(["bench", ...args], { cwd });
  return { status, stderr, cwd, result: stdout && JSON.parse(stdout) };
}

test("bundled names are a row each, with the median of their runs", () => {
  const { status, result } = bench(["sum:20", "Queens:5", "--json"]);
  expect([status, result.version, result.summary]).toEqual([0, 1, null]);
  expect(result.rows).toMatchObject([
    { name: "sum:20", firings: 21, checked: true, peers: {} },
    { name: "queens:5", firings: 10, checked: true, peers: {} },
  ]);
  const [{ seconds, times, megabytes, cpuSeconds }] = result.rows;
  expect([times.length, seconds]).toEqual([3, times.toSorted()[1]]);
  if (GNU_TIME) expect([megabytes > result.nodeMegabytes, cpuSeconds > 0]).toEqual([true, true]);
});

test("a program gets its options and input, and its name stays text in the report", () => {
  const files = {
    "<b>.ops": `(literalize item n) (p a (item ^n <n>) --> (make next (twice <n>) (accept)))
      (p b (next 4 yes) --> (halt))`,
    "item.csv": "n\n1\n2\n",
    "f.mjs": "export const twice = (x) => 2 * x;",
    answers: "yes yes",
  };
  const options = "--facts item.csv --functions f.mjs --input answers --threads 2 --out report";
  const { result, cwd } = bench(["<b>.ops", ...options.split(" "), "--runs=1", "--json"], files);
  expect(result.rows).toMatchObject([{ firings: 2, checked: false }]);
  const read = (name) => readFileSync(`${cwd}/report/${name}`, "utf8");
  expect(JSON.parse(read("results.json"))).toEqual(result);
  expect(read("results.csv")).toContain("<b>.ops,twinlab,2,");
  expect(read("index.html")).toContain("<h1>&#60;b&#62;.ops on twinlab</h1>");
  expect(read("result-time.svg")).toContain("&lt;b&gt;.ops");
});

test.each([
  [["sum:x"], 2, "sum:N needs a whole number"],
  [["--strategy", "mea"], 2, "Name a program"],
  [["sum:5", "--threads=2", "--scheme=none"], 2, "There is no scheme none"],
  [["-e", "(p a (x) --> (write (compute 1 // 0))) (make x)"], 1, "division by zero"],
])("bench %j is refused", (args, status, message) => {
  expect(bench(args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test("without CLIPS, it says how to install it", () => {
  const { status, stderr } = twinlab(["bench", ...AGAINST], { env: { PATH: scratchFolder() } });
  expect([status, stderr]).toEqual([1, expect.stringContaining("apt install clips")]);
});

test("an interrupted benchmark ends, and leaves no files", async () => {
  const TMPDIR = scratchFolder();
  const env = { ...process.env, TMPDIR };
  const child = spawn(process.execPath, [MAIN, "bench", "sum:5", "--runs=1000"], { env });
  await vi.waitFor(
    () => expect(readdirSync(`${TMPDIR}/${readdirSync(TMPDIR)[0]}`)).toContain(".stdout"),
    30_000,
  );
  child.kill("SIGINT");
  expect([(await once(child, "exit"))[1], readdirSync(TMPDIR)]).toEqual(["SIGINT", []]);
});

test("the mean leaves out the outliers, and rows without a ratio", () => {
  const rows = Object.entries({ a: 2, b: 8, manners: 100, failed: null }).map(([name, ratio]) => ({
    name,
    peers: { clips: { ratio, cpuRatio: ratio && ratio / 2 } },
  }));
  expect(summarize(rows, (name) => name === "manners")).toEqual({
    programs: 2,
    leftOut: ["manners", "failed"],
    geometricMean: expect.closeTo(4),
    cpuGeometricMean: expect.closeTo(2),
    worst: { name: "a", ratio: 2 },
  });
});

test("an answer that is left in working memory is checked too", async () => {
  const folder = scratchFolder();
  const job = await bundledJob("closure:6", folder);
  job.reporting.check = (await bundledJob("closure:7", folder)).reporting.check;
  const measured = measureJob(job, { runs: 1, againstClips: false, folder }, () => {});
  await expect(measured).rejects.toThrow("wrong answer");
});

describe.runIf(HAS_CLIPS)("against CLIPS", () => {
  test.each(SUITE)("CLIPS does our work on $name", async ({ name, benchmark }) => {
    const folder = scratchFolder();
    const bare = await bundledJob(`${name}:${benchmark.small}`, folder);
    const { program, clipsSettings, clipsFunctions, check } = bare.reporting ?? bare;
    const translated = translateToClips(program, { ...clipsSettings, functions: clipsFunctions });
    const { firings, text } = readClips(runProcess(writeClips(folder, translated), folder));
    expect(await check(text)).toBeUndefined();
    const functions = clipsFunctions && (await import("../../workloads/waltz/functions.js"));
    const ours = run(program.sources.map((source) => source.text).join("\n"), { functions });
    expect(firings).toBe(ours.firings.length);
  });

  test("a row has both engines, and the mean is without Manners", () => {
    const { status, result } = bench(["manners:8", "closure:12", ...AGAINST]);
    const { firings, seconds, peers } = result.rows[1];
    expect([status, peers.clips.firings]).toEqual([0, firings]);
    expect(result.summary.leftOut).toEqual(["manners:8"]);
    expect(result.summary.geometricMean).toBeCloseTo(peers.clips.seconds / seconds);
  });

  test("CLIPS keeps the program's strategy where the others would do other work", () => {
    const text = `(strategy mea) (p a (g <g>) (v <g>) --> (write <g>) (halt))
      (make g 1) (make v 1) (make g 3) (make g 2) (make v 2) (make v 3)`;
    const { result } = bench(["t.ops", ...AGAINST], { "t.ops": text });
    expect(result.rows[0].peers.clips).toMatchObject({ strategy: "mea", sameOutput: true });
  });

  test("engines that do not fire as often get no ratio, even if CLIPS would never end", () => {
    const files = {
      "t.ops": "(p a (n { <n> < 3 }) --> (remove 1) (make n (next <n>))) (make n 0)",
      "f.mjs": "export const next = (n) => n + 1;",
      "f.clp": "(deffunction next (?n) ?n)",
    };
    const args = ["t.ops", "--functions=f.mjs", "--clips-functions=f.clp", ...AGAINST];
    const { status, stderr, result } = bench(args, files);
    expect([status, result.summary, result.rows[0].peers.clips.ratio]).toEqual([1, null, null]);
    expect(stderr).toContain("twinlab fired 3 times and CLIPS 1,030");
  });

  test("an error in CLIPS is a fault", () => {
    const files = {
      "t.ops": "(p a (go) --> (write (one))) (make go)",
      "f.mjs": "export const one = () => 1;",
      "f.clp": "(deffunction one () (no-such-function))",
    };
    const args = ["t.ops", "--functions=f.mjs", "--clips-functions=f.clp", ...AGAINST];
    expect(bench(args, files)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/CLIPS: \[.*no-such-function/),
    });
  });
});
