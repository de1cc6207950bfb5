import type { ElementStore } from "../elements.js";
import type { Instantiation, Refraction, Strategy } from "../matcher.js";
import type { RuleRank } from "../network/node.js";
import { compareRanks, Rank } from "../network/rank.js";

/** An instantiation as a message, with all that ranking it needs. Empty if the PE has none. */
export type Candidate = Int32Array;

const PE = 0;
const RULE = 1;
const SPECIFICITY = 2;
/** An element and its time tag for each positive condition. */
const MATCHES = 3;

export const NO_CANDIDATE: Candidate = new Int32Array(0);

export function candidateFor(
  pe: number,
  { id, specificity }: RuleRank,
  { elements }: Instantiation,
  store: ElementStore,
): Candidate {
  const candidate = new Int32Array(MATCHES + 2 * elements.length);
  candidate[PE] = pe;
  candidate[RULE] = id;
  candidate[SPECIFICITY] = specificity;
  for (let index = 0; index < elements.length; index++) {
    candidate[MATCHES + 2 * index] = elements[index];
    candidate[MATCHES + 2 * index + 1] = store.tagOf(elements[index]);
  }
  return candidate;
}

export const peOf = (candidate: Candidate): number => candidate[PE];
export const ruleOf = (candidate: Candidate): number => candidate[RULE];

export function instantiationOf(candidate: Candidate): Instantiation {
  const elements: number[] = [];
  for (let at = MATCHES; at < candidate.length; at += 2) elements.push(candidate[at]);
  return { rule: candidate[RULE], elements };
}

/** Many in one message, each after its length. */
export function pack(candidates: readonly Candidate[]): Int32Array {
  const packed = new Int32Array(candidates.reduce((sum, { length }) => sum + 1 + length, 0));
  let end = 0;
  for (const candidate of candidates) {
    packed[end++] = candidate.length;
    packed.set(candidate, end);
    end += candidate.length;
  }
  return packed;
}

export function unpack(packed: Int32Array): Candidate[] {
  const candidates: Candidate[] = [];
  for (let at = 0; at < packed.length; at += 1 + packed[at]) {
    candidates.push(packed.subarray(at + 1, at + 1 + packed[at]));
  }
  return candidates;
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

function fill(rank: Rank, candidate: Candidate): Rank {
  rank.rule.id = candidate[RULE];
  rank.rule.specificity = candidate[SPECIFICITY];
  rank.count = 0;
  for (let at = candidate.length - 1; at > MATCHES; at -= 2) rank.prepend(candidate[at]);
  return rank;
}

/** Conflict resolution between PEs. */
export class CandidateOrder {
  strategy: Strategy = "lex";
  private readonly first = new Rank();
  private readonly second = new Rank();

  /** Positive if `a` fires before `b`. */
  compare(a: Candidate, b: Candidate): number {
    if (a.length === 0 || b.length === 0) return a.length - b.length;
    return compareRanks(fill(this.first, a), fill(this.second, b), this.strategy);
  }

  better(a: Candidate, b: Candidate): Candidate {
    return this.compare(a, b) >= 0 ? a : b;
  }
}
