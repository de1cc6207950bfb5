// Chooses the rules to draw, since a picture of thousands of nodes shows nothing.
import type { Survey } from "../../../rete/survey.js";
import { clip, UsageError } from "../../../support/errors.js";
import { didYouMean } from "../../../support/spelling.js";
import { sumOf } from "../../../support/statistics.js";
import type { ActiveRule } from "../../run/rule-base.js";
import { shown } from "../../syntax/atoms.js";
import { chainOf } from "./outline.js";

interface Selection {
  /** Names, in which * stands for anything. */
  rules?: readonly string[];
  /** Only so many of the heaviest. */
  top?: number;
  /** The heaviest rules that fit in so many nodes, and at least one. */
  mostNodes?: number;
}

function named(rules: readonly ActiveRule[], patterns: readonly string[]): ActiveRule[] {
  const chosen = patterns.flatMap((pattern) => {
    const literal = pattern.replace(/^\|(.*)\|$/, "$1").replace(/[\\^$.+?()[\]{}|]/g, "\\$&");
    const matcher = new RegExp(`^${literal.replace(/\*+/g, ".*")}$`, "is");
    const found = rules.filter(({ rule }) => matcher.test(rule.name));
    if (found.length > 0) return found;
    const hint = didYouMean(
      pattern,
      rules.map(({ rule }) => shown(rule.name)),
    );
    throw new UsageError(`No rule is named ${clip(pattern)}.${hint}`);
  });
  return [...new Set(chosen)];
}

/** A rule's weight is the work of all the nodes on its way, shared or not. In the program's order. */
export function selectRules(
  survey: Survey,
  all: readonly ActiveRule[],
  { rules: patterns, top, mostNodes = Number.POSITIVE_INFINITY }: Selection,
): ActiveRule[] {
  const weighed = (patterns ? named(all, patterns) : all).map((rule) => {
    const chain = chainOf(survey, rule);
    return { rule, chain, weight: sumOf(chain, (node) => node.operations) };
  });
  const nodes = new Set<object>();
  const chosen: ActiveRule[] = [];
  for (const { rule, chain } of weighed.sort((a, b) => b.weight - a.weight).slice(0, top)) {
    for (const node of chain) nodes.add(node);
    if (nodes.size > mostNodes && chosen.length > 0) break;
    chosen.push(rule);
  }
  return chosen.sort((a, b) => a.pattern.id - b.pattern.id);
}
