import fc from "fast-check";
import { expect, test } from "vitest";
import { LoadedBase } from "../../src/concept/base.js";
import { meanPlainSimilarity, pruningGain } from "../../src/concept/formulas.js";
import { generateBase } from "../../src/concept/generate.js";
import { tightBound, upperBound } from "../../src/concept/search/bounds.js";
import { methodNames } from "../../src/concept/search/methods.js";
import { PlainOrder } from "../../src/concept/search/plain-order.js";
import { vectorOf } from "../../src/concept/unit-rows.js";
import { workedExample } from "../../src/concept/worked-example.js";
import { baseOf, dot, ranking, searchCase, similarity, tiedVector, unit } from "./reference.js";

test("the thesis's worked example, on its weights as printed", () => {
  const { keyLength, candidateLength, similarity, byMarkers } = workedExample(1.2);
  expect(keyLength).toBeCloseTo(1.1566, 4);
  expect(candidateLength).toBeCloseTo(1.1054, 4);
  expect(similarity).toBeCloseTo(0.9693, 4);
  expect(byMarkers).toBe(similarity);
});

test.each([
  [2, 22027, 0.5],
  [2.5, 2452.5, 0.05],
  [3, 470.52, 0.005],
])("the pruning formula at C = %d gives %d", (modulation, gain, within) => {
  const ours = pruningGain({ meanPlain: 0.05, bestScore: 0.8, modulation });
  expect(Math.abs(ours - gain)).toBeLessThan(within);
});

test("both bounds hold, the tight one is the lower, and both grow with S0", () => {
  const weight = fc.oneof(fc.constant(0), fc.double({ min: 1e-3, max: 1, noNaN: true }));
  const vector = fc.oneof(
    tiedVector(5),
    fc.array(weight, { minLength: 5, maxLength: 5 }).filter((all) => all.some((one) => one > 0)),
  );
  const modulation = fc.double({ min: 1, max: 50, noNaN: true });
  fc.assert(
    fc.property(vector, vector, vector, modulation, (key, other, viewpoint, modulation) => {
      const emphasis = modulation ** 2 - 1;
      const plain = dot(unit(key), unit(other));
      const inside = unit(key).filter((_, at) => viewpoint[at] > 0);
      const tight = (from) => tightBound(from, emphasis, dot(inside, inside));
      const loose = (from) => upperBound(from, emphasis);
      expect(similarity(key, other, viewpoint, modulation)).toBeLessThan(tight(plain) + 1e-12);
      expect(tight(plain)).toBeLessThan(loose(plain) + 1e-12);
      expect(tight(plain * 0.9)).toBeLessThanOrEqual(tight(plain));
      expect(loose(plain * 0.9)).toBeLessThanOrEqual(loose(plain));
    }),
    { seed: 5, numRuns: 3000 },
  );
});

function withHeads(data, length) {
  const order = new PlainOrder(data.rows);
  const heads = data.concepts.flatMap((_, key) => [
    ...order.headOf(vectorOf(data.rows, key), length),
  ]);
  return { ...data, heads: Uint32Array.from(heads) };
}

test("every method gives the definition's list, ties included, however short the stored heads", () => {
  fc.assert(
    fc.property(searchCase(150), fc.nat(8), ({ vectors, searches, modulation, top }, length) => {
      const base = new LoadedBase(withHeads(baseOf(vectors), length));
      for (const { key, viewpoint } of searches) {
        const expected = ranking(vectors, key, viewpoint, modulation).slice(0, top);
        const options = { viewpoint: base.concepts[viewpoint], modulation, top };
        const [first, ...others] = methodNames().map(
          (method) => base.similar(`c${key}`, { ...options, method }).results,
        );
        expect(first.map(({ concept }) => concept)).toEqual(expected.map((e) => `c${e.concept}`));
        const errors = first.map(({ similarity }, at) => Math.abs(similarity - expected[at].score));
        expect(Math.max(0, ...errors)).toBeLessThan(1e-11);
        for (const other of others) expect(other).toEqual(first);
      }
    }),
    { seed: 7, numRuns: 120 },
  );
});

test("the bounds spare most of the work, and the tight one more", () => {
  const base = new LoadedBase(generateBase(2000, 3));
  const [exhaustive, ubfsr, tight] = ["exhaustive", "ubfsr", "tight"].map((method) =>
    ["c1", "c500", "c900", "c1500"]
      .map((key) => base.similar(key, { viewpoint: "c77", method }).evaluated)
      .reduce((sum, count) => sum + count),
  );
  expect(exhaustive).toBe(4 * 1999);
  expect(ubfsr).toBeLessThan(exhaustive / 2);
  expect(tight).toBeLessThan(ubfsr);
});

test("an explanation adds up to the score", () => {
  // From the viewpoint of a1 the vectors are (3, 8)/√73 and (4, 6)/√52.
  const base = new LoadedBase(
    baseOf([
      [3, 4],
      [4, 3],
      [0, 1],
    ]),
  );
  const lengths = Math.sqrt(73 * 52);
  expect(base.compare("c0", "c1", { viewpoint: "c2" })).toBeCloseTo(60 / lengths, 11);
  expect(base.explain("c0", "c1", { viewpoint: "c2" })).toEqual([
    { category: "a1", contribution: expect.closeTo(48 / lengths, 11), inViewpoint: true },
    { category: "a0", contribution: expect.closeTo(12 / lengths, 11), inViewpoint: false },
  ]);
});

test("the mean plain similarity is that of all pairs", () => {
  const vectors = [
    [3, 4],
    [4, 3],
    [0, 1],
  ];
  expect(meanPlainSimilarity(baseOf(vectors).rows)).toBeCloseTo((0.96 + 0.8 + 0.6) / 3, 12);
});

test("the generator is seeded, and has the thesis's statistics", () => {
  const { rows, categories } = generateBase(4000, 1);
  expect(generateBase(50, 1).rows).toEqual(generateBase(50, 1).rows);
  expect(generateBase(50, 2).rows).not.toEqual(generateBase(50, 1).rows);
  expect(categories).toHaveLength(3000);
  const lengths = Array.from({ length: 4000 }, (_, row) => vectorOf(rows, row).values.length);
  expect([Math.min(...lengths), Math.max(...lengths)]).toEqual([30, 100]);
  expect(meanPlainSimilarity(rows)).toBeCloseTo(0.05, 2);
});
