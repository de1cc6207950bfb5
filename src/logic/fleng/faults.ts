// The words for what can go wrong in a run.
import { formatPlace, type InputError } from "../../support/errors.js";
import { counted, grouped } from "../../support/phrases.js";
import { nearSpellings } from "../../support/spelling.js";
import { brief, functorText } from "../syntax/messages.js";
import { errorAt, placeOf } from "../syntax/source.js";
import { applied } from "../terms/terms.js";
import { BUILT_INS, isTest } from "./built-ins.js";
import type { Goal, Suspensions } from "./goal.js";
import type { Call, Program } from "./program.js";

const MOST_NAMED = 10;
const CONTROL = ["!", ";", "->", "*->", "\\+"];

export function goalText({ call, args }: Goal, { operators }: Program): string {
  return brief(applied(call.functor.atom, args), operators);
}

export function unknownPredicate({ functor, spot }: Call, { predicates }: Program): InputError {
  const { name } = functor.atom;
  if (CONTROL.includes(name)) {
    return errorAt(spot, `Fleng has no ${name}. Choose with guards: head :- tests | body.`);
  }
  if (name === "|") return errorAt(spot, "a | may stand only once in a clause, after its guard.");
  if (isTest(functor)) {
    return errorAt(spot, `${functorText(functor)} is a test. Put it in a guard, before a |.`);
  }
  const known = [...predicates.keys(), ...BUILT_INS.keys()];
  const names = known.map(({ atom }) => atom.name);
  const [nearest] = names.includes(name) ? [name] : nearSpellings(name, names);
  const named = known.filter(({ atom }) => atom.name === nearest);
  const meant = named.find(({ arity }) => arity === functor.arity) ?? named[0];
  const hint = meant ? ` Did you mean ${functorText(meant)}?` : "";
  return errorAt(spot, `there is no predicate ${functorText(functor)}.${hint}`);
}

export function deadlock(suspended: Suspensions, program: Program): InputError {
  const goals = suspended.first(MOST_NAMED);
  const lines = goals.map(
    (goal) => `${goalText(goal, program)} at ${formatPlace(placeOf(goal.call.spot))}`,
  );
  if (suspended.size > goals.length)
    lines.push(`and ${grouped(suspended.size - goals.length)} more`);
  const waiting = counted(suspended.size, "goal waits", "goals wait");
  return errorAt(
    goals[0].call.spot,
    `deadlock: ${waiting} for variables that nothing is left to bind.\n  ${lines.join("\n  ")}`,
  );
}
