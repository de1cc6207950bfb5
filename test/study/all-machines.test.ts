import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DOMParser } from "linkedom";
import { expect, test } from "vitest";
import { BUNDLED_MACHINES, loadMachine } from "../../src/machines/load.js";
import { kindOf } from "../../src/machines/parts.js";
import { comparisonText } from "../../src/report/comparison-text.js";
import { limitOf } from "../../src/report/limits.js";
import { studyPoint } from "../../src/study/result.js";
import { packagePath } from "../../src/support/package.js";
import { scratchFolder, twinlab } from "../support/cli.js";

const RULES = `(p pair (a <k> <n>) (b <k> > <n>) - (c <k>) --> (remove 2))
  ${Array.from({ length: 30 }, (_, n) => `(make a ${n % 5} ${n}) (make b ${n % 7} ${n * 3})`).join(" ")}
  (make c 2)`;

test("a rule base runs on every machine that takes one, and the report can be drawn again", () => {
  const cwd = scratchFolder({ "<b>.ops": RULES });
  const args = ["<b>.ops", "--machine", "all", "--pes", "2", "--json", "--out", "r"];
  const { status, stdout } = twinlab(["speedup", ...args], { cwd });
  const { points, refused } = JSON.parse(stdout);
  expect(status).toBe(0);
  const others = ["ordered-memory", "pegasus", "unific", "libra"];
  expect(refused.map(({ machine, failed }) => [machine, failed])).toEqual(
    others.map((name) => [name, false]),
  );
  expect(refused[0].reason).toContain("rankings");
  expect(points.map(({ machine }) => machine)).toEqual(
    BUNDLED_MACHINES.filter((name) => !others.includes(name)),
  );
  // With one ALU the same machine is the plain processor that its speed-up is over.
  const plain = JSON.parse(
    twinlab(["speedup", "<b>.ops", "--machine", "qa2", "--set", "alus=1", "--json"], { cwd })
      .stdout,
  );
  const { extras, simulation } = points.find(({ machine }) => machine === "qa2");
  expect(extras.overPlain).toBeCloseTo(plain.points[0].simulation.seconds / simulation.seconds, 9);

  expect(twinlab(["report", "r", "--out", "again"], { cwd }).status).toBe(0);
  const page = readFileSync(join(cwd, "again/index.html"), "utf8");
  const document = new DOMParser().parseFromString(page, "text/html");
  expect(document.querySelector("h1").textContent).toContain("<b>.ops");
  expect(document.querySelector("#verdict").textContent).toContain("Which kind of machine");
  expect(page).toContain("ordered-memory cannot run");
});

test("a machine on which the program fails leaves the others' results", () => {
  const cwd = scratchFolder({
    "p.mjs": `export default { *processor(port) {
      port.work("compute", "integer", 1e5 / port.size);
      if (port.size === 1024) throw new Error("too many");
    } };`,
  });
  const { status, stdout, stderr } = twinlab(["speedup", "p.mjs", "--machine", "all"], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/sm1 failed on 1024 PEs.*too many/)]);
  expect(stdout).toMatch(/loosely coupled +presto /);
});

/** Each row is a machine's kind, PEs, speed-up and seconds. */
function verdictOn(...rows) {
  const machines = rows.map(([kind, pes], at) => ({
    name: `m${at}`,
    kind,
    numbers: { pes: { value: pes, status: "published" } },
  }));
  const points = rows.flatMap(([, pes, simulated, seconds = 1], at) =>
    studyPoint({
      machine: `m${at}`,
      scheme: "s",
      pes,
      simulated,
      simulation: { seconds, baselineSeconds: seconds * simulated },
    }),
  );
  const result = { title: "t", settings: {}, extraFigures: [], machines, points, refused: [] };
  return comparisonText(result).replace(/\s+/g, " ");
}

test("the verdict goes by speed-ups, and never by times", () => {
  expect(verdictOn(["quick", 8, 2, 0.001], ["slow", 8, 6, 50])).toContain(
    "suits this program best is slow (6.00× on 8 PEs of m1). Next is quick, with 2.00×",
  );
});

test.each([
  [5, /about equally well: a .* and b/],
  [4, /best is a/],
])("6× against %f× is judged as a lead that constants could turn, or not", (other, verdict) => {
  expect(verdictOn(["a", 8, 6], ["b", 8, other])).toMatch(verdict);
});

test("the verdict passes over hardware that better software beats, and names its doubts", () => {
  const point = (machine, extras, more) =>
    studyPoint({ machine, pes: 1, simulated: 1, extras, ...more });
  const numbers = { mips: { value: 1, status: "published" } };
  const text = comparisonText({
    settings: {},
    extraFigures: [{ key: "gainHashed", telling: "Hashed, it is #×." }],
    machines: [
      { name: "cam", kind: "associative", numbers },
      { name: "wide", kind: "wide-word", numbers },
    ],
    points: [
      point("cam", { overPlain: 5, gain: 5, gainHashed: 0.9 }),
      point("wide", { overPlain: 2 }, { set: { mips: 9 }, notes: [{ kind: "memory", text: "" }] }),
    ],
  }).replace(/\s+/g, " ");
  expect(text).toMatch(/best is wide-word .* do not fit wide. Every number of wide is assumed/);
  expect(text).toMatch(
    /5.00× on 1 PE of cam is over software that is easy to beat. Hashed, it is 0.90×/,
  );
});

test("all machines get the same searches, and no more PEs than they had", () => {
  const line = "speedup concepts:100 --machine all --pes 4 --json";
  const { settings, points } = JSON.parse(twinlab(line.split(" ")).stdout);
  expect(Object.keys(settings).filter((name) => name.startsWith("searches"))).toEqual(["searches"]);
  const pesOf = (name) => points.find(({ machine }) => machine === name).pes;
  expect(["qa2", "ace", "sm1"].map(pesOf)).toEqual([1, 3, 4]);
});

test("an array on a lock-step machine is refused when the file is read", () => {
  const cwd = scratchFolder({
    "m.json": '{ "version": 1, "extends": "space", "network": "simd-mesh" }',
  });
  expect(twinlab(["machines", "m.json"], { cwd }).stderr).toContain("cannot run in lock-step");
});

test("no kind is recommended for a small gain", () => {
  expect(verdictOn(["a", 8, 1.2], ["b", 8, 1.1])).toContain("No kind of machine helps");
});

test("a curve's summary names the model's crowding, and gives the last sound measurement", () => {
  const time = { match: 0, resolve: 0, act: 0, compute: 0.6, communicating: 0, idle: 0 };
  const at = (pes, measured, notes = []) => {
    const breakdown = { total: { ...time, compute: 0.6 * pes }, perPe: Array(pes).fill(time) };
    return studyPoint({ pes, simulated: pes / 1.2, measured, notes, simulation: { breakdown } });
  };
  const points = [at(2, 1.9), at(4, 1.1, [{ kind: "oversubscribed", text: "" }])];
  expect(limitOf({ points }, { numbers: { crowding: { value: 1.2 } } })).toMatch(
    /on 4 PEs.*crowding, a fitted factor of up to 1.20.* Measured: 1.90× on 2 PEs\.$/,
  );
});

test("the other papers' results are grouped by paper, with the manual's verdicts", () => {
  const page = readFileSync(packagePath("docs/reproduce.md"), "utf8").split(
    "## The other papers",
  )[1];
  const rows = [
    ...page.matchAll(/^\| `([\w-]+)` *\|.*\| (\w+) +\| (agrees|differs|fitted) +\| (\w*) +\|$/gm),
  ];
  const list = twinlab(["reproduce", "--all", "--list"]).stdout;
  expect(list.match(/ (arithmetic|measurement|forecast)$/gm)).toHaveLength(27 + rows.length);
  expect(list).toMatch(/^Furuya[^\n]*\n=+\n\nid[^=]*furuya-buffers[^=]*furuya-multi-read/m);
  const { results } = JSON.parse(
    twinlab(["reproduce", ...rows.map((row) => row[1]), "--json"]).stdout,
  );
  expect(results.map(({ id, basis, verdict, cause = "" }) => [id, basis, verdict, cause])).toEqual(
    rows.map((row) => row.slice(1)),
  );
});

test("no source outside machines names an associative, shared-memory or wide-word machine", () => {
  const isRival = (name) => /associative|shared-memory|wide-word/.test(kindOf(loadMachine(name)));
  const names = BUNDLED_MACHINES.filter(isRival);
  expect(names).toHaveLength(10);
  const quoted = new RegExp(`["'\`](${names.join("|")})["'\`]`);
  const naming = readdirSync(packagePath("src"), { recursive: true })
    .filter((file) => file.endsWith(".ts") && !file.startsWith("machines"))
    .filter((file) => quoted.test(readFileSync(packagePath("src", file), "utf8")));
  expect(naming).toEqual([]);
});

test("a search without pruning is held against one PE that prunes", () => {
  const line =
    "speedup concepts:300 --searches 3 --machine sm1 --pes 1,64 --scheme exhaustive,ubfsr --json";
  const [, exhaustive, pruned] = JSON.parse(twinlab(line.split(" ")).stdout).points;
  expect(exhaustive.extras.overPlain).toBeCloseTo(
    pruned.simulation.seconds / exhaustive.simulation.seconds,
    9,
  );
  expect(exhaustive.extras.overPlain).toBeLessThan(exhaustive.simulated / 5);
});
