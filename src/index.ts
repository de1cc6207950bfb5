// The public API: rule bases, nets and concept bases, and the errors that they throw.

export type { ConceptBase, SimilarConcepts } from "./concept/base.js";
export type { ConceptWeight } from "./concept/from-weights.js";
export { createConceptBase, openConceptBase } from "./concept/library.js";
export type { Interpretation, WordSense } from "./concept/words/reading.js";
export { type Evaluation, loadNet, type Net, type Prediction } from "./neural/net.js";
export { type Training, type TrainingOptions, trainNet } from "./neural/train.js";
export { type Diagnostic, ProgramError } from "./ops5/diagnostics.js";
export { createRuleEngine, exact } from "./ops5/library.js";
export type * from "./ops5/library-types.js";
export { RunError } from "./ops5/run/run-error.js";
export { InputError, type Place, UsageError } from "./support/errors.js";
