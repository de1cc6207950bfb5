import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { machineWith, writeHostFile } from "../../src/machines/host-file.js";
import { loadMachine } from "../../src/machines/load.js";
import { simulate } from "../../src/machines/simulation.js";
import { prepareProgram } from "../../src/ops5/program.js";
import { fitCosts } from "../../src/study/calibration/fit.js";
import { PRICE_PROBES, SHARING_PROBES } from "../../src/study/calibration/rule-probes.js";
import { atPace, paceOf } from "../../src/study/pace.js";
import { recordAnswers, timeEngine } from "../../src/study/rules/playback.js";
import { simulateRun } from "../../src/study/rules/simulated-run.js";
import { study } from "../formula/support.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { COMPUTER, COSTS } from "../support/host.js";
import { sweepToy } from "./toy.js";

const observe = (amounts, seconds) => ({ amounts, seconds, scale: 1 });

async function experimentOf(text, network, functions = {}) {
  const prepared = await prepareProgram({ sources: [{ name: "t.ops", text }] });
  return { prepared: { ...prepared, functions }, input: { lines: [], files: [] }, network };
}

test("the fit finds the costs behind exact times, and none below zero", () => {
  const exact = fitCosts([observe([1, 1], 5), observe([2, 1], 7), observe([1, 4], 14)]);
  expect(exact).toEqual([expect.closeTo(2, 6), expect.closeTo(3, 6)]);
  expect(fitCosts([observe([1, 0], 2), observe([1, 1], 1)])).toEqual([expect.closeTo(1.5, 6), 0]);
});

test.each([...PRICE_PROBES, ...SHARING_PROBES])(
  "the probe $name runs for as long as it is let",
  async ({ text, memories }) => {
    expect((await study(text, memories, 30)).firings).toBe(30);
  },
);

describe("a model of shared memory", () => {
  const free = { message: 0, word: 0, latency: 0 };
  const TWO = { scheme: "twin", pes: 2, copies: 2 };

  test.each([
    ["token", 1.5],
    ["floatAdd", 1.8],
  ])("slows %s on two threads and not on one", (operation, factor) => {
    const crowding = { matching: 1.5, arithmetic: 1.8 };
    const machine = machineWith({ operations: { [operation]: 1e-6 }, messages: free, crowding });
    function* work(port) {
      port.work("match", operation, 1000);
      yield* port.barrier();
    }
    expect(simulate(machine, 1, work).elapsed).toBeCloseTo(1e-3, 9);
    expect(simulate(machine, 2, work).elapsed).toBeCloseTo(factor * 1e-3, 9);
  });

  test("charges each round and each change that is shared, and none on one thread", async () => {
    const counting = "(p count (n { <n> > 0 }) --> (modify 1 ^2 (compute <n> - 1))) (make n 10)";
    const experiment = await experimentOf(counting, { memories: "list" });
    const machine = machineWith({ operations: { round: 100, packing: 1 }, messages: free });
    const seconds = async (pes) =>
      (await simulateRun(experiment, machine, { ...TWO, pes })).report.elapsed;
    expect(await seconds(2)).toBeCloseTo(11 * 100 + 21, 2);
    expect(await seconds(1)).toBeCloseTo(0, 2);
  });

  test("puts off the joins that threads put off, where Presto does them all", async () => {
    const makes = Array.from({ length: 60 }, (_, n) => `(make a ${n}) (make b ${n})`).join(" ");
    const text = `(p first (go) (a) (b) --> (halt)) ${makes} (make go)`;
    const saving = async (machine) => {
      const times = [];
      for (const eager of [true, false]) {
        const experiment = await experimentOf(text, { memories: "hashed", eager });
        times.push((await simulateRun(experiment, machine, TWO)).report.total.match);
      }
      return times[0] / times[1];
    };
    expect(await saving(machineWith({ operations: {}, messages: free }))).toBeGreaterThan(3);
    expect(await saving(loadMachine("presto"))).toBe(1);
  });
});

describe("a program's pace", () => {
  test("scales right sides and matching apart, and leaves changes and sharing as they are", () => {
    const pace = paceOf({ whole: 10, act: 4 }, { whole: 5, act: 1, intake: 2 });
    const machine = machineWith(COSTS);
    const { seconds } = atPace(machine, pace);
    const factors = ["action", "comparison", "change", "round"].map(
      (operation) => seconds[operation] / machine.seconds[operation],
    );
    expect(factors).toEqual([4, 2, 1, 1]);
  });

  test("comes from the baseline alone, and a change by --set is not scaled away", async () => {
    const file = join(scratchFolder(), "host.json");
    vi.stubEnv("TWINLAB_HOST_FILE", file);
    writeHostFile(file, COMPUTER, { operations: { integer: 1e-9 }, messages: COSTS.messages });
    const pointFor = async (asked) =>
      (await sweepToy({ machines: ["host"], pes: [1], options: { repeat: 1 }, ...asked })).result
        .points[0];
    const slow = await pointFor({ toy: { times: [100] } });
    expect(slow.measured).toBe(4 / 100);
    expect(slow.simulation).toMatchObject({ seconds: expect.closeTo(4) });
    expect(slow.notes).toContainEqual(
      expect.objectContaining({ text: expect.stringMatching(/fitted.*×400000/) }),
    );
    const changed = await pointFor({ set: ["instructions.integer=2"] });
    expect(changed.simulation.baselineSeconds).toBeCloseTo(8);
    vi.unstubAllEnvs();
  });

  test("of right sides is timed on the very firings of a run, with no matching", async () => {
    const calls = [];
    const text = `(p pair (a <x>) (a { <y> > <x> }) - (done <x> <y>) --> (call note <x> <y>) (make done <x> <y>))
      (make a 1) (make a 2) (make a 3) (run 2) (cs) (back 1) (run)`;
    const note = (...pair) => calls.push(pair.join());
    const experiment = await experimentOf(text, { memories: "list" }, { note });
    const answers = await recordAnswers(experiment);
    expect(calls.splice(0)).toEqual(["2,3", "1,3", "1,3", "1,2"]);
    await timeEngine(experiment, answers);
    expect(calls).toEqual(["2,3", "1,3", "1,3", "1,2"]);
  });
});

describe("a study on host", () => {
  const pes = String(Math.min(2, availableParallelism()));
  const studyWith = (file, workload) => {
    const args = [
      "speedup",
      workload,
      "--machine",
      "host",
      "--pes",
      pes,
      "--repeat",
      "1",
      "--json",
    ];
    const { stdout, stderr } = twinlab(args, { env: { TWINLAB_HOST_FILE: file } });
    const { points, machines } = JSON.parse(stdout);
    const [{ formula, simulated, measured }] = points;
    for (const figure of [formula, simulated, measured]) expect(figure).toBeGreaterThan(0);
    return { stderr, numbers: machines[0].numbers };
  };

  test("calibrates for all three workloads the first time, and keeps the model", () => {
    const file = join(scratchFolder(), "new/host.json");
    const { stderr, numbers } = studyWith(file, "manners:8");
    expect(stderr).toContain(`Wrote ${file}`);
    for (const operation of ["comparison", "floatAdd", "load"]) {
      expect(numbers[`instructions.${operation}`].status).toBe("fitted");
    }
    // Other tests run meanwhile, and a model from a busy moment would be made again.
    const kept = readFileSync(file, "utf8").replace(", timed while other programs ran", "");
    writeFileSync(file, kept);
    expect(studyWith(file, "concepts:200").stderr).not.toContain("Calibrating");
    expect(readFileSync(file, "utf8")).toBe(kept);
  });

  test("takes a model without the prices of arithmetic and of rounds", () => {
    const file = join(scratchFolder(), "host.json");
    writeHostFile(file, COMPUTER, { operations: { token: 2e-8 }, messages: COSTS.messages });
    expect(studyWith(file, "backprop:8").numbers["instructions.round"].value).toBe(0);
  });
});

describe("with the probes' outcome given", () => {
  let freeCores = 1;
  async function modelHostIn(file) {
    vi.stubEnv("TWINLAB_HOST_FILE", file);
    const note = vi.fn();
    vi.doMock("../../src/study/other-programs.js", async (original) => ({
      ...(await original()),
      watchOtherPrograms: () => () => freeCores,
    }));
    vi.doMock("../../src/study/calibration/calibrate.js", () => ({
      calibrate: async () => ({ computer: COMPUTER, costs: COSTS, errors: [0] }),
    }));
    const { ensureModel } = await import("../../src/study/calibration/host-model.js");
    const { THIS_COMPUTER } = await import("../../src/machines/real-machines.js");
    await ensureModel(THIS_COMPUTER, { note, withProgress: (_, work) => work(() => {}) });
    return note.mock.calls.join();
  }

  test("a model from a busy moment is made again only when the cores are free", async () => {
    const file = join(scratchFolder(), "host.json");
    writeHostFile(file, { ...COMPUTER, wasBusy: true }, COSTS);
    await modelHostIn(file);
    expect(loadMachine("host").description).toContain("other programs");
    freeCores = 2;
    await modelHostIn(file);
    expect(loadMachine("host").description).toBe(COMPUTER.description);
  });

  test("a model that cannot be kept serves one run", async () => {
    const file = join(scratchFolder({ plain: "" }), "plain/host.json");
    expect(await modelHostIn(file)).toContain("serves this run only");
    expect(loadMachine("host").description).toBe(COMPUTER.description);
  });
});
