import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { scratchFolder, twinlab } from "../support/cli.js";
import { testDocExamples } from "../support/doc-examples.js";

function pointsOf(args, options = {}) {
  const { status, stdout, stderr } = twinlab([...args, "--json"], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout).points;
}

testDocExamples("docs/formulas.md");

describe("predict", () => {
  test("gives just the points asked for, as formula figures", () => {
    expect(pointsOf(["predict", "--scheme", "top-node", "--pes", "35"])).toMatchObject([
      {
        scheme: "top-node",
        pes: 35,
        formula: expect.closeTo(8.44, 2),
        simulated: null,
        measured: null,
      },
    ]);
  });

  test("sweeps a parameter by any of its names", () => {
    const points = pointsOf([
      "predict",
      "--scheme",
      "top-node",
      "--pes",
      "4",
      "--set",
      "R=300,600",
      "--set",
      "alpha-c=0.7",
    ]);
    expect(points.map(({ extras }) => extras.units)).toEqual([
      expect.closeTo(70),
      expect.closeTo(140),
    ]);
  });

  test.each([
    [["--set", "rulez=3"], 2, /Did you mean rules/],
    [["--set", "E=1"], 2, /conditions per rule, from 1.01/],
    [["--scheme", "keyed"], 2, /no scheme keyed/],
    [["-e", "(p r (a) --> (halt)) (make a)"], 1, /no rule has two conditions/],
  ])("refuses %j", (args, status, message) => {
    expect(twinlab(["predict", ...args])).toMatchObject({
      status,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });
});

describe("speedup of a rule base", () => {
  test("TWIN divides bm-b3, which top-node cannot, and the published figure stands beside it", () => {
    const [twin, topNode] = pointsOf([
      "speedup",
      "bm-b3",
      "--pes",
      "10",
      "--scheme",
      "twin,top-node",
    ]);
    expect(twin).toMatchObject({ copies: 10, published: 7, measured: null });
    expect(twin.simulated).toBeGreaterThan(5);
    expect(topNode.published).toBeNull();
    for (const figure of [topNode.formula, topNode.simulated])
      expect(Math.abs(figure - 1)).toBeLessThan(0.1);
  });

  test("replays its input on every point, and keeps its output and files out", () => {
    const cwd = scratchFolder({
      "p.ops": `(literalize n v)
        (p ask (start) --> (remove 1) (make n ^v (accept)) (openfile log |out.txt| out))
        (p down (n ^v { <v> > 0 }) --> (write log <v>) (write hello) (modify 1 ^v (compute <v> - 1)))
        (make start)`,
    });
    const where = ["--machine", "presto,sm1,host", "--pes", "2", "--repeat", "1"];
    const { stdout, status } = twinlab(["speedup", "p.ops", ...where, "--json"], {
      cwd,
      input: "7\n",
    });
    expect(status).toBe(0);
    expect(JSON.parse(stdout).settings.firings).toBe(8);
    expect(readdirSync(cwd)).toEqual(["p.ops"]);
  });

  test("fails if a point fires differently from the sequential run", () => {
    const cwd = scratchFolder({
      "f.mjs": "let calls = 0;\nexport const next = () => ++calls;\n",
      "p.ops": `(external next) (literalize n v)
        (p go (start) --> (make n ^v (next))) (p first (n ^v 1) --> (halt)) (make start)`,
    });
    const args = ["speedup", "p.ops", "--functions", "f.mjs", "--machine", "host", "--pes", "1"];
    expect(twinlab(args, { cwd })).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/fires differently/),
    });
  });

  test("reports a fault in the program as run does", () => {
    const cwd = scratchFolder({ "p.ops": "(p r (a) --> (write (compute 1 // 0)))\n(make a)" });
    const [run, speedup] = ["run", "speedup"].map((command) =>
      twinlab([command, "p.ops"], { cwd }),
    );
    expect(run.status).toBe(1);
    expect(speedup).toEqual(run);
  });
});
