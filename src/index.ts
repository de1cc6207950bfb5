export type { ConceptBase, SimilarConcepts } from "./concept/base.js";
export type { ConceptWeight } from "./concept/from-weights.js";
export { createConceptBase, openConceptBase } from "./concept/library.js";
export { InputError, type Place, UsageError } from "./support/errors.js";
