// Says in words what an uncaught exception means, and shows answers.
import {
  Atom,
  argumentsIf,
  argumentsOf,
  deref,
  type Functor,
  functorNamed,
  functorOf,
  isCallable,
  type Term,
  Var,
} from "../terms/terms.js";
import { Operators } from "./operators.js";
import { letterName, quotedAtom, termText } from "./writer.js";

const ERROR = functorNamed("error", 2);
const EVALUATION: Record<string, string> = {
  zero_divisor: "this divides by zero.",
  int_overflow: "the result is beyond 2^53, and there are no big integers.",
  float_overflow: "the result is too large for a float.",
  undefined: "the result is undefined.",
};

/** "append/3". */
export function functorText({ atom, arity }: Functor): string {
  return `${quotedAtom(atom.name)}/${arity}`;
}

/** Cut to a length that a message can hold. */
export function brief(term: Term, operators: Operators = new Operators()): string {
  return termText(term, { operators, quoted: true, width: 60, nameOf: () => "_" });
}

export function describeBall(ball: Term, operators?: Operators): string {
  const formal = deref(argumentsIf(ball, ERROR)?.[0] ?? 0);
  const kind = isCallable(formal) ? functorText(functorOf(formal)) : "";
  const details = isCallable(formal) ? argumentsOf(formal).map(deref) : [];
  const [first, second, third] = details.map((detail) => brief(detail, operators));
  const words = (text: string): string => text.replaceAll("_", " ");
  if (kind === "instantiation_error/0") return "a variable is unbound where its value is needed.";
  if (kind === "type_error/2") {
    if (first === "evaluable") return `${second} is not a number or an arithmetic function.`;
    return `${second} is not of the type ${words(first)}.`;
  }
  if (kind === "domain_error/2") return `${second} is outside the domain "${words(first)}".`;
  if (kind === "existence_error/2") return `there is no ${words(first)} ${second}.`;
  if (kind === "permission_error/3") return `cannot ${words(first)} the ${words(second)} ${third}.`;
  if (kind === "evaluation_error/1" && Object.hasOwn(EVALUATION, first)) return EVALUATION[first];
  if (kind === "format/1" && details[0] instanceof Atom) return `${details[0].name}.`;
  return `nothing catches the exception ${brief(ball, operators)}.`;
}

/** The value of each variable of a goal, but for those that start with _ and those left unbound. */
export type Answer = Record<string, string>;

export function answerOf(variables: ReadonlyMap<string, Term>, operators: Operators): Answer {
  const names = new Map<Var, string>();
  for (const [name, term] of variables) {
    const value = deref(term);
    if (value instanceof Var && !names.has(value)) names.set(value, name);
  }
  let unnamed = 0;
  const nameOf = (variable: Var): string => {
    if (!names.has(variable)) names.set(variable, `_${letterName(unnamed++)}`);
    return names.get(variable) as string;
  };
  const answer: Answer = {};
  for (const [name, term] of variables) {
    if (name.startsWith("_")) continue;
    const text = termText(term, { operators, quoted: true, priority: 699, nameOf });
    if (text !== name) answer[name] = text;
  }
  return answer;
}

/** "X = 1, Y = [a]", or "true". */
export function answerText(answer: Answer): string {
  const bindings = Object.entries(answer).map(([name, value]) => `${name} = ${value}`);
  return bindings.join(", ") || "true";
}
