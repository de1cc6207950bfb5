import { appendFileSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { open } from "../../dist/src/study/module/subject.js";
import { loadMachine as readMachine } from "../../src/machines/load.js";
import { THREADS } from "../../src/machines/threads.js";
import { loadMachine, runStudy, writeReport } from "../../src/studies.js";
import { isSameAnswer, summarise } from "../../src/study/module/answer.js";
import { readModule } from "../../src/study/module/load.js";
import { packagePath } from "../../src/support/package.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { testDocExamples } from "../support/doc-examples.js";

testDocExamples("docs/programs.md");

const moduleOf = (body, more = "") =>
  `export default {${more}\n  *processor(port, { seed }) {\n${body}\n  },\n};\n`;

function speedup(text, args = "--pes 1,3", name = "p.mjs") {
  return twinlab(["speedup", name, ...args.split(" ")], { cwd: scratchFolder({ [name]: text }) });
}

test("Amdahl's law comes out by formula, with the machine's costs, and in simulation", () => {
  const formula = `formula: (pes, costs) => costs.work("integer", 10) / costs.work("integer", 1 + 9 / pes),`;
  const body = `port.work("compute", "integer", 9000 / port.size + (port.rank === 0 ? 1000 : 0));`;
  const { points, title } = JSON.parse(
    speedup(moduleOf(body, formula), "--machine presto,sm1 --pes 3 --json").stdout,
  );
  expect(title).toBe("p.mjs");
  expect(points.map((point) => [point.formula, point.simulated])).toEqual(
    Array(2).fill([expect.closeTo(2.5), expect.closeTo(2.5)]),
  );
});

test("a formula's message costs what one costs in the simulation", () => {
  const formula = `formula: (pes, costs) => costs.work("integer", 1000) / costs.message(400),`;
  const body = `if (port.size === 1) port.work("compute", "integer", 1000);
    else if (port.rank === 0) port.send(1, new Int32Array(100));
    else yield* port.receive();`;
  const [point] = JSON.parse(speedup(moduleOf(body, formula), "--pes 2 --json").stdout).points;
  expect(point.formula).toBeCloseTo(point.simulated);
});

test.each(["stencil", "sample-sort"])("%s has one answer on every machine", (name) => {
  const file = packagePath("examples", `${name}.mjs`);
  const args = ["--machine", "presto,pie64,snap,sm1,torus,ethernet", "--pes", "7", "--json"];
  const { points } = JSON.parse(twinlab(["speedup", file, ...args]).stdout);
  expect(points.filter(({ formula, simulated }) => formula > 0 && simulated > 0)).toHaveLength(6);
});

test.each([
  [
    "a throw",
    "if (port.rank === 2) null.x;",
    /^p.mjs:3:\d+: rank 2 of 3 threw TypeError: .*\n +3 \| if/,
  ],
  [
    "a plain array",
    "port.send(0, [1]);",
    /^p.mjs:3:6: rank 0 of 1 threw TypeError: a message is an Int32Array/,
  ],
  [
    "a rank too many",
    "if (port.size > 1) yield* port.receive(3);",
    /^p.mjs:3:\d+: .*no PE 3 among 3/,
  ],
  ["an operation", 'port.work("compute", "floatadd", 1);', /^p.mjs:3:6: .*Did you mean floatAdd\?/],
  [
    "no yield*",
    "const { data } = port.receive(); data.length;",
    /^p.mjs:3:23: port.receive does nothing without yield\*/,
  ],
  ["no star", "yield port.barrier();", /^p.mjs:3:12: port.barrier does nothing without yield\*/],
  ["a bare yield", "yield 1;", /cannot yield by itself/],
  [
    "unlike meetings",
    'yield* (port.rank ? port.barrier() : port.reduce("sum", new Float64Array(1)));',
    /^p.mjs:3:\d+: rank \d of 3 .*came to a/,
  ],
  [
    "a barrier that one skips",
    "if (port.rank > 0) yield* port.barrier();",
    /rank 1 waits for all in barrier, at p.mjs:3:\d+\n.*rank 2 waits.*\n +rank 0 has ended/,
  ],
  [
    "an answer by the PEs",
    "return { count: port.size };",
    /3 PEs of presto differs.*\n +it is +\{ count: 3 \}\n +against \{ count: 1 \}/,
  ],
  ["a syntax error", "let = = 1;", /^p.mjs:3:\d+: Unexpected/],
])("%s is reported with its place", (_, body, message) => {
  const { status, stdout, stderr } = speedup(moduleOf(body));
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.each([
  ["export const processor = 1;", /a default export/],
  ["export default { *procesor() {} };", /no procesor. Did you mean processor\?/],
  ["export default { processor() {} };", /must be a generator/],
  ["export default { async *processor() {} };", /cannot be async/],
  ["export default { formula: () => NaN, *processor() {} };", /formula gives NaN for \d PE/],
  ['import "./gone.mjs"; export default {};', /Cannot find module/],
])("%s is refused", (text, message) => {
  expect(speedup(text)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});

test("an extension in capitals is named as the cause", () => {
  expect(speedup(moduleOf(""), "--pes 1", "P.MJS").stderr).toContain("lower case");
});

test("a CommonJS module gets the seed, and no output may replace it", () => {
  const text = "module.exports = { *processor(port, { seed }) { throw new Error(seed); } };";
  expect(speedup(text, "--seed 7", "p.cjs").stderr).toMatch(
    /^p.cjs:1:\d+: rank 0 of 1 threw Error: 7/,
  );
  expect(speedup(moduleOf(""), "--timeline p.mjs").stderr).toContain("an input of this command");
});

test("a change to a file that a module imports makes it another module", () => {
  const folder = scratchFolder({ "p.mjs": 'import "./a.mjs";', "a.mjs": 'import "./p.mjs";' });
  const before = readModule(join(folder, "p.mjs")).digest;
  appendFileSync(join(folder, "a.mjs"), "// more");
  expect(readModule(join(folder, "p.mjs")).digest).not.toBe(before);
});

describe("answers", () => {
  const long = Float64Array.from({ length: 20_000 }, (_, at) => at + 0.5);
  const swapped = long.map((value, at) => (at === 5 ? long[4101] : at === 4101 ? long[5] : value));
  test.each([
    [0.1 + 0.2, 0.3, true],
    [1e-17, -2e-17, true],
    [2.0000000000000004, 2, true],
    [1.23456, 1.23457, false],
    [1e15, 1e15 + 1, false],
    [Float32Array.of(1.00001), Float32Array.of(1), true],
    [{ a: 1, b: new Set(["x", "y"]) }, { b: new Set(["y", "x"]), a: 1 }, true],
    [{ big: 1e9, small: 0.5 }, { big: 1e9, small: 0.6 }, false],
    [["1"], [1], false],
    [Number.NaN, 0, false],
    [long, swapped, false],
  ])("pair %# is told apart or not", (one, other, isSame) => {
    expect(isSameAnswer(summarise(one), summarise(other))).toBe(isSame);
  });

  test("a tolerance of the user's holds for whole numbers too", () => {
    expect(
      [0.02, 0.001].map((part) => isSameAnswer(summarise(100, part), summarise(101, part))),
    ).toEqual([true, false]);
  });
});

describe("on threads", () => {
  async function measured(body, times = 1) {
    const file = join(
      scratchFolder({
        "p.mjs": `import { isMainThread } from "node:worker_threads"; ${moduleOf(body)}`,
      }),
      "p.mjs",
    );
    const subject = await open({ source: readModule(file), seed: 1 }, THREADS);
    const runs = [];
    try {
      while (runs.length < times)
        runs.push(await subject.measure({ pes: 3 }, { breakdown: true, timeline: true }));
    } finally {
      await subject.endMeasuring();
    }
    return runs;
  }

  test("messages that nobody received do not reach the next run", async () => {
    const body = `port.send(0, Int32Array.of(1)); port.send(0, Int32Array.of(100));
      let sum = 0;
      for (let from = 0; port.rank === 0 && from < port.size; from++) sum += (yield* port.receive(from)).data[0];
      return sum;`;
    const runs = await measured(body, 3);
    expect(runs.map(({ shownAnswer }) => shownAnswer)).toEqual(["3", "3", "3"]);
    expect(runs[0].timeline.tracks).toHaveLength(3);
  });

  test("a throw names the rank and the line", () =>
    expect(
      measured('if (!isMainThread && port.rank === 2) throw new Error("no");'),
    ).rejects.toThrow(/p.mjs:3:\d+: rank 2 of 3 threw Error: no/));

  test("a deadlock that the simulation does not have says who waits for whom", () =>
    expect(measured("if (!isMainThread) yield* port.receive(3 - port.rank, 5);")).rejects.toThrow(
      /thread 1 waits for a message with tag 5 from thread 2; thread 2 waits .* from thread 1/,
    ));

  test("a rank that works for long is no deadlock", async () => {
    const [run] = await measured(
      "const end = Date.now() + (isMainThread ? 0 : 300); while (Date.now() < end);",
    );
    expect(run.seconds).toBeGreaterThan(0.25);
  });

  test.skipIf(availableParallelism() < 2)("one row has all three figures", () => {
    const file = packagePath("examples", "stencil.mjs");
    const { stdout } = twinlab([
      "speedup",
      file,
      "--machine",
      "host",
      "--pes",
      "2",
      "--repeat",
      "1",
      "--json",
    ]);
    const [{ formula, simulated, measured }] = JSON.parse(stdout).points;
    expect([formula, simulated, measured].filter((figure) => figure > 0)).toHaveLength(3);
  });
});

describe("twinlab/studies", () => {
  test("gives the command's points, and writes a report that the command can read", async () => {
    const result = await runStudy("bm-b1", {
      pes: [4, 2],
      schemes: ["twin"],
      copies: [2],
      set: { mips: [4, 8] },
      options: { memories: "hashed" },
    });
    const line =
      "speedup bm-b1 --pes 2,4 --scheme twin --copies 2 --set mips=4,8 --memories hashed --json";
    expect(result.points).toEqual(JSON.parse(twinlab(line.split(" ")).stdout).points);
    const cwd = scratchFolder();
    expect(readFileSync(writeReport(join(cwd, "a"), result), "utf8")).toContain("<svg");
    expect(twinlab(["report", "a", "--out", "b"], { cwd }).status).toBe(0);
  });

  test("a loaded machine has its changes, in its numbers and in a study", async () => {
    const slow = loadMachine("presto", { "bus.word": 50 });
    expect([slow.pes, slow.numbers["bus.word"].value]).toEqual([readMachine("presto").pes, 50]);
    const { points } = await runStudy("backprop:16", { machines: ["presto", slow], pes: [4] });
    expect(points.map(({ set }) => set)).toEqual([undefined, { "bus.word": 50 }]);
    expect(points[1].simulated).toBeLessThan(points[0].simulated);
  });

  test.each([
    ["bm-b1", { machine: ["snap"] }, /no option machine. Did you mean machines\?/],
    ["bm-b1", { pes: [0] }, /option pes of runStudy is wrong/],
    ["bm-b1", { options: { grid: "2x2" } }, /bm-b1 has no option grid/],
    ["bm-b1", { machines: [{ name: "presto" }] }, /what loadMachine gave/],
    [{ *processor() {} }, {}, /name or file/],
  ])("refuses %j with %j", (workload, options, message) =>
    expect(runStudy(workload, options)).rejects.toThrow(message),
  );
});
