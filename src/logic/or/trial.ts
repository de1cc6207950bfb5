// A search on one PE that cuts itself into branches, as if a PE were always free to take one.
// It gives their sizes, and finds what would keep the search from being shared.
import { formatPlace } from "../../support/errors.js";
import { grouped } from "../../support/phrases.js";
import { meterOf, testsIn } from "../costs.js";
import { MOST_ANSWERS, USUAL_MOST_STEPS } from "../limits.js";
import type { Guard, Predicate } from "../prolog/code.js";
import type { Program } from "../prolog/program.js";
import { functorText } from "../syntax/messages.js";
import { errorAt, placeOf, type Source, type Spot } from "../syntax/source.js";
import { obstacleIn, oldestOpen } from "./branching.js";
import { Searcher, SLICE } from "./searcher.js";

/** Those still waiting by then are searched whole. */
const MOST_BRANCHES = 16_384;
/** For so many calls it first looks at every clause, so that even a tiny search shows its obstacle. */
const CLOSE_LOOKS = 1000;
const LONG_SLICE = 10_000;

/** Work is in the `test`s of costs.ts. Plain data. */
export interface Trial {
  answers: number;
  work: number;
  branches: number;
  /** The most work that must be done in order, and the hand-overs on that path. */
  span: number;
  handOvers: number;
  meanWords: number;
  /** Why sharing the search would change its answers, as a sentence with its place. */
  refusal?: string;
  /** What keeps most of it on one PE, if something does. */
  hindrance?: string;
}

interface Branch {
  words?: Int32Array;
  start: number;
  handOvers: number;
}

const where = (spot: Spot | undefined): string => (spot ? formatPlace(placeOf(spot)) : "the goal");

function describe({ what, spot }: Guard): string {
  const name = what.includes("/") ? what : `the ${what}`;
  return `${name} at ${where(spot)} must have the solutions of its search in order, on one PE`;
}

/** Ends a trial, since the order of the search would matter from there on. */
export class SideEffect {
  constructor(readonly description: string) {}
}

/** What the searchers of a trial have seen of their choice points. */
class Obstacles {
  wasOpen = false;
  blockedWork = 0;
  /** By the offset of each that the user wrote. */
  private readonly blocked = new Map<number, { guard: Guard; work: number }>();

  look({ engine }: Searcher, work: number): void {
    const isOpen = oldestOpen(engine) !== undefined;
    this.wasOpen ||= isOpen;
    const guard = isOpen ? undefined : obstacleIn(engine);
    if (guard) this.blockedWork += work;
    if (!guard?.spot) return;
    const { offset } = guard.spot;
    this.blocked.set(offset, { guard, work: (this.blocked.get(offset)?.work ?? 0) + work });
  }

  worst(): string | undefined {
    const [worst] = [...this.blocked.values()].sort((a, b) => b.work - a.work);
    return worst && describe(worst.guard);
  }
}

function startedSearcher(
  program: Program,
  goal: Source,
  onTry?: (searcher: Searcher) => void,
): Searcher {
  const onEffect = ({ functor }: Predicate): never => {
    const call = `${functorText(functor)} at ${where(searcher.engine.spot)}`;
    throw new SideEffect(`${call} has a side effect, which depends on the order of the search`);
  };
  const searcher: Searcher = new Searcher(program, goal, {
    onEffect,
    onTry: onTry && ((): void => onTry(searcher)),
  });
  searcher.startQuery();
  return searcher;
}

function searchWhole(program: Program, goal: Source): void {
  const searcher = startedSearcher(program, goal);
  while (searcher.isBusy && searcher.answers.length <= MOST_ANSWERS) searcher.advance(LONG_SLICE);
}

export function trySearch(program: Program, goal: Source): Trial {
  const obstacles = new Obstacles();
  startedSearcher(program, goal, (closely) => obstacles.look(closely, 0)).advance(CLOSE_LOOKS);
  const searcher = startedSearcher(program, goal);
  const meter = meterOf(searcher.engine);
  const branches: Branch[] = [{ start: 0, handOvers: 0 }];
  let [work, words, longest] = [0, 0, branches[0]];
  for (const branch of branches) {
    let clock = branch.start;
    if (branch.words) searcher.startBranch(branch.words);
    branch.words = undefined;
    while (searcher.isBusy) {
      const divides = branches.length < MOST_BRANCHES;
      try {
        searcher.advance(divides ? SLICE : LONG_SLICE);
      } catch (error) {
        // A branch has lost its places in the source, so the fault is met again in the whole search.
        if (branches.length > 1 && searcher.engine.inferences < USUAL_MOST_STEPS) {
          searchWhole(program, goal);
        }
        throw error;
      }
      const done = testsIn(meter());
      work += done;
      clock += done;
      if (searcher.answers.length > MOST_ANSWERS) {
        throw errorAt(
          { source: goal, offset: 0 },
          `this has more than ${grouped(MOST_ANSWERS)} answers.`,
        );
      }
      obstacles.look(searcher, done);
      const given = divides ? searcher.giveBranch() : undefined;
      if (given) branches.push({ words: given, start: clock, handOvers: branch.handOvers + 1 });
      words += given?.length ?? 0;
    }
    if (clock > longest.start) longest = { start: clock, handOvers: branch.handOvers };
  }
  return {
    answers: searcher.answers.length,
    work,
    branches: branches.length,
    span: longest.start,
    handOvers: longest.handOvers,
    meanWords: words / Math.max(1, branches.length - 1),
    refusal: obstacles.wasOpen ? undefined : obstacles.worst(),
    hindrance: obstacles.blockedWork > work / 2 ? obstacles.worst() : undefined,
  };
}
