// A search on one PE that cuts itself into branches, as if a PE were always free to take one.
// It gives their sizes, and finds what would keep the search from being shared.
import { formatPlace } from "../../support/errors.js";
import { grouped } from "../../support/phrases.js";
import { meterOf, testsIn } from "../costs.js";
import { MOST_ANSWERS } from "../limits.js";
import type { Guard, Predicate } from "../prolog/code.js";
import type { Program } from "../prolog/program.js";
import { functorText } from "../syntax/messages.js";
import { errorAt, placeOf, type Source, type Spot } from "../syntax/source.js";
import { obstacleIn, oldestOpen } from "./branching.js";
import { Searcher, SLICE } from "./searcher.js";

/** Those still waiting by then are searched whole. */
const MOST_BRANCHES = 16_384;
/** At first it looks after every call, so that even a tiny search shows its obstacle. */
const CLOSE_LOOKS = 200;
const LONG_SLICE = 10_000;

/** Work is in the `test`s of costs.ts. Plain data. */
export interface Trial {
  answers: number;
  inferences: number;
  failures: number;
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

export function trySearch(program: Program, goal: Source): Trial {
  const onEffect = ({ functor }: Predicate): never => {
    const call = `${functorText(functor)} at ${where(searcher.engine.spot)}`;
    throw new SideEffect(`${call} has a side effect, which depends on the order of the search`);
  };
  const searcher: Searcher = new Searcher(program, goal, { onEffect });
  const { engine } = searcher;
  const meter = meterOf(engine);
  const branches: Branch[] = [{ start: 0, handOvers: 0 }];
  const blocked = new Map<string, { guard: Guard; work: number }>();
  let [work, words, looks, wasOpen] = [0, 0, 0, false];
  let longest = branches[0];
  for (const branch of branches) {
    let clock = branch.start;
    if (branch.words) searcher.startBranch(branch.words);
    else searcher.startQuery();
    branch.words = undefined;
    while (searcher.isBusy) {
      const divides = branches.length < MOST_BRANCHES;
      const isClose = ++looks <= CLOSE_LOOKS;
      searcher.advance(isClose ? 1 : divides ? SLICE : LONG_SLICE);
      const done = testsIn(meter());
      work += done;
      clock += done;
      if (searcher.answers.length > MOST_ANSWERS) {
        throw errorAt(
          { source: goal, offset: 0 },
          `this has more than ${grouped(MOST_ANSWERS)} answers.`,
        );
      }
      const isOpen = oldestOpen(engine) !== undefined;
      wasOpen ||= isOpen;
      const guard = isOpen ? undefined : obstacleIn(engine);
      const key = `${guard?.spot?.offset}`;
      if (guard) blocked.set(key, { guard, work: (blocked.get(key)?.work ?? 0) + done });
      const given =
        divides && (!isClose || looks % SLICE === 0) ? searcher.giveBranch() : undefined;
      if (given) branches.push({ words: given, start: clock, handOvers: branch.handOvers + 1 });
      words += given?.length ?? 0;
    }
    if (clock > longest.start) longest = { start: clock, handOvers: branch.handOvers };
  }
  const [worst] = [...blocked.values()].sort((a, b) => b.work - a.work);
  return {
    answers: searcher.answers.length,
    inferences: engine.inferences,
    failures: engine.failures,
    work,
    branches: branches.length,
    span: longest.start,
    handOvers: longest.handOvers,
    meanWords: words / Math.max(1, branches.length - 1),
    refusal: worst && !wasOpen ? describe(worst.guard) : undefined,
    hindrance: worst && worst.work > work / 2 ? describe(worst.guard) : undefined,
  };
}
