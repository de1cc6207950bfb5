// Takes the oldest untried branch out of a search, as a goal that another PE can prove.
//
// A choice point is given away only if nothing that is still to come could cut it, or needs to see
// its solutions. So a cut never changes the answers: it only keeps its part of the search on one PE.
import {
  type Choice,
  type Frame,
  MORE_CLAUSES,
  MORE_SOLUTIONS,
  OTHER_BRANCH,
  SPENT,
} from "../prolog/choices.js";
import { type Link, nextCandidate } from "../prolog/clauses.js";
import type { Clause, Guard, Predicate } from "../prolog/code.js";
import type { Engine } from "../prolog/engine.js";
import { encode } from "../terms/codec.js";
import { argumentsIf, COMMA, deref, Struct, struct, type Term, TRUE } from "../terms/terms.js";
import { copyOf } from "../terms/walks.js";

/** A branch with more calls to return to, or among more clauses, would make too long a message. */
const MOST_FRAMES = 1000;
const MOST_CLAUSES = 256;
const MOST_LOOKED_AT = 200;
const TOO_DEEP: Guard = { what: "depth", spot: undefined };

function hasAlternatives({ kind, running, predicate, alternatives }: Choice): boolean {
  if (kind === MORE_CLAUSES) {
    const { hasCut, clauses } = predicate as Predicate;
    return running?.hasCut === false && !(hasCut && clauses.all.live > MOST_CLAUSES);
  }
  return kind === OTHER_BRANCH || (kind === MORE_SOLUTIONS && alternatives?.split !== undefined);
}

/** The outermost of the user's, if there is one. */
function guardOver({ frame: innermost }: Choice): Guard | undefined {
  if (innermost.depth > MOST_FRAMES) return TOO_DEEP;
  let found: Guard | undefined;
  for (let frame: Frame | undefined = innermost; frame; frame = frame.parent) {
    const { guard } = frame.step;
    if (guard && (guard.spot || !found)) found = guard;
  }
  return found;
}

/** The oldest choice point that another PE may have. */
export function oldestOpen({ choices, height }: Engine): Choice | undefined {
  for (let at = 0; at < Math.min(height, MOST_LOOKED_AT); at++) {
    const choice = choices[at];
    if (choice.isKept) continue;
    if (hasAlternatives(choice) && !guardOver(choice)) return choice;
    choice.isKept = true;
  }
  return undefined;
}

/** What keeps the oldest choice of a search here, if it is something around that search. */
export function obstacleIn({ choices, height }: Engine): Guard | undefined {
  const isSearch = (choice: Choice): boolean =>
    choice.kind !== OTHER_BRANCH && hasAlternatives(choice);
  const oldest = choices.slice(0, Math.min(height, MOST_LOOKED_AT)).find(isSearch);
  return oldest && guardOver(oldest);
}

/** The later half of the clauses that are left; or all, if a cut in one could rule out another. */
function giveClauses(choice: Choice): Term {
  const { functor, hasCut } = choice.predicate as Predicate;
  const links: Link<Clause>[] = [];
  for (
    let link = choice.link;
    link && link !== choice.stop;
    link = nextCandidate(link.next, choice.key, choice.generation)
  ) {
    links.push(link);
  }
  const given = links.slice(hasCut ? 0 : Math.max(links.length >> 1, links.length - MOST_CLAUSES));
  choice.stop = given[0];
  if (given.length === links.length) choice.kind = SPENT;
  const args = choice.args.slice(0, functor.arity);
  const tries = given.map(({ clause }): Term => {
    const [head, body] = (copyOf(clause.term) as Struct).args;
    // The head's name, since the library's clauses go by an inner one.
    const goal = head instanceof Struct ? new Struct(head.functor, args) : head;
    return struct(",", struct("=", goal, head), body);
  });
  const either = tries.reduceRight((others, one) => struct(";", one, others));
  return hasCut ? struct("call", either) : either;
}

function goalsAfter(innermost: Frame): Term[] {
  const goals: Term[] = [];
  for (let frame: Frame | undefined = innermost; frame; frame = frame.parent) {
    const { rest, slots, filled } = frame.step;
    const todo = [slots ? slots.instance(rest, frame.values, filled) : rest];
    // A variable stays as it is, since a cut in its value is local to it.
    for (let goal = todo.pop(); goal !== undefined; goal = todo.pop()) {
      const both = goal === deref(goal) ? argumentsIf(goal, COMMA) : undefined;
      if (both) todo.push(both[1], both[0]);
      else if (goal !== TRUE) goals.push(goal === deref(goal) ? goal : struct("call", goal));
    }
  }
  return goals;
}

/** Gives a branch up, as the words of job(Answer, Goal). `answer` holds the query's variables. */
export function giveAway(engine: Engine, choice: Choice, answer: Term): Int32Array {
  const { trail, trailed } = engine.store;
  const later = trail.slice(choice.trailed, trailed);
  const values = later.map(({ ref }) => ref);
  for (const variable of later) variable.ref = undefined;

  const goals = goalsAfter(choice.frame);
  if (choice.kind === MORE_CLAUSES) goals.unshift(giveClauses(choice));
  else if (choice.kind === OTHER_BRANCH) choice.kind = SPENT;
  else {
    goals.unshift(choice.alternatives?.split?.() as Term);
    if (!choice.alternatives?.remain()) choice.kind = SPENT;
  }
  const words = encode(
    struct(
      "job",
      answer,
      goals.reduceRight((others, one) => struct(",", one, others), TRUE),
    ),
  );

  for (const [at, variable] of later.entries()) variable.ref = values[at];
  return words;
}
