// The parameters of the thesis's model, as users name them.
import type { Overrides } from "../../machines/overrides.js";
import type { SystemParameters } from "../../rete/formula/model.js";
import { clip, UsageError } from "../../support/errors.js";
import { didYouMean } from "../../support/spelling.js";

export interface ModelParameters extends SystemParameters {
  /** CC. */
  messageTime: number;
}

interface Parameter {
  key: keyof ModelParameters;
  /** The thesis's symbol, then other spellings. Case, hyphens and underscores do not matter. */
  names: readonly string[];
  meaning: string;
  least: number;
  most: number;
}

const SMALL = 1e-6;
const LARGE = 1e7;

function parameter(
  key: Parameter["key"],
  names: string,
  meaning: string,
  least: number,
  most: number,
): Parameter {
  return { key, names: names.split(" "), meaning, least, most };
}

export const PARAMETERS: readonly Parameter[] = [
  parameter("rules", "R rules", "rules", 1, LARGE),
  parameter("conditions", "E conditions", "conditions per rule", 1.01, 1000),
  parameter("classes", "L classes", "classes", 1, LARGE),
  parameter("elements", "W elements", "mean size of working memory", SMALL, LARGE),
  parameter("actions", "A actions", "makes, modifies and removes per firing", 0, LARGE),
  parameter("modifyShare", "βm beta-m modifies", "share of those that are modifies", 0, 1),
  parameter("fanOut", "B fan-out", "mean successors of a two-input node", 1, 1000),
  parameter("sharedTests", "Sc sharing", "share of constant tests that are duplicates", 0, 1),
  parameter("testPassRate", "αc alpha-c test-pass", "pass rate of constant tests", SMALL, 1),
  parameter("joinPassRate", "αj alpha-j join-pass", "pass rate of join tests (unused)", 0, 1),
  parameter("messageTime", "CC message-time", "time of a message, in comparisons", 0, LARGE),
];

const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, "");

function parameterNamed(name: string): Parameter {
  const found = PARAMETERS.find(({ names }) => names.map(plain).includes(plain(name)));
  if (found) return found;
  const known = PARAMETERS.map(({ names }) => names[1]);
  throw new UsageError(
    `--set: the model has no parameter ${clip(name)}.${didYouMean(name, known)} It has ${known.join(", ")}.`,
  );
}

/** Checks the names and values of one combination of `--set`. */
export function changedParameters(set: Overrides): Partial<ModelParameters> {
  const changes: Partial<ModelParameters> = {};
  for (const [name, value] of Object.entries(set)) {
    const { key, meaning, least, most } = parameterNamed(name);
    if (key in changes) throw new UsageError(`--set gives the ${meaning} twice.`);
    if (!(value >= least && value <= most)) {
      throw new UsageError(
        `--set ${name}=${value}: give the ${meaning}, from ${least} to ${most}.`,
      );
    }
    changes[key] = value;
  }
  return changes;
}
