// Prolog's exceptions, with the standard error terms.
import { grouped } from "../../support/phrases.js";
import { MOST_CELLS } from "../limits.js";
import { Atom, struct, type Term, Var } from "./terms.js";

/** Not an Error, whose stack trace would cost more than many inferences. */
export class Thrown {
  constructor(readonly ball: Term) {}
}

/** A stated limit was met. No program can catch it, or a runaway one might go on. */
export class LimitMet {
  constructor(readonly reason: string) {}
}

/** As in error(domain_error(order, x), _). Strings stand for atoms. */
export function standardError(kind: string, ...details: (Term | string)[]): Thrown {
  const args = details.map((detail) => (typeof detail === "string" ? Atom.of(detail) : detail));
  const formal = args.length > 0 ? struct(kind, ...args) : Atom.of(kind);
  return new Thrown(struct("error", formal, new Var()));
}

export const instantiationError = (): Thrown => standardError("instantiation_error");

/** An unbound culprit makes it an instantiation error. */
export function typeError(type: string, culprit: Term): Thrown {
  return culprit instanceof Var ? instantiationError() : standardError("type_error", type, culprit);
}

/** Counts one more compound term in a walk. */
export function oneMoreCell(cells: number): number {
  if (cells < MOST_CELLS) return cells + 1;
  throw new LimitMet(
    `a term has more than ${grouped(MOST_CELLS)} parts. It may contain itself, as after X = f(X).`,
  );
}
