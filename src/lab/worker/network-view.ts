// The network as the page draws it: that of `twinlab network`, at the present moment.
import { passes } from "../../ops5/run/naive.js";
import type { ActiveRule } from "../../ops5/run/rule-base.js";
import { type NodeBox, outlineOf, type TestBox } from "../../ops5/tools/network/outline.js";
import { selectRules } from "../../ops5/tools/network/selection.js";
import { summarize } from "../../ops5/tools/network/summary.js";
import type { AlphaMemory } from "../../rete/network/alpha.js";
import type { Survey } from "../../rete/survey.js";
import { counted, grouped } from "../../support/phrases.js";
import { maxOf } from "../../support/statistics.js";
import type { Attempt } from "./attempt.js";

const READABLE_NODES = 48;

/** The heaviest rules that fit, the one that fired last, or one by its name. */
export type Shown = { kind: "heaviest" } | { kind: "last" } | { kind: "named"; name: string };

export interface Box {
  id: string;
  kind: "tests" | "join" | "negation" | "rule";
  title: string;
  lines: string[];
  /** What it holds now, and what it has done. */
  figures: string;
  /** Whether a change by the last firing reached it. */
  isLit: boolean;
  /** From 0 to 1, for the heaviest. */
  heat: number;
  shares: [pe: number, operations: number][];
  /** The name of the rule that ends here. */
  rule?: string;
}

export interface NetworkView {
  boxes: Box[];
  edges: { from: string; to: string; isRight: boolean }[];
  summary: string[];
  /** Each PE's operations. */
  loads: number[];
}

function chosenRules(
  { lastFiring }: Attempt,
  survey: Survey,
  rules: ActiveRule[],
  shown: Shown,
): ActiveRule[] {
  const name = shown.kind === "named" ? shown.name : lastFiring?.rule.rule.name;
  const one = shown.kind === "heaviest" ? undefined : rules.find(({ rule }) => rule.name === name);
  return one ? [one] : selectRules(survey, rules, { mostNodes: READABLE_NODES });
}

function memoriesOf(nodes: readonly NodeBox[]): Map<TestBox, AlphaMemory> {
  const memories = new Map<TestBox, AlphaMemory>();
  for (const { node, left, right } of nodes) {
    if (left && node.first) memories.set(left, node.first);
    if (right && node.right) memories.set(right, node.right.arrivals);
  }
  return memories;
}

function litTests(
  { engine, lastFiring }: Attempt,
  memories: Map<TestBox, AlphaMemory>,
): Set<TestBox> {
  const { store } = engine.runtime;
  const lit = new Set<TestBox>();
  for (const [box, { tests }] of memories) {
    const takes = (change: number): boolean =>
      tests.every((test) => passes(store, test, Math.abs(change), []));
    if (!lastFiring?.changes.some(takes)) continue;
    for (let above: TestBox | undefined = box; above; above = above.parent) lit.add(above);
  }
  return lit;
}

export function networkView(attempt: Attempt, shown: Shown): NetworkView {
  const { engine, survey, activeIn } = attempt;
  if (!survey || engine.isBroken) {
    const why =
      "This program makes too many partial matches to be drawn, so it runs with its joins put off.";
    return { boxes: [], edges: [], summary: [why], loads: [] };
  }
  survey.endCycle();
  const rules = engine.runtime.rules.all();
  const { lines, pes } = summarize(
    survey,
    outlineOf(survey, rules),
    engine.cycles,
    attempt.describePartition(),
  );
  const chosen = chosenRules(attempt, survey, rules, shown);
  if (chosen.length < rules.length)
    lines.unshift(`Drawn: ${chosen.length} of ${counted(rules.length, "rule")}.`);
  const { tests, nodes } = outlineOf(survey, chosen);
  const memories = memoriesOf(nodes);
  const lit = litTests(attempt, memories);
  const heaviest = Math.max(
    1,
    maxOf(nodes, ({ operations }) => operations),
  );

  const testBox = (box: TestBox): Box => {
    const held = memories.get(box)?.size;
    const figures = `${held === undefined ? "" : `holds ${grouped(held)} · `}${grouped(box.passed)} passed`;
    const [title, ...rest] = box.lines;
    return {
      id: `t${box.id}`,
      kind: "tests",
      title,
      lines: rest,
      figures,
      isLit: lit.has(box),
      heat: 0,
      shares: [],
    };
  };
  const nodeBox = ({ node, rule, right, title, lines: tested, operations }: NodeBox): Box => {
    const joinKind = node.negated ? "negation" : "join";
    const held = node.right ? counted(node.held, "token") : counted(node.held, "match", "matches");
    return {
      id: `n${node.id}`,
      kind: node.right ? joinKind : "rule",
      title,
      lines: tested,
      figures: `${held} · ${node.right ? counted(operations, "op") : `fired ${grouped(rule.firings)}`}`,
      isLit: activeIn[node.id] === engine.cycles || (right !== undefined && lit.has(right)),
      heat: Math.sqrt(operations / heaviest),
      shares: [...survey.sharesOf(node)],
      rule: node.right ? undefined : rule.rule.name,
    };
  };
  const edge = (from: string | undefined, to: string, isRight: boolean): NetworkView["edges"] =>
    from === undefined ? [] : [{ from, to, isRight }];
  return {
    boxes: [...tests.map(testBox), ...nodes.map(nodeBox)],
    edges: [
      ...tests.flatMap(({ id, parent }) => edge(parent && `t${parent.id}`, `t${id}`, true)),
      ...nodes.flatMap(({ node: { id, parent }, left, right }) => [
        ...edge(parent ? `n${parent.id}` : left && `t${left.id}`, `n${id}`, false),
        ...edge(right && `t${right.id}`, `n${id}`, true),
      ]),
    ],
    summary: lines,
    loads: pes.map(({ operations }) => operations),
  };
}
