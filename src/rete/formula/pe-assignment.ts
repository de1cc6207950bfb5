// What each PE holds under a static scheme. It follows from the rules' text, not from any run.

import { sumOf } from "../../support/statistics.js";
import type { Planner } from "../partition/planner.js";
import type { Profile, RuleProfile } from "./profile.js";

/** A PE's part in a subnet. */
export interface Holder {
  pe: number;
  /** Which copy it has, and of how many. */
  copy: number;
  copies: number;
  /** The share of the subnet's work that lies on the paths of its rules: 1, but under `rule`. */
  share: number;
}

/** What an element of one kind costs each PE before any join. */
interface Intake {
  tests: Float64Array;
  tokens: Float64Array;
}

export interface PeAssignment {
  pes: number;
  /** By subnet. */
  holders: Map<number, Holder[]>;
  /** By kind of element. */
  intakes: Intake[];
}

/** For each memory of the whole network, the share of its elements in each list that a PE keeps. */
type Lists = Map<number, Map<string, number>>;

function addLists(lists: Lists, rule: RuleProfile, copy: number, copies: number): void {
  const keep = (memory: number, name: string, divided: boolean): void => {
    const kept = lists.get(memory) ?? new Map<string, number>();
    kept.set(divided ? `${name} ${copy}` : name, divided ? 1 / copies : 1);
    lists.set(memory, kept);
  };
  const dividedAt = copies === 1 ? -1 : rule.pattern.conditions[1]?.negated === false ? 1 : 0;
  for (const [at, { memory, index }] of rule.conditions.entries()) {
    // At the top node's right, a copy sees every arrival and stores its own share besides.
    if (at !== dividedAt || at === 1) keep(memory, "all", false);
    if (at === dividedAt) keep(memory, "all", true);
    if (index !== undefined) keep(memory, `index ${index}`, at === dividedAt);
  }
}

function intakesOf({ kinds }: Profile, listsOfPe: readonly Lists[]): Intake[] {
  return kinds.map(({ tests, memories }) => {
    const intake = {
      tests: new Float64Array(listsOfPe.length),
      tokens: new Float64Array(listsOfPe.length),
    };
    for (const [pe, lists] of listsOfPe.entries()) {
      if (lists.size === 0) continue;
      const held = memories.flatMap((memory) => lists.get(memory) ?? []);
      const shares = held.flatMap((kept) => [...kept.values()]);
      const ownerTests = shares.filter((share) => share < 1).length;
      const heldShare = memories.length > 0 ? held.length / memories.length : 1;
      // Every PE looks up the class, and the further tests go with the memories.
      intake.tests[pe] = 1 + (tests - 1) * heldShare + ownerTests;
      intake.tokens[pe] = sumOf(shares);
    }
    return intake;
  });
}

export function assignmentOf(profile: Profile, planner: Planner, pes: number): PeAssignment {
  const placements = planner.place(profile.rules.map(({ pattern }) => pattern));
  const workOfSubnet = new Float64Array(profile.nodes.length);
  for (const { subnet, work } of profile.nodes) workOfSubnet[subnet] += work;
  const parts = Array.from({ length: pes }, () => ({
    lists: new Map() as Lists,
    nodes: new Set<number>(),
    holders: new Map<number, Holder>(),
  }));
  const holders = new Map<number, Holder[]>();
  for (const rule of profile.rules) {
    const placed = placements.get(rule.pattern.id)?.pes ?? [0];
    const [subnet] = rule.nodes;
    if (!holders.has(subnet)) holders.set(subnet, []);
    for (const [copy, pe] of placed.entries()) {
      const part = parts[pe];
      addLists(part.lists, rule, copy, placed.length);
      const holder = part.holders.get(subnet) ?? { pe, copy, copies: placed.length, share: 0 };
      if (!part.holders.has(subnet)) holders.get(subnet)?.push(holder);
      part.holders.set(subnet, holder);
      for (const node of rule.nodes) {
        if (!part.nodes.has(node)) holder.share += profile.nodes[node].work / workOfSubnet[subnet];
        part.nodes.add(node);
      }
      holder.share ||= 0;
    }
  }
  const lists = parts.map((part) => part.lists);
  return { pes, holders, intakes: intakesOf(profile, lists) };
}
