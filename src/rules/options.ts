// Checks what a caller gives as options, since JavaScript does not.
import { UsageError } from "../support/errors.js";
import { unknownOption } from "../support/options.js";

/** What an option must be, in words, and the test for it. */
type Kind = readonly [what: string, test: (value: unknown) => boolean];
export type OptionKinds = Readonly<Record<string, Kind>>;

const ofType = (type: string): Kind => [
  `a ${type}`,
  (value: unknown): boolean => typeof value === type,
];

const atLeast = (least: number): Kind => [
  `a whole number, from ${least}`,
  (value: unknown): boolean =>
    typeof value === "number" && value >= least && Math.floor(value) === value,
];

const functions: Kind = [
  "an object of functions",
  (value: unknown): boolean =>
    typeof value === "object" &&
    value !== null &&
    Object.values(value).every((one) => typeof one === "function"),
];

export const COMPILE_OPTIONS: OptionKinds = {
  functions,
  name: ofType("string"),
  strategy: ['"lex" or "mea"', (value: unknown): boolean => value === "lex" || value === "mea"],
  integerDivision: ofType("boolean"),
  matchLimit: atLeast(1),
  ignoreUnknown: ofType("boolean"),
};

export const SESSION_OPTIONS: OptionKinds = {
  functions,
  write: ofType("function"),
  input: [
    "a string or a function",
    (value: unknown): boolean => typeof value === "string" || typeof value === "function",
  ],
  history: ofType("boolean"),
};

export const RUN_OPTIONS: OptionKinds = { maxCycles: atLeast(0) };

export const ASYNC_RUN_OPTIONS: OptionKinds = {
  ...RUN_OPTIONS,
  signal: [
    "an AbortSignal",
    (value: unknown): boolean => typeof (value as AbortSignal | null)?.aborted === "boolean",
  ],
  threads: atLeast(1),
};

export function checkOptions(owner: string, options: unknown, kinds: OptionKinds): void {
  if (typeof options !== "object" || options === null) {
    throw new UsageError(`The options of ${owner} must be an object.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (
      kinds === RUN_OPTIONS &&
      !Object.hasOwn(kinds, name) &&
      Object.hasOwn(ASYNC_RUN_OPTIONS, name)
    ) {
      throw new UsageError(`Only runAsync has the option ${name}.`);
    }
    if (!Object.hasOwn(kinds, name))
      throw new UsageError(unknownOption(owner, name, Object.keys(kinds)));
    const [what, test] = kinds[name];
    if (!test(value)) throw new UsageError(`The option ${name} of ${owner} must be ${what}.`);
  }
}
