import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { loadMachine } from "../../src/machines/load.js";
import { launch } from "../../src/machines/mpi/launch.js";
import { wordsOf } from "../../src/machines/mpi/launcher.js";
import { deadlockAmong } from "../../src/machines/mpi/standstill.js";
import { simulate } from "../../src/machines/simulation.js";
import { builtModule } from "../../src/support/package.js";
import { scratchFolder } from "../support/cli.js";
import { LAUNCHERS, processesNaming } from "../support/mpi.js";
import { reductions } from "./programs.js";

const module = new URL("./mpi-jobs.js", import.meta.url).href;
const PATIENTLY = { timeout: 30_000 };

afterEach(() => vi.unstubAllEnvs());

/** Every process of a job has its folder in its command line. */
function ownCache() {
  const cache = scratchFolder();
  vi.stubEnv("TWINLAB_CACHE", cache);
  return cache;
}

test("a launcher's words may be quoted", () => {
  expect(wordsOf(` mpirun  -f "my hosts" --x='a b' `)).toEqual([
    "mpirun",
    "-f",
    "my hosts",
    "--x=a b",
  ]);
});

test("waiting ranks are no deadlock while a message is on its way", () => {
  const waiting = (from, sent, received) => ({ sent, received, wanted: { from, tag: -1 } });
  expect(deadlockAmong([waiting(1, [0, 2], 0), waiting(0, [0, 0], 1)])).toBeUndefined();
  expect(deadlockAmong([waiting(1, [0, 2], 0), undefined])).toBeUndefined();
  expect(deadlockAmong([waiting(1, [0, 2], 0), waiting(0, [0, 0], 2)])).toContain("Deadlock");
});

describe.each(LAUNCHERS)("%s", (launcher) => {
  test("keeps the port's promises", async () => {
    const cache = ownCache();
    const found = await launch(launcher, 3, { module, export: "promises", input: 3 });
    expect(found).toMatchObject({
      paused: "paused",
      memoryHooks: "no",
      litter: Array(6).fill(false),
      storm: [0, 0, 0],
      flood: [20_000, 20_000, 20_000],
      reductions: simulate(loadMachine("pie64"), 3, reductions).results,
      deadlock:
        "Deadlock: rank 0 waits for a message with tag 7 from rank 1; rank 1 waits for a message with tag 7 from rank 0; rank 2 has ended.",
      placement: { software: expect.stringMatching(/MPI.* v?\d/), computers: [{ pes: 3 }] },
    });
    const { elapsed, pes, timeline } = found.report;
    expect(pes.map(({ match, idle }) => [match > 0.45, idle > 0.3])).toEqual([
      [false, true],
      [true, expect.anything()],
      [false, true],
    ]);
    for (const track of timeline.tracks) expect(track.at(-1)).toBeCloseTo(elapsed, 1);
    expect([processesNaming(cache), readdirSync(cache)]).toEqual([[], []]);
  });

  test.each([
    ["misbehave", "throw", "MPI rank 1 failed: broken"],
    ["misbehave", "exit", "MPI rank 1 failed: it exited with code 3."],
    ["die", "", "MPI rank 1 was killed by SIGKILL"],
  ])("ends every rank when one does %s %s", async (name, input, message) => {
    const cache = ownCache();
    const job = { module, export: "run", input: { size: 2, name, input } };
    await expect(launch(launcher, 2, job)).rejects.toThrow(message);
    await vi.waitFor(() => expect(processesNaming(cache)).toEqual([]), PATIENTLY);
  });

  test("ends every rank when one dies before it has joined the job", async () => {
    const cache = ownCache();
    const early = `const { PMI_RANK, OMPI_COMM_WORLD_RANK } = process.env;
      if ((PMI_RANK ?? OMPI_COMM_WORLD_RANK) === "1") process.kill(process.pid, "SIGKILL");`;
    const preloaded = join(scratchFolder({ "early.cjs": early }), "early.cjs");
    vi.stubEnv("NODE_OPTIONS", `--require ${preloaded}`);
    const launching = launch(launcher, 2, { module, export: "promises", input: 2 });
    await expect(launching).rejects.toThrow("MPI rank 1 was killed by SIGKILL");
    await vi.waitFor(() => expect(processesNaming(cache)).toEqual([]), PATIENTLY);
  });

  test.each(["SIGINT", "SIGKILL"])("leaves no process or file after a %s", async (signal) => {
    const cache = ownCache();
    const input = join(scratchFolder(), "running");
    const job = { module, export: "run", input: { size: 2, name: "spin", input } };
    const script = `const { launch } = await import("${builtModule("machines/mpi/launch.js")}");
      await launch(...${JSON.stringify([launcher, 2, job])});`;
    const child = spawn(process.execPath, ["--input-type=module", "-e", script]);
    let printed = "";
    child.stderr.on("data", (text) => {
      printed += text;
    });
    const closed = once(child, "close");
    try {
      await vi.waitFor(() => expect(existsSync(input), printed).toBe(true), PATIENTLY);
      expect(processesNaming(cache).length).toBeGreaterThan(2);
    } finally {
      child.kill(signal);
    }
    expect(await closed).toEqual([null, signal]);
    const left = () => [processesNaming(cache), readdirSync(cache)];
    await vi.waitFor(() => expect(left()).toEqual([[], []]), PATIENTLY);
  });
});

test.skipIf(LAUNCHERS.length < 2)("says when the library is not the launcher's", async () => {
  vi.stubEnv("TWINLAB_MPI_LIBRARY", "libmpich.so.12");
  const launching = launch("mpirun.openmpi", 2, { module, export: "promises" });
  await expect(launching).rejects.toThrow(/sees 1 rank where 2 .* TWINLAB_MPI_LIBRARY/);
});
