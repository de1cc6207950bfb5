// Turns what stopped a Prolog program into an error with its place and cause.
import { didYouMean } from "../../support/spelling.js";
import { describeBall, functorText } from "../syntax/messages.js";
import { errorAt, type Spot } from "../syntax/source.js";
import { Atom, argumentsIf, deref, type Functor, functorNamed, type Term } from "../terms/terms.js";
import { LimitMet, Thrown } from "../terms/thrown.js";
import type { Program } from "./program.js";

const MISSING: [RegExp, string][] = [
  [
    /^(module|use_module|:|consult|ensure_loaded|include)$/,
    "There are no modules, and a program is one file.",
  ],
  [/^(current|set)_prolog_flag$/, "The only flag is double_quotes, which a directive may set."],
  [/string/, 'There are no strings: "text" is a list of codes.'],
  [/^(table|abolish_all_tables)$/, "There is no tabling."],
  [
    /^(#.*|ins?|label|labeling|all_different|all_distinct|dif|freeze|when)$/,
    "There are no constraints.",
  ],
  [
    /^(read|read_term|get|get0|get_char|see|seen|tell|told|open|close)$/,
    "A program cannot read input or open files.",
  ],
];

const UNKNOWN =
  ' "twinlab logic predicates" lists the built-in ones. If its clauses are asserted, declare it dynamic.';

export function missingFeature(name: string): string | undefined {
  return MISSING.find(([names]) => names.test(name))?.[1];
}

function unknownPredicateIn(ball: Term): Functor | undefined {
  const [formal] = argumentsIf(ball, functorNamed("error", 2)) ?? [ball];
  const [, indicator] = argumentsIf(formal, functorNamed("existence_error", 2)) ?? [0, 0];
  const [name, arity] = (argumentsIf(indicator, functorNamed("/", 2)) ?? []).map(deref);
  return name instanceof Atom && typeof arity === "number" ? name.functor(arity) : undefined;
}

function adviceOn({ atom }: Functor, program: Program): string {
  const known = program.defined();
  const namesake = known.find((functor) => functor.atom === atom);
  const missing = missingFeature(atom.name);
  if (missing) return ` ${missing}`;
  if (namesake) return ` There is ${functorText(namesake)}.`;
  const names = known.map((functor) => functor.atom.name).filter((name) => /^\p{L}/u.test(name));
  return didYouMean(atom.name, names) || UNKNOWN;
}

function reasonFor(error: unknown, program: Program): string | undefined {
  if (error instanceof LimitMet) return error.reason;
  if (error instanceof RangeError) return "a goal is nested too deeply, or a text is too long.";
  if (!(error instanceof Thrown)) return undefined;
  const unknown = unknownPredicateIn(error.ball);
  if (!unknown) return describeBall(error.ball, program.operators);
  return `there is no predicate ${functorText(unknown)}.${adviceOn(unknown, program)}`;
}

/** Runs `work`. `where` is asked for the place only if it fails. */
export function withFaults<Result>(
  program: Program,
  where: () => Spot | undefined,
  work: () => Result,
): Result {
  try {
    return work();
  } catch (error) {
    const reason = reasonFor(error, program);
    throw reason === undefined ? error : errorAt(where(), reason);
  }
}
