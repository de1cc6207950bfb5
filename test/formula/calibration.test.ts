import { availableParallelism } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeSharedMemoryMachine } from "../../src/machines/host-file.js";
import { loadMachine } from "../../src/machines/load.js";
import { simulate } from "../../src/machines/simulation.js";
import { fitCosts } from "../../src/study/rules/calibration/fit.js";
import { PROBES } from "../../src/study/rules/calibration/probes.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { study } from "./support.js";

const observe = (amounts, seconds) => ({ amounts, seconds, scale: 1 });

test("the fit finds the costs behind exact times, and none below zero", () => {
  const exact = fitCosts([observe([1, 1], 5), observe([2, 1], 7), observe([1, 4], 14)]);
  expect(exact).toEqual([expect.closeTo(2, 6), expect.closeTo(3, 6)]);
  expect(fitCosts([observe([1, 0], 2), observe([1, 1], 1)])).toEqual([expect.closeTo(1.5, 6), 0]);
});

test.each(PROBES)("the probe $name runs for as long as it is let", async ({ text, memories }) => {
  expect((await study(text, memories, 30)).firings).toBe(30);
});

test("crowding slows the work of two threads and not of one", () => {
  const file = join(scratchFolder(), "host.json");
  const free = { message: 0, word: 0 };
  const computer = { description: "", method: "by hand", pes: 2, memoryBytes: 2 ** 30 };
  const costs = {
    operations: { token: 1e-6 },
    send: free,
    receive: free,
    latency: 0,
    crowding: 1.5,
  };
  writeSharedMemoryMachine(file, { ...computer, ...costs });
  function* work(port) {
    port.work("match", "token", 1000);
    yield* port.barrier();
  }
  expect(simulate(loadMachine(file), 1, work).elapsed).toBeCloseTo(1e-3, 9);
  expect(simulate(loadMachine(file), 2, work).elapsed).toBeCloseTo(1.5e-3, 9);
});

test.skipIf(availableParallelism() < 2)("calibration gives host all three figures", () => {
  const env = { TWINLAB_HOST_FILE: join(scratchFolder(), "new/host.json") };
  const calibrated = twinlab(["machines", "calibrate", "--json"], { env });
  expect(calibrated.stderr).toContain(env.TWINLAB_HOST_FILE);
  expect(JSON.parse(calibrated.stdout).machines[0].numbers["instructions.comparison"].status).toBe(
    "fitted",
  );
  const args = [
    "speedup",
    "manners:8",
    "--machine",
    "host",
    "--pes",
    "2",
    "--repeat",
    "1",
    "--json",
  ];
  const [{ formula, simulated, measured }] = JSON.parse(twinlab(args, { env }).stdout).points;
  for (const figure of [formula, simulated, measured]) expect(figure).toBeGreaterThan(0);
});
