import "./added.js";
import { describe, expect, test } from "vitest";
import { loadMachine } from "../../src/machines/load.js";
import { simulate } from "../../src/machines/simulation.js";
import { sumOf } from "../../src/support/statistics.js";
import { micro } from "../machines/support.js";
import { ORIGINALS, reports } from "./added.js";
import { figuresOf, MACHINES, machineOfFile, subjectOf, withParts } from "./support.js";

const CYCLE = { "array.cycle": { value: 2, status: "assumed" } };
const associative = (base = "presto") =>
  machineOfFile({ extends: base, processor: "associative", numbers: CYCLE });
const named = (wanted) => MACHINES.find(({ name }) => name === wanted);

describe("a machine file", () => {
  test("has the plain processor unless it names another", () => {
    expect(loadMachine("presto").processor).toBe("plain");
  });

  test("that changes the processor leaves the old one's numbers behind", () => {
    const { processor, numbers } = associative("sm1");
    expect(processor).toBe("associative");
    expect(numbers["array.cycle"].value).toBe(2);
    expect(numbers["rate.floatAdd"]).toBeUndefined();
  });

  test.each([
    [{ processor: "quantum" }, /processor must be one of plain/],
    [{ processor: "associative" }, /array.cycle is missing/],
    [{ numbers: CYCLE }, /array.cycle does not apply to the processor "plain"/],
  ])("is refused for %j", (fields, message) => {
    expect(() => machineOfFile({ extends: "presto", ...fields })).toThrow(message);
  });
});

describe("the shape of some work", () => {
  const scanning = (count, scans) =>
    function* (port) {
      port.work("match", "comparison", count, { scans });
      yield* port.pause();
      return port.wantsShapes;
    };
  const SCANS = [
    { length: 90, hits: 4 },
    { length: 10, hits: 0 },
  ];

  test.each(["presto", "sm1"])("decides a processor model's time on %s", (base) => {
    const { elapsed, results } = simulate(associative(base), 1, scanning(100, SCANS));
    expect([micro(elapsed), results]).toEqual([2 * (3 + 4 + 3), [true]]);
  });

  test("counts even where nothing was compared", () => {
    expect(micro(simulate(associative(), 1, scanning(0, SCANS.slice(1))).elapsed)).toBe(6);
  });

  test("is nothing to the plain processor", () => {
    const { elapsed, results } = simulate(
      loadMachine("presto", { mips: 1 }),
      1,
      scanning(100, SCANS),
    );
    expect([micro(elapsed), results]).toEqual([100 * 40, [false]]);
  });
});

/** What the processors of one simulated point are told. */
async function reportsOf(subject, machine, scheme, pes) {
  const noting = withParts(named(machine), { processor: "noting" });
  reports.length = 0;
  await subject.simulate(noting, { scheme, pes, copies: null }, {});
  const shapes = reports.flatMap(({ shape }) => shape ?? []);
  return {
    scans: shapes.flatMap(({ scans = [] }) => scans),
    sharedReads: sumOf(shapes, ({ sharedReads = 0 }) => sharedReads),
    comparisons: sumOf(reports, ({ operation, count }) => (operation === "comparison" ? count : 0)),
  };
}

describe("a rule base", () => {
  const programOf = (second) => ({
    eval: [
      `(literalize a k) (literalize b k) (p r (a ^k <k>) ${second} --> (halt))
       (make b ^k 1) (make b ^k 1) (make b ^k 2) (make a ^k 1) (make a ^k 3) (make b ^k 3)`,
    ],
  });
  const pairs = ({ scans }) => scans.map(({ length, hits }) => [length, hits]);

  test.each([
    ["list", "top-node", 8],
    ["hashed", "top-node", 3],
    ["list", "node", 8],
  ])("reports each join's scan, with %s memories under %s", async (memories, scheme, compared) => {
    const subject = await subjectOf("rules", [], { ...programOf("(b ^k <k>)"), memories });
    const told = await reportsOf(subject, "presto", scheme, 1);
    // Each a meets three b, and the last b meets both a.
    expect(pairs(told).sort()).toEqual([
      [2, 1],
      [3, 0],
      [3, 2],
    ]);
    expect([told.comparisons, told.sharedReads]).toEqual([compared, compared]);
  });

  test("reports one hit at most for a negated condition's search", async () => {
    const subject = await subjectOf("rules", [], programOf("- (b ^k <k>)"));
    expect(pairs(await reportsOf(subject, "presto", "top-node", 1))).toEqual([
      [3, 1],
      [3, 0],
      [2, 1],
    ]);
  });

  test.each([
    ["presto", "twin"],
    ["presto", "keyed"],
    ["presto", "node"],
    ["presto", "join-slice"],
    ["sm1", "join-slice"],
    ["host", "twin"],
  ])(
    "scans as many records as it compares in list memories, on %s under %s",
    async (machine, scheme) => {
      const told = await reportsOf(await subjectOf("rules", ["manners:8"]), machine, scheme, 4);
      expect(told.comparisons).toBeGreaterThan(0);
      expect(sumOf(told.scans, ({ length }) => length)).toBe(told.comparisons);
      expect(told.scans.filter(({ length, hits }) => hits > length)).toEqual([]);
    },
  );

  test("takes the time that its scans take on an associative processor", async () => {
    const subject = await subjectOf("rules", [], programOf("(b ^k <k>)"));
    const run = await subject.simulate(
      associative(),
      { scheme: "top-node", pes: 1, copies: null },
      {},
    );
    expect(micro(run.perPe[0].match)).toBe(2 * (3 * 3 + 3));
  });
});

test("a net reports each weight that it reads", async () => {
  const subject = await subjectOf("neural", ["backprop:8"]);
  const { sharedReads } = await reportsOf(subject, "presto", "blocks", 1);
  // Two samples. The first matrix has a product and an update, and the second a backward product too.
  expect(sharedReads).toBe(2 * (2 + 3) * 8 * 8);
});

test.each(["exhaustive", "markers"])(
  "a search by %s reports its scan of the scores",
  async (scheme) => {
    const subject = await subjectOf("concepts", ["concepts:120"], { searches: "1" });
    const { scans, sharedReads } = await reportsOf(subject, "presto", scheme, 2);
    expect(scans).toEqual([
      { length: 60, hits: 1 },
      { length: 60, hits: 1 },
    ]);
    expect(sharedReads).toBeGreaterThan(0);
  },
);

test("a pruned search reports each candidate, and whether it was the best so far", async () => {
  const subject = await subjectOf("concepts", ["concepts:120"], { searches: "1" });
  const { scans } = await reportsOf(subject, "presto", "ubfsr", 1);
  expect(scans[0]).toEqual({ length: 1, hits: 1 });
  expect(119 / scans.length).toBeCloseTo(
    subject.description.settings["gain from pruning by ubfsr"],
    0,
  );
});

test.each([
  ["rules", "manners:8", { memories: "hashed" }],
  ["neural", "backprop:12", {}],
  ["concepts", "concepts:120", { searches: "3" }],
])("reporting shapes changes none of the work of %s", async (family, name, options) => {
  const subject = await subjectOf(family, [name], options);
  for (const machine of ["presto", "sm1", "host"].map(named)) {
    const noting = withParts(machine, { processor: "noting" });
    for (const scheme of ORIGINALS[family]) {
      const [plain, told] = [
        await figuresOf(subject, machine, scheme, 4),
        await figuresOf(subject, noting, scheme, 4),
      ];
      if (!plain.refused)
        expect(told.run.seconds / plain.run.seconds, `${machine.name} ${scheme}`).toBeCloseTo(1, 9);
    }
  }
});
