import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { generatedJob } from "../src/neural/generated.js";
import { Workspace } from "../src/neural/kernel.js";
import { WholeNet } from "../src/neural/net-part.js";
import { PlainKernel } from "../src/neural/plain-kernel.js";
import { builtModule, packagePath } from "../src/support/package.js";
import { MAIN, scratchFolder, twinlab, withoutProgress } from "./support/cli.js";

const RULES = packagePath("test/package/clashes.ops");
const SWEEP = ["speedup", RULES, "--machine", "presto", "--pes", "1,2,3,40", "--json"];

const cores = (count) => `
  require("node:os").availableParallelism = () => ${count};
  require("node:module").syncBuiltinESMExports();`;

function node(args, { limit = "8000000", preload = "" } = {}) {
  const first = join(scratchFolder({ "first.cjs": preload }), "first.cjs");
  const { status, stdout, stderr } = spawnSync(
    "sh",
    ["-c", `ulimit -v ${limit} && exec "$@"`, "sh", process.execPath, "-r", first, ...args],
    { encoding: "utf8", timeout: 110_000 },
  );
  return { status, stdout, stderr: withoutProgress(stderr) };
}

const script = (text) => ["--input-type=module", "--eval", text];

function pointsOf({ status, stdout, stderr }) {
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout).points;
}

afterEach(() => vi.unstubAllEnvs());

describe.runIf(process.platform === "linux")("under ulimit -v 8000000", () => {
  test.each([
    ["waltz:3"],
    [RULES, "--threads", "4", "--scheme", "twin"],
    ["manners:8", "--machine", "presto", "--pes", "64", "--memories", "list"],
  ])("run %s %s prints what it does without a limit", (...args) => {
    const free = twinlab(["run", ...args]);
    expect(free.stdout).not.toBe("");
    expect(node([MAIN, "run", ...args])).toMatchObject({ status: 0, stdout: free.stdout });
  });

  test("a sweep on 64 cores gives the same points", () => {
    expect(pointsOf(node([MAIN, ...SWEEP], { preload: cores(64) }))).toEqual(
      pointsOf(twinlab(SWEEP)),
    );
  });

  test("a measured result says that its kernels were JavaScript", () => {
    const args = ["speedup", RULES, "--machine", "host", "--pes", "1", "--repeat", "1", "--json"];
    expect(JSON.parse(node([MAIN, ...args]).stdout).settings.kernels).toBe("JavaScript");
    expect(JSON.parse(twinlab(args).stdout).settings.kernels).toBeUndefined();
  });

  test("the library holds 500 engines and 100 nets at once", () => {
    const { stdout, stderr } = node(
      script(`
        const { createRuleEngine, trainNet } = await import("${builtModule("index.js")}");
        const engines = Array.from({ length: 500 }, (_, n) => {
          const engine = createRuleEngine();
          engine.load("(literalize n v) (p say (n ^v <v>) --> (write <v>))");
          engine.make("n", { v: n });
          return engine;
        });
        const data = { inputs: [[0], [1], [0], [1], [0], [1]], labels: [0, 1, 0, 1, 0, 1] };
        const nets = [];
        while (nets.length < 100) nets.push(await trainNet(data, { epochs: 1 }));
        console.log(engines.reduce((sum, engine) => sum + Number(engine.run().output), 0));`),
    );
    expect(stdout, stderr).toBe(`${(499 * 500) / 2}\n`);
  });

  test("Graphviz draws", () => {
    const { stdout, stderr } = node([MAIN, "network", RULES, "--format", "svg"]);
    const hasFlag = process.allowedNodeEnvironmentFlags.has("--disable-wasm-trap-handler");
    expect(stdout + stderr).toMatch(hasFlag ? /<svg.*overlap/is : /ulimit -v 8000000.*DOT/);
  });

  test.runIf(process.allowedNodeEnvironmentFlags.has("--disable-wasm-trap-handler"))(
    "a net can still have WebAssembly, with Node's flag",
    () => {
      vi.stubEnv("TWINLAB_KERNELS", "wasm");
      const { stdout } = node([
        "--disable-wasm-trap-handler",
        ...script(`
          const { Workspace } = await import("${builtModule("neural/kernel.js")}");
          console.log(String(new Workspace().floats(1).buffer));`),
      ]);
      expect(stdout).toBe("[object SharedArrayBuffer]\n");
    },
  );

  test("more threads than fit are refused, with the number that do", () => {
    const { status, stderr } = node([MAIN, "run", RULES, "--threads", "64", "--scheme", "twin"]);
    expect(stderr).toMatch(/^There is not enough .*ulimit -v 8000000.* \d+ threads at most\.\n$/);
    expect(status).toBe(1);
  });

  test("a net that does not fit is refused, with the limit", () => {
    const { stdout } = node(
      script(`
        const { Workspace } = await import("${builtModule("neural/kernel.js")}");
        const kept = [];
        try {
          for (;;) kept.push(new Workspace().floats(2 ** 28));
        } catch (error) {
          console.log(error.name, error.message);
        }`),
    );
    expect(stdout).toMatch(/^InputError .* the net: .*ulimit -v 8000000.*smaller layers/);
  });
});

test("memory that cannot grow is not taken for the match limit", () => {
  const args = ["--wasm-max-mem-pages=4", MAIN, "run", "manners:64", "--memories", "list"];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect(stderr).toMatch(/^There is not enough memory for the partial matches\./);
  expect(status).toBe(1);
});

test.runIf(process.platform === "linux")("a sweep goes on when no more memories fit", () => {
  // As in a sweep of several times 4096 PEs, which would take minutes.
  const preload = `${cores(4)}
    if (require("node:worker_threads").isMainThread) {
      globalThis.hoard = [];
      try {
        while (hoard.length < 20000) hoard.push(new WebAssembly.Memory({ initial: 0 }));
      } catch {}
    }`;
  expect(pointsOf(node([MAIN, ...SWEEP], { limit: "unlimited", preload }))).toEqual(
    pointsOf(twinlab(SWEEP)),
  );
});

test.each([[[5, 3, 2]], [[130, 150, 121, 7]], [[4, 8]]])(
  "both neural kernels learn the very same weights for layers %j",
  (layers) => {
    const learn = (form) => {
      vi.stubEnv("TWINLAB_KERNELS", form);
      expect(new Workspace().kernel instanceof PlainKernel).toBe(form === "js");
      const { connections, samples } = generatedJob(layers, 20, 1);
      for (let at = 0; at < samples.inputs.length; at++) {
        if (at % 23 < 9) samples.inputs[at] = 0;
        else if (at % 31 === 0) samples.inputs[at] *= 500;
      }
      const net = new WholeNet(connections);
      net.load();
      const losses = Array.from({ length: 60 }, (_, step) => net.learn(samples, step % 20, 0.3));
      net.store();
      return { losses, connections };
    };
    const expected = learn("wasm");
    expect(new Set(expected.losses).size).toBeGreaterThan(40);
    expect(learn("js")).toEqual(expected);
  },
);

test("an unknown form of the kernels is refused", () => {
  const { status, stderr } = twinlab(["run", RULES], { env: { TWINLAB_KERNELS: "c" } });
  expect([status, stderr]).toEqual([2, 'TWINLAB_KERNELS must be wasm or js, not "c".\n']);
});
