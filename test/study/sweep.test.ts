import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { limitOf } from "../../src/report/limits.js";
import { scratchFolder } from "../support/cli.js";
import { sweepToy } from "./toy.js";

let folder: string;
beforeEach(() => {
  folder = scratchFolder({ crash: "" });
  vi.stubEnv("TWINLAB_CACHE", join(folder, "cache"));
  vi.stubEnv("TWINLAB_HOST_FILE", join(folder, "host.json"));
});

const amdahl = (pes) => 1 / (0.1 + 0.9 / pes);
const kinds = (point) => point.notes.map((note) => note.kind).filter((kind) => kind !== "gap");
const machineFile = (mips) =>
  JSON.stringify({
    version: 1,
    name: "presto",
    extends: "presto",
    numbers: { mips: { value: mips, status: "assumed" } },
  });

test("gives just the counts asked for, each kind of figure from its own source", async () => {
  const { points } = (await sweepToy({ pes: [4, 10] })).result;
  expect(points).toMatchObject([
    { machine: "presto", pes: 4, copies: null, formula: 4, measured: null, published: null },
    { machine: "presto", pes: 10, copies: null, formula: 10, measured: null, published: 7 },
  ]);
  expect(points[0].simulated).toBeCloseTo(amdahl(4));
  expect(points[1].simulated).toBeCloseTo(amdahl(10));
  expect(points[1].extras).toEqual({ match: expect.closeTo(10) });
  const { total, perPe } = points[1].simulation.breakdown;
  expect(perPe).toHaveLength(10);
  expect(total.idle / total.act).toBeCloseTo(9);
  // Nine PEs wait 1000 steps each, of 10 × 1900.
  expect(limitOf({ name: "", points })).toMatch(/5.26× simulated on 10 PEs.*uneven load.*idle 47%/);
});

test("marks predictions, extrapolations and what does not fit", async () => {
  const { points } = (await sweepToy({ machines: ["presto", "pie64"], pes: [1, 2, 12] })).result;
  expect(points.map(kinds)).toEqual([
    ["memory"],
    [],
    ["extrapolation"],
    ["prediction", "memory"],
    ["prediction"],
    ["prediction"],
  ]);
});

test("a changed machine, or a file that calls itself presto, gets no published figure", async () => {
  const swept = (await sweepToy({ pes: [10], set: ["mips=2,8"] })).result.points;
  expect(swept.map(({ set, published }) => [set.mips, published])).toEqual([
    [2, null],
    [8, null],
  ]);
  expect(swept[0].simulation.seconds / swept[1].simulation.seconds).toBeCloseTo(4);
  const file = join(folder, "mine.json");
  writeFileSync(file, machineFile(4));
  const [point] = (await sweepToy({ machines: [file], pes: [10] })).result.points;
  expect(point).toMatchObject({ machine: file, published: null });
  expect(kinds(point)).toEqual(["prediction"]);
});

test("copies multiply only the schemes that have them, and equal runs are made once", async () => {
  const log = join(folder, "log");
  const asked = { schemes: ["split", "copied"], copies: [3, 5], pes: [2], toy: { log } };
  const { points } = (await sweepToy(asked)).result;
  expect(points.map((point) => [point.scheme, point.copies, point.copiesAsked])).toEqual([
    ["split", null, undefined],
    ["copied", 2, 3],
    ["copied", 2, 5],
  ]);
  expect(readFileSync(log, "utf8").split("\n").sort()).toEqual([
    "",
    "baseline",
    "simulate 2",
    "simulate 2",
  ]);
});

test("the usual counts reach the machine's size, and the last has the timeline", async () => {
  const { result, timelines } = await sweepToy({ machines: ["snap"], timeline: true });
  expect(result.points.map((point) => point.pes)).toEqual([1, 2, 4, 8, 16, 32, 64, 128, 144]);
  expect(timelines.map(({ tracks }) => tracks.length)).toEqual([144]);
});

test.each([
  [{ schemes: ["splt"] }, /no scheme splt. Did you mean split\?/],
  [{ machines: ["sm1"], schemes: ["copied"] }, /No copies in lock-step/],
  [{ machines: ["host"], set: ["mips=1"] }, /machines calibrate/],
  [{ pes: [2, 3], toy: { wrongAt: 3 } }, /split on 3 PEs of presto differs/],
  [{ machines: ["host"], pes: [1], toy: { wrongAt: 1 } }, /split on 1 PE of host differs/],
])("refuses %j", async (asked, message) => {
  await expect(sweepToy(asked)).rejects.toThrow(message);
});

test("host gives the median and the spread, and only up to its cores", async () => {
  const pes = [1, availableParallelism() + 1];
  const toy = { times: [2, 8, 2.5] };
  const { result } = await sweepToy({ machines: ["host"], pes, toy, options: { repeat: 3 } });
  expect(result.points).toMatchObject([
    { formula: null, simulated: null, measured: 1.6, measurement: { low: 0.5, high: 2 } },
    { formula: null, simulated: null, measured: null },
  ]);
});

test("a calibrated host has all three figures", async () => {
  writeFileSync(process.env.TWINLAB_HOST_FILE, machineFile(1000));
  const [point] = (await sweepToy({ machines: ["host"], pes: [1] })).result.points;
  expect(point).toMatchObject({ formula: 1, simulated: 1, measured: 1, published: null });
});

describe("after a crash", () => {
  /** Crashes at the last measurement, lets `change` act, runs again, and gives what was run. */
  async function resume(change = (_) => {}) {
    const [log, failWhile, file] = ["log", "crash", "mine.json"].map((name) => join(folder, name));
    writeFileSync(file, machineFile(4));
    const toy = { log, failWhile, fingerprint: "1" };
    const schemes = ["split", "copied"];
    const asked = { machines: [file, "host"], pes: [1], schemes, toy, options: { repeat: 1 } };
    await expect(sweepToy(asked)).rejects.toThrow("crash");
    rmSync(failWhile);
    change({ toy, file });
    const again = async () => {
      writeFileSync(log, "");
      const { points } = (await sweepToy(asked)).result;
      return { points, ran: new Set(readFileSync(log, "utf8").trim().split("\n")) };
    };
    return { ...(await again()), again };
  }
  const SIMULATIONS = ["baseline", "simulate 1"];
  const EVERYTHING = new Set([...SIMULATIONS, "measure split", "measure copied"]);

  test("only the rest is run, and a finished sweep is never served again", async () => {
    const { ran, points, again } = await resume();
    expect(ran).toEqual(new Set(["measure copied"]));
    expect(points.map((point) => /resumed/.test(JSON.stringify(point.notes)))).toEqual([
      false,
      false,
      true,
      false,
    ]);
    expect((await again()).ran).toEqual(EVERYTHING);
  });

  test("a changed program is run afresh", async () => {
    const { ran } = await resume(({ toy }) => Object.assign(toy, { fingerprint: "2" }));
    expect(ran).toEqual(EVERYTHING);
  });

  test("a changed machine file is simulated afresh", async () => {
    const { ran } = await resume(({ file }) => writeFileSync(file, machineFile(5)));
    expect(ran).toEqual(new Set([...SIMULATIONS, "measure copied"]));
  });

  test("damaged points are run again", async () => {
    const { ran } = await resume(() => {
      const [kept] = readdirSync(join(folder, "cache/sweeps"));
      for (const name of readdirSync(join(folder, "cache/sweeps", kept))) {
        const file = join(folder, "cache/sweeps", kept, name);
        writeFileSync(file, readFileSync(file, "utf8").replace("right", "riGht"));
      }
    });
    expect(ran).toEqual(EVERYTHING);
  });
});

test("a cache that cannot be written does not stop a sweep", async () => {
  vi.stubEnv("TWINLAB_CACHE", join(folder, "crash"));
  expect((await sweepToy({ pes: [2] })).result.points[0].simulated).toBeCloseTo(amdahl(2));
});
