// What the four kinds of shared memory have in common, and what each must say of itself.
import type { Machine } from "../machine.js";
import { MICROSECONDS, type NumberRule, type NumberRules, TINY } from "../numbers.js";
import { OPERATIONS, type Operation, SHARING_OPERATIONS } from "../port.js";
import { type Layout, latencyOf, type Traffic } from "./layout.js";

export type Numbers = Machine["numbers"];

export interface Design {
  readonly numbers: NumberRules;
  layout(numbers: Numbers): Layout;
  /** For one whose PEs keep what they have read: how many accesses' worth. */
  cacheEntries?(numbers: Numbers): number;
}

/** The names of the counters. */
export const COUNTED = {
  reads: "memory.reads",
  writes: "memory.writes",
  waited: "memory.waited",
  hits: "cache.hits",
  lookups: "cache.lookups",
} as const;

export const WORD_BITS = 32;

// Counted from the same plain interpreter as the operations' instructions. Elements, tokens, nodes
// and weights are shared; code, stacks and partial sums are a PE's own.
const WORDS: Partial<Record<Operation, [reads: number, writes: number, why: string]>> = {
  change: [4, 2, "read its class and links, and link or unlink it"],
  test: [1, 0, "read one field of the element"],
  activation: [4, 0, "read the node, its memory's head and the values to test"],
  comparison: [2, 0, "read a link and a field"],
  token: [2, 4, "read two links, and write a parent, an element and two links"],
  ranking: [4, 0, "read two time tags of each candidate"],
  action: [8, 8, "read the bound values, and write an element of eight fields"],
  load: [0.25, 0.05, "one in four is of shared data, and few of those are stores"],
};

function wordRules(): NumberRules {
  const operations = OPERATIONS.filter((one) => !SHARING_OPERATIONS.includes(one));
  const rules = operations.flatMap((operation) => {
    const [reads, writes, why] = WORDS[operation] ?? [0, 0, "its operands are in registers"];
    const rule = (verb: string, count: number): NumberRule => ({
      unit: "words",
      meaning: `shared words ${verb} by one ${operation}`,
      most: 1e6,
      otherwise: [count, why],
    });
    return [
      [`reads.${operation}`, rule("read", reads)],
      [`writes.${operation}`, rule("written", writes)],
    ];
  });
  return Object.fromEntries(rules);
}

export const duration = (meaning: string): NumberRule => ({
  unit: MICROSECONDS,
  meaning,
  least: TINY,
  most: 1e6,
});

const count = (unit: string, meaning: string, value: number, why: string): NumberRule => ({
  unit,
  meaning,
  most: 1e6,
  otherwise: [value, why],
});

export const COMMON_NUMBERS: NumberRules = {
  "access.bits": {
    unit: "bits",
    meaning: "what one access moves",
    least: 1,
    most: 4096,
    whole: true,
  },
  "access.setup": count(MICROSECONDS, "a PE's own time for each access", 0, "none was published"),
  "access.sample": {
    unit: "accesses",
    meaning: "of each busy PE, played one by one before the simulation may skip ahead",
    least: 8,
    whole: true,
    otherwise: [32, "a trade of accuracy for time; 1e15 plays every access"],
  },
  "message.header": count(
    "words",
    "what a message has beside its data",
    2,
    "sender, tag and length",
  ),
  "lock.reads": count("words", "read under the lock, to queue a message", 2, "the lock and a tail"),
  "lock.writes": count("words", "written under that lock", 3, "a link, the tail and the lock"),
  "lock.spin": count(
    "instructions",
    "between a waiter's tries at the lock, or 0 if hardware tells it its turn",
    0,
    "waiters are told their turn",
  ),
  ...wordRules(),
};

export const secondsOf = (numbers: Numbers, name: string): number => numbers[name].value * 1e-6;

/** Turns counts of words into accesses, and those into their time on an idle memory. */
export class AccessCosts {
  readonly layout: Layout;
  readonly perWord: number;
  /** The PE's own time for an access. A hit in its cache takes only this. */
  readonly setup: number;
  readonly read: number;
  readonly write: number;

  constructor(
    design: Design,
    private readonly numbers: Numbers,
  ) {
    this.layout = design.layout(numbers);
    this.perWord = WORD_BITS / numbers["access.bits"].value;
    this.setup = secondsOf(numbers, "access.setup");
    this.read = this.setup + latencyOf(this.layout, { reads: 1, writes: 0 });
    this.write = this.setup + latencyOf(this.layout, { reads: 0, writes: 1 });
  }

  assumed(operation: Operation): Traffic {
    const accesses = (name: string): number => (this.numbers[name]?.value ?? 0) * this.perWord;
    return { reads: accesses(`reads.${operation}`), writes: accesses(`writes.${operation}`) };
  }

  seconds(reads: number, writes: number): number {
    return reads * this.read + writes * this.write;
  }
}
