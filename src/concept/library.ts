import { type ConceptBase, LoadedBase } from "./base.js";
import { type ConceptWeight, WeightCollector } from "./from-weights.js";
import { loadBase, type OpenOptions, WORDNET } from "./sources.js";

/**
 * Opens a stored base, a CSV file of concept, category and weight, or "concepts:N" (generated).
 * The default, "concepts", is the English nouns of WordNet: built on first use, then cached.
 */
export async function openConceptBase(
  source: string = WORDNET,
  options: OpenOptions = {},
): Promise<ConceptBase> {
  return new LoadedBase(await loadBase(source, options));
}

/** A base of your own weights. Concepts keep the order in which they first appear. */
export function createConceptBase(weights: Iterable<ConceptWeight>): ConceptBase {
  const collector = new WeightCollector();
  for (const weight of weights) collector.add(weight);
  return new LoadedBase(collector.finish("a program's own weights"));
}
