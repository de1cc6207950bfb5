export type { ConceptBase, SimilarConcepts } from "./concept/base.js";
export type { ConceptWeight } from "./concept/from-weights.js";
export { createConceptBase, openConceptBase } from "./concept/library.js";
export { type Evaluation, loadNet, type Net, type Prediction } from "./neural/net.js";
export { type Training, type TrainingOptions, trainNet } from "./neural/train.js";
export { InputError, type Place, UsageError } from "./support/errors.js";
