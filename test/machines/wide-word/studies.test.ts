import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadMachine } from "../../../src/machines/load.js";
import { readResult } from "../../../src/report/read-result.js";
import { studyText } from "../../../src/report/study-text.js";
import { packagePath } from "../../../src/support/package.js";
import { figuresOf, subjectOf } from "../../entries/support.js";
import { scratchFolder, twinlab } from "../../support/cli.js";

const MACHINES = ["qa1", "qa2"];
const edges = [1, 2, 3, 4, 5].map((from) => `(make edge ^from ${from} ^to ${(from % 5) + 1})`);
const PATHS = `(literalize edge from to) (literalize path from to)
  (p direct (edge ^from <a> ^to <b>) - (path ^from <a> ^to <b>) --> (make path ^from <a> ^to <b>))
  (p extend (path ^from <a> ^to <b>) (edge ^from <b> ^to <c>) - (path ^from <a> ^to <c>)
     --> (make path ^from <a> ^to <c>) (write <a> <c> (crlf)))
  ${edges.join(" ")}`;

test("a rule base fires as it does without a machine", () => {
  const cwd = scratchFolder({ "paths.ops": PATHS });
  const output = (...more) => twinlab(["run", "paths.ops", ...more], { cwd }).stdout;
  const plain = output();
  expect(plain.match(/^\d \d/gm)).toHaveLength(20);
  expect([output("--machine", "qa1"), output("--machine", "qa2", "--pes", "3")]).toEqual([
    plain,
    plain,
  ]);
});

test.each([
  ["rules", [], { eval: [PATHS] }],
  ["neural", ["backprop:12"], {}],
  ["concepts", ["concepts:120"], { searches: "3" }],
])(
  "%s have Presto's answer, and only a net a note on fixed point",
  async (family, names, options) => {
    const subject = await subjectOf(family, names, options);
    const runOn = async (name) => {
      const machine = loadMachine(name);
      return (await figuresOf(subject, machine, machine.schemes[family], 2)).run;
    };
    const onIntegers = ({ notes = [] }) => notes.filter(({ text }) => /integers only/.test(text));
    const presto = await runOn("presto");
    expect(onIntegers(presto)).toEqual([]);
    for (const name of MACHINES) {
      const run = await runOn(name);
      expect(run.answer).toBe(presto.answer);
      const texts = onIntegers(run).map(({ text }) => text);
      expect(texts).toEqual(
        family === "neural" ? [expect.stringMatching(/at most 0\.0000\d+ .* 0 overflows/)] : [],
      );
    }
  },
);

test("a module's gain is the ratio of its work's prices, and more PEs are an extrapolation", () => {
  const module = packagePath("examples/stencil.mjs");
  const { points } = JSON.parse(
    twinlab(["speedup", module, "--machine", "qa1,qa2", "--pes", "1,2", "--json"]).stdout,
  );
  const cell = (name, set) => {
    const { floatAdd, floatMultiply } = loadMachine(name, set).seconds;
    return 3 * floatAdd + floatMultiply;
  };
  for (const { machine, pes, extras, notes } of points) {
    const texts = notes.map(({ text }) => text).join(" ");
    if (pes === 1)
      expect(extras.gain).toBeCloseTo(cell(machine, { alus: 1 }) / cell(machine, {}), 6);
    else expect(texts).toMatch(/has only 1 PE\..*an assumed bus/);
    expect("gainPublished" in extras).toBe(machine === "qa2" && pes === 1);
  }
  expect(points).toHaveLength(4);
});

test("a sweep shows the gain against the swept number, beside the published ones", () => {
  const cwd = scratchFolder({ "paths.ops": PATHS });
  const line = "speedup paths.ops --machine qa2 --set alus=1,2,4,8,16 --set chaining=0,1 --out r";
  const { stdout } = twinlab(line.split(" "), { cwd });
  const result = readResult(join(cwd, "r/results.json"));
  const at = (alus, chaining) =>
    result.points.find(({ set }) => set.alus === alus && set.chaining === chaining).extras;
  expect(at(1, 1).gain).toBe(1);
  expect(at(2, 1).gain).toBeLessThan(at(4, 1).gain);
  expect(at(4, 0).gain).toBeLessThan(at(4, 1).gain);
  expect(at(4, 1)).toMatchObject({ gainPublishedLow: 2.51, gainPublishedHigh: 1033599 / 270836 });
  expect(at(4, 0).gainPublishedHigh).toBe(1033599 / 284612);
  expect(Object.keys(at(8, 0))).not.toContain("gainPublished");

  const sentence = `gain over the same machine with one ALU goes from 1.00× at alus=1 to ${at(16, 1).gain.toFixed(2)}× at alus=16`;
  for (const text of [stdout, studyText(result)].map((all) => all.replace(/\s+/g, " "))) {
    expect(text).toContain(sentence);
    expect(text).toContain("other programs have a published gain of 3.16–6.26× at alus=16.");
  }
  const chart = readFileSync(join(cwd, "r/speedup.svg"), "utf8");
  expect(chart).toContain("Gain over the same machine with one ALU");
  expect(chart.match(/chaining=1, published mark/g)).toHaveLength(5);
  expect(chart).toContain("for comparison only");
});

test("machines shows the routines, word by word", () => {
  expect(twinlab(["machines", "qa2"]).stdout).toMatch(/^test +8 +5 +3 +3 +3 +test constant$/m);
  const { stdout } = twinlab(["machines", "qa2", "--routines"]);
  expect(stdout).toMatch(
    /^quotient bit \(assumed\).*\n.*\n.*\n *1 +twice = rest \+\. rest +if rest < 0$/m,
  );
  expect(twinlab(["machines", "presto", "--routines"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("presto has no routines"),
  });
});
