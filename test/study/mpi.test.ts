// .ci/check-mpi takes every workload through both MPIs, and calibrates them.
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { writeHostFile } from "../../src/machines/host-file.js";
import { MPI_CLUSTER } from "../../src/machines/real-machines.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { COMPUTER, COSTS } from "../support/host.js";
import { LAUNCHERS } from "../support/mpi.js";

const PROGRAM = `
import { existsSync } from "node:fs";
export default {
  formula: (pes) => pes,
  *processor(port) {
    const isLaunched = process.argv[1].includes("mpi");
    if (isLaunched && port.rank === 2 && existsSync("broken")) throw new Error("no luck");
    let sum = 0;
    for (let at = port.rank; at < 1e6; at += port.size) sum += at;
    port.work("compute", "floatAdd", 1e6 / port.size);
    return (yield* port.reduce("sum", Float64Array.of(sum)))[0];
  },
};`;

/** A folder with the program, and with models that need no calibration. */
function laboratory(launcher, files = {}) {
  const cwd = scratchFolder({ "sum.mjs": PROGRAM, ...files });
  const env = { TWINLAB_HOST_FILE: join(cwd, "host.json"), TWINLAB_CACHE: join(cwd, "cache") };
  for (const entry of Object.entries({ ...env, TWINLAB_MPIRUN: launcher })) vi.stubEnv(...entry);
  writeHostFile(env.TWINLAB_HOST_FILE, COMPUTER, COSTS);
  writeHostFile(MPI_CLUSTER.modelFile(), { ...COMPUTER, name: "mpi" }, COSTS);
  vi.unstubAllEnvs();
  const speedup = (line) =>
    twinlab(["speedup", "sum.mjs", "--mpirun", launcher, ...line.split(" ")], { cwd, env });
  return { cwd, speedup };
}

test("without MPI, the message says how to install it", () => {
  const env = { PATH: scratchFolder(), TWINLAB_MPIRUN: "" };
  expect(twinlab(["speedup", "bm-a1", "--machine", "mpi"], { env })).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/mpirun was not found\..*apt install mpich/),
  });
});

test("only a study runs on mpi", () => {
  const { status, stderr } = twinlab(["run", "bm-a1", "--machine", "mpi"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("twinlab speedup --machine mpi")]);
});

describe.skipIf(LAUNCHERS.length === 0)("a study on MPI", () => {
  test("shows what a launcher printed when it fails", () => {
    const files = { "my launcher": '#!/bin/sh\necho "no room for $1 $2 $3" >&2; exit 1' };
    const { cwd, speedup } = laboratory("'./my launcher' --wide", files);
    chmodSync(join(cwd, "my launcher"), 0o755);
    const { status, stderr } = speedup("--machine mpi --pes 2");
    expect([status, stderr]).toEqual([1, expect.stringContaining("no room for --wide -n 2")]);
  });

  test("has all three figures beside the host's, with breakdowns and timelines", () => {
    const { cwd, speedup } = laboratory(LAUNCHERS[0]);
    const line = "--machine host,mpi --pes 2 --repeat 1 --json --timeline trace.json";
    const [, point] = JSON.parse(speedup(line).stdout).points;
    const some = expect.any(Number);
    expect(point).toMatchObject({ machine: "mpi", formula: 2, simulated: some, measured: some });
    expect(point.measurement.breakdown.perPe.map((pe) => pe.compute > 0)).toEqual([true, true]);
    expect(JSON.stringify(point.notes)).toMatch(/Measured with .*MPI.*, on 1 computer/);
    expect(readFileSync(join(cwd, "trace.json"), "utf8")).toContain("2 PEs of mpi, measured");
  });

  test("names the rank and the line of a throw, and keeps the points before it", () => {
    const { speedup } = laboratory(LAUNCHERS.at(-1), { broken: "" });
    const { status, stderr } = speedup("--machine mpi --pes 1,3 --repeat 1");
    expect([status, stderr]).toEqual([1, expect.stringMatching(/sum.mjs:7:.*rank 2 .*no luck/)]);
    expect(speedup("--machine mpi --pes 1 --repeat 1").stdout).toContain("sweep was resumed");
  });
});
