import type { ElementStore } from "../elements.js";
import type { Instantiation, Refraction, Strategy } from "../matcher.js";
import type { RuleRank } from "../network/node.js";
import { compareRanks, Rank } from "../network/rank.js";

/** An instantiation as a message, with all that ranking it needs. Empty if the PE has none. */
export type Nomination = Int32Array;

const PE = 0;
const RULE = 1;
const SPECIFICITY = 2;
/** An element and its time tag for each positive condition. */
const MATCHES = 3;

export const NO_NOMINATION: Nomination = new Int32Array(0);

export function nominate(
  pe: number,
  { id, specificity }: RuleRank,
  { elements }: Instantiation,
  store: ElementStore,
): Nomination {
  const nomination = new Int32Array(MATCHES + 2 * elements.length);
  nomination[PE] = pe;
  nomination[RULE] = id;
  nomination[SPECIFICITY] = specificity;
  for (let index = 0; index < elements.length; index++) {
    nomination[MATCHES + 2 * index] = elements[index];
    nomination[MATCHES + 2 * index + 1] = store.tagOf(elements[index]);
  }
  return nomination;
}

export const nominator = (nomination: Nomination): number => nomination[PE];
export const nominatedRule = (nomination: Nomination): number => nomination[RULE];

export function nominated(nomination: Nomination): Instantiation {
  const elements: number[] = [];
  for (let at = MATCHES; at < nomination.length; at += 2) elements.push(nomination[at]);
  return { rule: nomination[RULE], elements };
}

/** Many in one message, each after its length. */
export function pack(nominations: readonly Nomination[]): Int32Array {
  const packed = new Int32Array(nominations.reduce((sum, { length }) => sum + 1 + length, 0));
  let end = 0;
  for (const nomination of nominations) {
    packed[end++] = nomination.length;
    packed.set(nomination, end);
    end += nomination.length;
  }
  return packed;
}

export function unpack(packed: Int32Array): Nomination[] {
  const nominations: Nomination[] = [];
  for (let at = 0; at < packed.length; at += 1 + packed[at]) {
    nominations.push(packed.subarray(at + 1, at + 1 + packed[at]));
  }
  return nominations;
}

/** A refraction as a list of messages, each a loss's age, change, rule and elements. */
export function listRefraction({ fired, losses }: Refraction): Int32Array[] {
  const all = [...fired.map((one) => ({ ...one, age: 0, change: 0 })), ...losses];
  return all.map(({ age, change, rule, elements }) =>
    Int32Array.of(age, change, rule, ...elements),
  );
}

export function readRefraction(list: readonly Int32Array[]): Refraction {
  const all = list.map(([age, change, rule, ...elements]) => ({ age, change, rule, elements }));
  return {
    fired: all
      .filter(({ change }) => change === 0)
      .map(({ rule, elements }) => ({ rule, elements })),
    losses: all.filter(({ change }) => change !== 0),
  };
}

function fill(rank: Rank, nomination: Nomination): Rank {
  rank.rule.id = nomination[RULE];
  rank.rule.specificity = nomination[SPECIFICITY];
  rank.count = 0;
  for (let at = nomination.length - 1; at > MATCHES; at -= 2) rank.prepend(nomination[at]);
  return rank;
}

/** Conflict resolution between PEs. */
export class Referee {
  strategy: Strategy = "lex";
  private readonly first = new Rank();
  private readonly second = new Rank();

  /** Positive if `a` fires before `b`. */
  compare(a: Nomination, b: Nomination): number {
    if (a.length === 0 || b.length === 0) return a.length - b.length;
    return compareRanks(fill(this.first, a), fill(this.second, b), this.strategy);
  }

  better(a: Nomination, b: Nomination): Nomination {
    return this.compare(a, b) >= 0 ? a : b;
  }
}
