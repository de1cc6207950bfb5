// Each array throws where its hits are not the software's, so a run that ends has been checked.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { simulateSearches } from "../../../src/concept/parallel/runs.js";
import { loadMachine } from "../../../src/machines/load.js";
import { simulate } from "../../../src/machines/simulation.js";
import { ElementStore } from "../../../src/rete/elements.js";
import { openMatcher } from "../../../src/rete/open.js";
import { Random } from "../../../src/support/random.js";
import { baseOf, ranking, searchCase } from "../../concept/reference.js";
import { subjectOf } from "../../entries/support.js";
import { compareWithNaive } from "../../rete/random-runs.js";
import { micro } from "../support.js";

const SEEDS = Number(process.env.TWINLAB_SEEDS ?? 8);
const ALONE = { scheme: "top-node", pes: 1, copies: null };

test.each([
  ["space", {}],
  ["space", { "array.words": 7 }],
  ["space", { "array.words": 2 ** 18 }],
  ["blair-cam", {}],
  ["blair-cam", { "array.words": 16 }],
  ["nrl", {}],
  ["nrl", { "array.words": 3, "array.fields": 2 }],
  ["nrl", { "array.code": 2 }],
])("%s with %j finds the software's hits for random rule bases", async (name, set) => {
  const machine = loadMachine(name, set);
  const offset = 100 * (name + JSON.stringify(set)).length;
  for (let seed = offset; seed < offset + SEEDS; seed++) {
    const store = new ElementStore();
    const open = await openMatcher(store, {
      machine,
      pes: [1, 3][(seed >> 2) % 2],
      scheme: ["twin", "keyed"][(seed >> 1) % 2],
      memories: ["list", "hashed"][seed % 2],
    });
    // Only an application's rules have dates and strings, and those run on no modelled machine.
    await compareWithNaive(seed, store, open.matcher, { cycles: 25, marked: false });
    expect(open.report().counters.arrayLoading).toBeGreaterThan(0);
  }
});

test("nrl tests numbers of any size, fractions and symbols as the software does", async () => {
  const random = new Random(1);
  const values =
    "0 1 -1 2.5 2.25 -0.5 262143 262144 -262143 -262144 -262145 3000000000 1e300 -1e300 red nil";
  const any = (words) => words.split(" ")[random.below(words.split(" ").length)];
  const anyTest = () =>
    random.below(6) === 0
      ? `<< ${any(values)} ${any(values)} >>`
      : `${any("= <> < <= > >= <=>")} ${any(values)}`;
  const rules = Array.from(
    { length: 150 },
    (_, at) => `(p r${at} (a ^x { ${anyTest()} ${at % 2 ? anyTest() : ""} }) (never) --> (halt))`,
  );
  const makes = values.split(" ").map((value) => `(make a ^x ${value})`);
  const subject = await subjectOf("rules", [], {
    eval: [["(literalize a x) (literalize never)", ...rules, ...makes].join("\n")],
  });
  for (const bits of [2, 20, 30]) {
    const { counters } = await subject.simulate(loadMachine("nrl", { "array.code": bits }), ALONE);
    expect(counters.arrayTime).toBeGreaterThan(150 * 15);
  }
});

describe("the time of", () => {
  const program = (condition, makes) => ({
    eval: [`(literalize a k) (literalize b k) (p r ${condition} --> (halt)) ${makes}`],
  });
  const JOIN = program(
    "(a ^k <k>) (b ^k <k>)",
    "(make b ^k 1) (make b ^k 1) (make b ^k 2) (make a ^k 1) (make a ^k 3) (make b ^k 3)",
  );
  const runOf = async (options, name, set) =>
    (await subjectOf("rules", [], options)).simulate(loadMachine(name, set), ALONE);

  test.each(["list", "hashed"])(
    "a join on space is as by hand, with %s memories",
    async (memories) => {
      const run = await runOf({ ...JOIN, memories }, "space");
      // Six words are written, after one load of the write-enable register. Three probes have 3 hits.
      expect(run.counters).toMatchObject({ arrayLoading: 1 + 6 * 3, arrayTime: 19 + 3 * 3 + 3 });
      // The same PE compares 8 pairs in list memories, and here only the 3 responders.
      const plain = await runOf(JOIN, "space", { "array.words": 0 });
      expect(micro(run.seconds - plain.seconds)).toBe(31 * 1.25 - (8 - 3) * 4);
    },
  );

  test.each([
    ["list", 1 + 2 + 2 + 2],
    ["hashed", 1 + 1 + 0 + 1],
  ])("a join that does not fit has the %s memory's in it", async (memories, compared) => {
    const free = { "array.words": 1, "array.cycle": 0, mips: 1 };
    const [one, two] = await Promise.all(
      [1, 2].map((cost) =>
        runOf({ ...JOIN, memories }, "space", { ...free, "instructions.comparison": cost }),
      ),
    );
    expect(micro(two.seconds - one.seconds)).toBe(compared);
  });

  test.each([
    ["^k 5", 15],
    ["^k > 4", 51],
    ["^k >= 5", 53],
    ["^k { > 4 < 6 }", 51 + 51 + 17],
    ["^k << 5 7 8 >>", 15 + 3 * 15 + 17],
    ["^k <> 4", 15 + 2 * 53 + 17],
  ])("the test %s on nrl is as by hand", async (tests, delays) => {
    const { counters } = await runOf(program(`(a ${tests})`, "(make a ^k 5) (make a ^k 4)"), "nrl");
    // One responder is resolved among 4⁵ words, and reset.
    expect(counters.arrayTime - counters.arrayLoading).toBe(delays + 12 + 11);
    expect(counters.arrayLoading).toBe(17 + 2 * 9);
  });
});

test.each([
  ["space", {}],
  ["space", { "array.words": 5 }],
  ["ordered-memory", {}],
  ["ordered-memory", { "array.words": 1 }],
  ["ordered-memory", { "array.words": 7, "array.score": 2 }],
  ["ordered-memory", { "array.score": 32 }],
])("%s with %j finds the best k concepts", (name, set) => {
  const machine = loadMachine(name, set);
  const methods = fc.constantFrom("exhaustive", "markers");
  fc.assert(
    fc.property(searchCase(40), fc.integer({ min: 1, max: 3 }), methods, (example, pes, method) => {
      const { vectors, searches, modulation, top } = example;
      const job = { ...example, rows: baseOf(vectors).rows, method, storedLists: false };
      const { outcomes, report } = simulateSearches(job, machine, pes);
      const conceptsOf = (list) => list.slice(0, top).map(({ concept }) => concept);
      expect(outcomes[0].answers.map(conceptsOf)).toEqual(
        searches.map(({ key, viewpoint }) =>
          conceptsOf(ranking(vectors, key, viewpoint, modulation)),
        ),
      );
      expect(report.counters.arrayLoading > 0).toBe(vectors.length > 1);
    }),
    { seed: 5, numRuns: 20 },
  );
});

describe("an array notices software that", () => {
  const told = (name, steps) => () =>
    simulate(loadMachine(name), 1, function* (port) {
      for (const step of steps) port.work("match", "comparison", 0, { step });
      yield* port.pause();
    });
  const store = (record, key) => ({ kind: "store", memory: 1, record, key });
  const probe = (...records) => ({ kind: "probe", memory: 1, key: 5, length: 3, records });
  const STORES = [store(1, 5), store(2, 6), store(3, 5)];

  test.each(["space", "blair-cam"])("misses or invents a record, on %s", (name) => {
    expect(told(name, [...STORES, probe(3, 1)])).not.toThrow();
    expect(told(name, [...STORES, probe(3)])).toThrow(/disagree/);
    expect(told(name, [...STORES, probe(3, 2, 1)])).toThrow(/disagree/);
  });

  test.each(["space", "ordered-memory"])("ranks wrongly, on %s", (name) => {
    const ranked = (...best) => [{ kind: "ranking", scores: [0.5, 0.1, 0.5 + 1e-9], best }];
    expect(told(name, ranked(2))).not.toThrow();
    expect(told(name, ranked(0))).toThrow(/disagree/);
  });

  test("tests wrongly, on nrl", () => {
    const number = (value) => ({ isSymbol: false, value });
    const tests = [{ field: 0, relation: "<", constant: number(3) }];
    const conditions = [{ tests, furtherTests: 0 }];
    const tested = (value, takers) => {
      const elements = [{ fields: [number(value)], takers: new Set(takers) }];
      return told("nrl", [{ kind: "classification", conditions, elements, unset: number(0) }]);
    };
    expect(tested(2, conditions)).not.toThrow();
    expect(tested(2, [])).toThrow(/disagree/);
    expect(tested(3, conditions)).toThrow(/disagree/);
  });
});
