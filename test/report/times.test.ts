import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { readSaved } from "../../src/report/read-input.js";
import { studyText } from "../../src/report/study-text.js";
import { fitAmdahl } from "../../src/report/times/amdahl.js";
import { readTimes } from "../../src/report/times/read-times.js";
import { timesStudy } from "../../src/report/times/times-study.js";
import { packagePath } from "../../src/support/package.js";
import { contents } from "../files/support.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { testDocExamples } from "../support/doc-examples.js";
import { SAMPLES } from "./samples.js";

function read(content, options = {}) {
  const file = join(scratchFolder(), "t.csv");
  writeFileSync(file, content);
  return readTimes(file, { onWarning() {}, ...options });
}
const runs = (...given) =>
  read(...given).runs.map(({ series, pes, seconds }) =>
    `${series} ${pes}:${Number(seconds.toPrecision(9))}`.trim(),
  );
const study = (content) => timesStudy("t.csv", read(content));
const said = (content) => studyText(study(content)).replace(/\s+/g, " ");
const timings = (byPes) => Object.entries(byPes).map(([pes, seconds]) => ({ pes: +pes, seconds }));

test("the fit is that of a hand calculation", () => {
  // t = 0.6 and 0.5, so x = 5/6 and 3/2, y = 1/6 and 1/2, and f = (32/36) / (106/36) = 16/53.
  // The law's times are then 69/106 and 101/212, and its speed-ups their inverses.
  const fit = fitAmdahl("a", timings({ 1: 10, 2: 6, 4: 5 }));
  expect(fit.serialFraction).toBeCloseTo(16 / 53, 12);
  expect(fit.limit).toBeCloseTo(53 / 16, 12);
  expect(fit.worstPes).toBe(2);
  expect(fit.worstError).toBeCloseTo(69 / 106 / 0.6 - 1, 12);
  const left = (5 / 3 - 106 / 69) ** 2 + (2 - 212 / 101) ** 2;
  expect(fit.r2).toBeCloseTo(1 - left / (14 / 27), 12);
});

test("without a row for one PE, speed-ups are over the fewest, and the fraction is the same", () => {
  // 10 s serial, and 90 s to share.
  const { fits, points, baseline } = study("pes,seconds\n10,19\n2,55\n5,28\n");
  expect(fits[0].serialFraction).toBeCloseTo(0.1, 12);
  expect(fits[0].limit).toBeCloseTo(5.5, 12);
  expect(points.map((point) => point.measured)).toEqual([1, 55 / 28, 55 / 19]);
  expect(baseline).toBe("the time on 2 PEs");
});

test("repeated runs give their median and their spread", () => {
  const { points } = study("2,4\n1,9\n2,10\n1,11\n2,5\n");
  expect(points[1]).toMatchObject({ measured: 2, measurement: { low: 1, high: 2.5 } });
});

test.each([
  ["1,100\n2,55\n5,28\n", /fraction of 10%, so the speed-up tends to 10\.0×.*R² is 1\.000/],
  ["1,9\n3,3\n9,1\n", /fraction of 0%, so it sets no limit.* 0\.0% at most, on \d PEs?\. $/],
  ["1,10\n2,4\n4,1.5\n", /no limit.*poor fit.*on 2 PEs is superlinear/],
  ["1,10\n2,6\n4,5\n8,9\n", /poor fit.*rise beyond 4 PEs/],
  ["1,10\n2,12\n4,15\n", /fraction of 100%.*rise beyond 1 PE,/],
  ["1,10\n2,10\n4,10\n", /fraction of 100%.*Over 3 counts, it misses/],
  ["1,10\n2,6\n", /Two counts of PEs cannot test the law/],
])("says how far to trust the fit of %j", (content, sentence) => {
  expect(said(content)).toMatch(sentence);
});

test.each([
  "pes,seconds\n1,90\n2,62.5\n",
  "1,90\n2,62.5",
  "Time (ms),Threads\n90000,1\n62500,2\n",
  "nprocs;wall_time\r\n1;90\r\n2;62,5\r\n",
  "numThreads,elapsedMs,speedup\n1,90000,1\n2,62500,1.44\n",
  "cores,time/s\n1,90\n2,62.5\n",
  "cores\ttime\n1\t1.5 min\n2\t62500ms\n",
  "np,real,user,sys\n1,1m30.0s,1,1\n2,1:02.5,1,1\n",
  "# threads time\n  1   90\n  2   62.5\n",
  "n,p,time\n500,1,90\n500,2,62.5\n",
  "command,mean,stddev,median,min,max,parameter_threads\nx 1,9,1,90,1,99,1\nx 2,9,1,62.5,1,99,2\n",
  "Scaling on Monday\n\nthreads,seconds\n1,90\n2,62.5\n",
  "threads,time,unit\n1,1.5,min\n2,62500,ms\n",
  "foo,bar\n1,90\n2,62.5\n",
  iconv.encode("スレッド数,実行時間(ミリ秒)\n1,90000\n2,62500\n", "shift_jis"),
  iconv.encode("threads\tµs\n1\t90000000\n2\t62500000\n", "utf-16"),
])("reads file %#", (content) => {
  expect(runs(content)).toEqual(["1:90", "2:62.5"]);
});

test.each([
  ["impl,pes,time\na,1,8\nb,1,6\na,2,4\nb,2,3\n", "a 1:8,b 1:6,a 2:4,b 2:3"],
  ["size,pes,time\n9,1,8\n9,2,4\n5,1,6\n5,2,3\n", "size 9 1:8,size 9 2:4,size 5 1:6,size 5 2:3"],
  [
    "dt,pes,time\n0.01,1,8\n0.01,2,4\n0.05,1,6\n0.05,2,3\n",
    "dt 0.01 1:8,dt 0.01 2:4,dt 0.05 1:6,dt 0.05 2:3",
  ],
  ["run,pes,time\n1,1,8\n1,2,4\n2,1,6\n2,2,3\n", "1:8,2:4,1:6,2:3"],
  ["threads,1,2,4\nA,10,5,3\nB,20,,6\n", "A 1:10,A 2:5,A 4:3,B 1:20,B 4:6"],
  ["pes,run1,run2\n1,8,6\n2,4,\n", "1:8,1:6,2:4"],
  ["pes,a (s),b (ms)\n1,8,6\n2,4,3\n", "a (s) 1:8,b (ms) 1:0.006,a (s) 2:4,b (ms) 2:0.003"],
  ["pes,100 rules (s),200 rules (s)\n1,8,6\n", "100 rules (s) 1:8,200 rules (s) 1:6"],
])("tells series from repeats in %j", (content, expected) => {
  expect(runs(content).join()).toBe(expected);
});

test("columns can be named, and those that are not used are warned of", () => {
  const warnings = [];
  const choice = { pesColumn: "b", timeColumn: ["3"], seriesColumn: ["a"] };
  const options = { ...choice, onWarning: (text) => warnings.push(text) };
  expect(runs("a,b,c,d\nx,2,3,4\n", options)).toEqual(["x 2:3"]);
  expect(warnings).toEqual([expect.stringContaining("not used: column d")]);
});

test.each([
  ["pes,seconds\n1,9\n2,n/a\n", /t\.csv:3: column seconds has "n\/a"/],
  ["pes,seconds\n1,9\n2,\n", /t\.csv:3: column seconds is empty/],
  ["pes,seconds\n1,9\n2,0\n", /t\.csv:3: .*above 0/],
  ["pes,seconds\n0,9\n2,1\n", /t\.csv:2: column pes has 0/],
  ["1,9\n2.5,1\n", /t\.csv:2: column 1 has 2\.5/],
  ["1,oops\n2,1\n4,1\n", /t\.csv:1: column 2 has "oops"/],
  ["pes;seconds\n1;2.500\n2;1.300\n", /t\.csv:2: 2\.500 .*could mean/],
  ["pes,speedup\n1,1\n2,1.9\n", /which column holds the run times.*--time-column/],
  ["threads,ops/s\n1,10\n2,19\n", /which column holds the run times/],
  ["ranks,threads,time\n1,1,9\n2,4,2\n", /among ranks and threads.*--pes-column/],
  ["pes,seconds\n4,9\n4,8\n", /at least two numbers of PEs/],
  ["hello\n", /neither saved results nor a table/],
  [readFileSync(packagePath("test/report/fixtures/folder-v1/results.csv"), "utf8"), /own CSV/],
])("refuses file %#", (content, message) => {
  expect(() => study(content)).toThrow(message);
});

test("times are drawn, laid over saved results, and drawn again from their folder", () => {
  const cwd = scratchFolder({ "times.csv": "pes,seconds\n1,100\n2,55\n5,28\n" });
  const report = (...args) => twinlab(["report", ...args], { cwd });
  expect(report("times.csv", "--out", "a").stdout).toMatch(/fitted +measured.*fraction of 10%/s);
  const first = contents(join(cwd, "a"));
  for (const name of ["speedup.svg", "efficiency.svg", "run-time.svg"]) {
    expect(first[name]).toMatch(/>fitted formula<.*>measured<.*10%/s);
  }
  expect(report("a", "--out", "b").status).toBe(0);
  expect(contents(join(cwd, "b"))).toEqual(first);
  expect(report("times.csv", SAMPLES[0], "--out", "a").status).toBe(0);
  expect(contents(join(cwd, "a"))["overlay.svg"]).toMatch(/>fitted formula<.*>simulated</s);
  expect(existsSync(join(cwd, "a/results.json"))).toBe(false);
});

test("a user's times are never replaced by their report", () => {
  const files = { "results.csv": "1,9\n2,5\n" };
  const cwd = scratchFolder(files);
  expect(twinlab(["report", "results.csv", "--out", "."], { cwd }).status).toBe(1);
  expect(contents(cwd)).toEqual(files);
});

test("a stored fit opens as it was, and a broken one is refused", () => {
  const sample = packagePath("test/report/fixtures/times-v1.json");
  const stored = JSON.parse(readFileSync(sample, "utf8"));
  expect(readSaved(sample)).toEqual(stored);
  const broken = JSON.stringify({ ...stored, fits: [{ ...stored.fits[0], limit: "x" }] });
  const file = join(scratchFolder({ "r.json": broken }), "r.json");
  expect(() => readSaved(file)).toThrow("fits[0].limit");
});

testDocExamples("docs/studies.md");
