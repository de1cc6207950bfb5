// The options of `runStudy`. A command line has its own parsers; these say the same of values.
import { z } from "zod";
import { MAX_PES } from "../machines/machine.js";
import { clip, UsageError } from "../support/errors.js";
import { unknownOption } from "../support/options.js";
import { MOST_REPEATS } from "./study.js";
import { type SubjectEntry, subjectOf } from "./subjects.js";

export interface StudyOptions<Machine = never> {
  /** Names, machine files or loaded machines. Presto, if none is given. */
  machines?: readonly (string | Machine)[];
  pes?: readonly number[];
  schemes?: readonly string[];
  copies?: readonly number[];
  /** Changes to every machine's numbers. Several values make a curve each. */
  set?: Readonly<Record<string, number | readonly number[]>>;
  repeat?: number;
  seed?: number;
  encoding?: string;
  /** The workload's own options of `speedup`, by camel-cased name, such as `memories` or `grid`. */
  options?: Readonly<Record<string, unknown>>;
  onProgress?(stage: string, done: number, total: number): void;
  /** Warnings, and the other lines that `speedup` writes to standard error. */
  onNote?(message: string): void;
}

const counts = z.array(z.int().min(1).max(MAX_PES)).min(1);
const texts = z.array(z.string());
const aFunction = z.custom((value) => typeof value === "function", "expected a function");

const OPTIONS: Record<keyof StudyOptions, z.ZodType> = {
  machines: z.array(z.unknown()).min(1),
  pes: counts,
  schemes: texts.min(1),
  copies: counts,
  set: z.record(z.string(), z.union([z.number(), z.array(z.number()).min(1)])),
  repeat: z.int().min(1).max(MOST_REPEATS),
  seed: z
    .int()
    .min(0)
    .max(2 ** 32 - 1),
  encoding: z.string(),
  options: z.record(z.string(), z.unknown()),
  onProgress: aFunction,
  onNote: aFunction,
};

const OPTIONS_OF_PROGRAMS: Record<string, z.ZodType> = {
  memories: z.enum(["list", "hashed"]),
  eager: z.boolean(),
  eval: texts,
  facts: texts,
  keepText: texts,
  readAmounts: z.boolean(),
  readDates: z.boolean(),
  functions: z.string(),
  strategy: z.enum(["lex", "mea"]),
  maxCycles: z.int().min(0),
  integerDivision: z.boolean(),
  allowFiles: texts,
  matchLimit: z.int().min(1),
};

function ownOptionsOf({ takesPrograms, options = [] }: SubjectEntry): Record<string, z.ZodType> {
  const value = z.union([z.string(), z.number()]);
  const own = options.map(({ flags }) => [
    flags.replace(/^--| .*/g, "").replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()),
    value,
  ]);
  return { ...(takesPrograms && OPTIONS_OF_PROGRAMS), ...Object.fromEntries(own) };
}

function check(owner: string, given: object, known: Record<string, z.ZodType>): void {
  const names = Object.keys(known);
  for (const [name, value] of Object.entries(given)) {
    if (!names.includes(name)) throw new UsageError(unknownOption(owner, name, names));
    const { error } = known[name].optional().safeParse(value);
    if (error)
      throw new UsageError(`The option ${name} of ${owner} is wrong. ${error.issues[0].message}.`);
  }
}

export function checkStudyOptions(names: readonly unknown[], options: StudyOptions<unknown>): void {
  if (!texts.min(1).safeParse(names).success) {
    throw new UsageError(
      "runStudy takes a workload's name or file. Workers must be able to load it.",
    );
  }
  check("runStudy", options, OPTIONS);
  const [first] = names as string[];
  check(clip(first), options.options ?? {}, ownOptionsOf(subjectOf(names as string[])));
}
