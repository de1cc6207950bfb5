// The thesis's definition on dense vectors, sharing no code with the product, and bases to try.
import fc from "fast-check";
import { WeightCollector } from "../../src/concept/from-weights.js";

export function unit(vector) {
  const length = Math.hypot(...vector);
  return vector.map((weight) => weight / length);
}

export const dot = (a, b) => a.reduce((sum, weight, at) => sum + weight * b[at], 0);

export function similarity(a, b, viewpoint, modulation) {
  const seen = (vector) =>
    unit(vector.map((weight, at) => (viewpoint?.[at] > 0 ? weight * modulation : weight)));
  return dot(seen(a), seen(b));
}

/** The other concepts, best first; scores within rounding error of each other go in order. */
export function ranking(vectors, key, viewpoint, modulation) {
  return vectors
    .map((vector, concept) => ({
      concept,
      score: similarity(vectors[key], vector, vectors[viewpoint], modulation),
    }))
    .filter(({ concept }) => concept !== key)
    .sort((a, b) => (Math.abs(a.score - b.score) < 1e-13 ? 0 : b.score - a.score));
}

/** Concept i is named "c" + i. */
export function baseOf(vectors) {
  const collector = new WeightCollector();
  vectors.forEach((vector, concept) => {
    vector.forEach((weight, category) => {
      collector.add({ concept: `c${concept}`, category: `a${category}`, weight });
    });
  });
  return collector.finish("a test");
}

/** Few categories and few different weights, so that ties and zeros are common. */
export const tiedVector = (width) =>
  fc
    .array(fc.constantFrom(0, 0, 0, 1, 1, 2, 7), { minLength: width, maxLength: width })
    .filter((vector) => vector.some((weight) => weight > 0));

export const searchCase = (most) =>
  fc
    .integer({ min: 1, max: 9 })
    .chain((width) => fc.array(tiedVector(width), { minLength: 1, maxLength: most, size: "max" }))
    .chain((vectors) =>
      fc.record({
        vectors: fc.constant(vectors),
        searches: fc.array(
          fc.record({
            key: fc.nat(vectors.length - 1),
            viewpoint: fc.integer({ min: -1, max: vectors.length - 1 }),
          }),
          { minLength: 3, maxLength: 3 },
        ),
        modulation: fc.constantFrom(1, 1.2, 2, 2.5, 30),
        top: fc.constantFrom(1, 1, 2, 5, 1000),
      }),
    );
