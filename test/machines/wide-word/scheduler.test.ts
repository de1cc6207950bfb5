import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadMachine } from "../../../src/machines/load.js";
import { parseGraph, UNITS } from "../../../src/machines/wide-word/graph.js";
import { pack, wordFormatOf } from "../../../src/machines/wide-word/microcode.js";
import { CHAINING_EXAMPLE, TRANSFORM } from "../../../src/machines/wide-word/results.js";
import { BLOCKS } from "../../../src/machines/wide-word/routines.js";
import { lowerBound, schedule } from "../../../src/machines/wide-word/scheduler.js";
import { runLines, runWords } from "./support.js";

function packed(machine, lines, set = {}, given = {}) {
  const { numbers } = loadMachine(machine, set);
  const { graph, words } = pack(lines, numbers);
  return { steps: words.length, ...runWords(graph, words, wordFormatOf(numbers), given) };
}

describe("the papers' examples", () => {
  test("QA-1 transforms a point in 25 steps, and in 100 with one ALU", () => {
    const given = { v1: 2, v2: -3, v3: 5, v4: 1 };
    for (const row of [1, 2, 3, 4]) {
      for (const column of [1, 2, 3, 4]) given[`a${row}${column}`] = (10 * row + column) << 16;
    }
    const { steps, values } = packed("qa1", TRANSFORM, {}, given);
    expect(steps).toBe(25);
    // 2 × 11 − 3 × 21 + 5 × 31 + 41, and 5 more for each further column.
    expect(values).toMatchObject({ w1: 155, w2: 160, w3: 165, w4: 170 });
    expect(packed("qa1", TRANSFORM, { alus: 1 }).steps).toBe(4 * 16 + 3 * 12);
  });

  test.each([
    [{}, 1],
    [{ chaining: 0 }, 3],
    [{ alus: 2 }, 2],
    [{ alus: 1 }, 4],
  ])("QA-2 with %j finds (A + B) × C + D × E in %i steps", (set, steps) => {
    const found = packed("qa2", CHAINING_EXAMPLE, set, { A: 2, B: 3, C: 4, D: 5, E: 6 });
    expect([found.steps, found.values.F]).toEqual([steps, 50]);
  });
});

test.each([
  ["a load waits for its address's load", ["p = m[a]", "q = m[p + 1]", "r = m[q]"], {}, 3],
  ["stores to different fields share a word", ["m[a] = x", "m[a + 1] = y"], {}, 1],
  ["stores that may collide do not", ["m[a] = x", "m[b] = y"], {}, 2],
  ["nor does a store and the test before it", ["if a < b", "m[a] = x"], {}, 2],
  ["a load runs ahead of a test", ["p = m[a]", "if p < b", "q = m[b]", "r = q + 1"], {}, 2],
  ["tests share a branch", ["if a < b", "if a < c", "if b < c"], {}, 1],
  ["up to its limit", ["if a < b", "if a < c", "if b < c"], { "branch.tests": 2 }, 2],
  ["ports limit loads", ["p = m[a]", "q = m[b]", "r = m[c]"], { portsPerAlu: 0.25 }, 3],
  [
    "the long path goes first",
    ["x = a + 1", "y = a + 2", "p = m[a + 3]", "q = m[p]", "r = m[q]"],
    { alus: 1 },
    3,
  ],
])("%s", (_, lines, set, steps) => {
  expect(packed("qa2", lines, set).steps).toBe(steps);
});

test("a line that is none of the four forms is refused", () => {
  expect(() => parseGraph(["x = a / b"], { multiply: 1, add: 1 })).toThrow('"x = a / b" is not');
});

describe("on random graphs", () => {
  const name = fc.constantFrom(..."abcdef");
  const operand = fc.oneof(name, fc.constantFrom("0", "1", "2"));
  const spaced = (...parts) => fc.tuple(...parts).map((words) => words.join(" "));
  const offset = fc.option(spaced(fc.constantFrom(" +", " -"), operand), { nil: "", freq: 3 });
  const place = fc
    .tuple(fc.constantFrom("m", "n"), name, offset)
    .map(([region, base, rest]) => `${region}[${base}${rest}]`);
  const sign = fc.constantFrom("+", "-", "*", "&", "|", "^", "<<", ">>", "+.", "-.", "*.");
  const is = fc.constant("=");
  const line = fc.oneof(
    spaced(name, is, operand, sign, operand),
    spaced(name, is, place),
    spaced(place, is, operand),
    spaced(fc.constant("if"), name, fc.constantFrom("<", ">", "==", "!="), operand),
  );
  const upTo = (max) => fc.integer({ min: 1, max });
  const cases = fc.record({
    lines: fc.array(line, { maxLength: 40, size: "max" }),
    steps: fc.record({ multiply: upTo(4), add: upTo(3) }),
    format: fc.record({
      fields: fc.record({ alu: upTo(8), memory: upTo(4), branch: upTo(3) }),
      chaining: fc.boolean(),
    }),
  });
  const forAll = (check) =>
    fc.assert(
      fc.property(cases, ({ lines, steps, format }) => {
        const graph = parseGraph(lines, steps);
        check({ lines, graph, format, words: schedule(graph, format) });
      }),
      { seed: 15, numRuns: 400 },
    );

  test("words that the machine can carry out give the values, tests and memory of the lines", () => {
    forAll(({ lines, graph, format, words }) => {
      expect(runWords(graph, words, format)).toEqual(runLines(lines));
    });
  });

  test("each node is in one word, and no schedule is below the bounds or has an empty word", () => {
    forAll(({ graph, format, words }) => {
      const { nodes } = graph;
      expect(words.flat().sort((a, b) => a - b)).toEqual([...nodes.keys()]);
      expect(words.filter((word) => word.length === 0)).toEqual([]);
      const byFields = UNITS.map((unit) =>
        Math.ceil(nodes.filter((node) => node.unit === unit).length / format.fields[unit]),
      );
      // With room for everything, each node goes as early as its dependences allow.
      const room = { alu: 999, memory: 999, branch: 999 };
      const byPath = schedule(graph, { ...format, fields: room }).length;
      expect(lowerBound(graph, format)).toBe(Math.max(byPath, ...byFields));
      expect(words.length).toBeGreaterThanOrEqual(Math.max(byPath, ...byFields));
    });
  });
});

test.each(["qa1", "qa2"])("the words of %s's own blocks do what their lines say", (machine) => {
  for (const { lines } of Object.values(BLOCKS)) {
    const pass = lines.map((line) => line.replaceAll("#", ""));
    expect(packed(machine, pass)).toMatchObject(runLines(pass));
  }
});
