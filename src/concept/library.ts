import { type ConceptBase, LoadedBase } from "./base.js";
import { type ConceptWeight, WeightCollector } from "./from-weights.js";
import { inverted } from "./inverted.js";
import { loadBase, type OpenOptions, WORDNET } from "./sources.js";

/**
 * Opens a stored base, a table of your own, word vectors, or "concepts:N" (generated).
 * The default, "concepts", is English, from WordNet: built on first use, then cached.
 */
export async function openConceptBase(
  source: string = WORDNET,
  options: OpenOptions = {},
): Promise<ConceptBase> {
  const data = await loadBase(source, options);
  // A program will search many times, so the index is made now, and no search is held up by it.
  inverted(data.rows);
  return new LoadedBase(data);
}

/** A base of your own weights. Concepts keep the order in which they first appear. */
export function createConceptBase(
  weights: Iterable<ConceptWeight>,
  { onWarning }: Pick<OpenOptions, "onWarning"> = {},
): ConceptBase {
  const collector = new WeightCollector(undefined, onWarning);
  for (const weight of weights) collector.add(weight);
  return new LoadedBase(collector.finish("a program's own weights"));
}
