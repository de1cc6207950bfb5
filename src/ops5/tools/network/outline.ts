// A surveyed network in the program's own words.

import type { FieldTest } from "../../../rete/matcher.js";
import type { AlphaNode } from "../../../rete/network/alpha.js";
import { sortConditions } from "../../../rete/network/conditions.js";
import type { Node } from "../../../rete/network/node.js";
import { positiveFirst, positiveFirstOrder } from "../../../rete/positive-first.js";
import type { Survey } from "../../../rete/survey.js";
import { clip } from "../../../support/errors.js";
import type { ActiveRule } from "../../run/rule-base.js";
import { isConstantTest, type Rule, type RuleTest } from "../../semantics/rule.js";
import { shown } from "../../syntax/atoms.js";
import { excerpt, testedField } from "../words.js";

/** A run of constant tests without a branch, which is drawn as one box. */
export interface TestBox {
  id: number;
  parent: TestBox | undefined;
  lines: string[];
  passed: number;
}

/** A two-input node, or the end of a rule. */
export interface NodeBox {
  node: Node;
  /** The first rule that has it. */
  rule: ActiveRule;
  /** Where that rule has the condition that it joins, from 0. None at the end of a rule. */
  condition: number | undefined;
  title: string;
  lines: string[];
  left: TestBox | undefined;
  right: TestBox | undefined;
  operations: number;
}

export interface Outline {
  tests: TestBox[];
  nodes: NodeBox[];
}

/** From a rule's first node to its end. */
export function chainOf(survey: Survey, { pattern }: ActiveRule): Node[] {
  const chain: Node[] = [];
  for (let node = survey.ends.get(pattern.id); node; node = node.parent) chain.push(node);
  return chain.reverse();
}

function testText(rule: Rule, condition: number, test: RuleTest): string {
  const field =
    test.field === 0 && isConstantTest(test) ? "" : `${testedField(rule, condition, test.field)} `;
  if (test.kind === "oneOf") return clip(`${field}<< ${test.values.map(shown).join(" ")} >>`, 60);
  const lead = field + (test.predicate === "=" ? "" : `${test.predicate} `);
  if (test.kind === "constant") return lead + shown(test.value);
  if (test.kind === "computed") return lead + excerpt(rule, test.syntax, 60);
  const { binding, name } = test;
  return (
    lead +
    (binding.condition === condition ? testedField(rule, condition, binding.field) : shown(name))
  );
}

class TestTree {
  private readonly texts = new Map<AlphaNode, string>();
  private readonly children = new Map<AlphaNode | undefined, number>();
  private readonly boxes = new Map<AlphaNode, TestBox>();
  private readonly memories = new Set<AlphaNode>();

  /** Takes in the path to one condition's memory. */
  add(last: AlphaNode, texts: string[]): void {
    this.memories.add(last);
    for (let node = last; node.parent && !this.texts.has(node); node = node.parent) {
      this.texts.set(node, texts.pop() ?? "");
      this.children.set(node.parent, (this.children.get(node.parent) ?? 0) + 1);
    }
  }

  /** Call it once all paths are in. */
  boxFor(last: AlphaNode): TestBox {
    const known = this.boxes.get(last);
    if (known) return known;
    const lines = [this.texts.get(last) ?? "any element"];
    let above = last.parent;
    while (above?.parent && !this.memories.has(above) && this.children.get(above) === 1) {
      lines.unshift(this.texts.get(above) ?? "");
      above = above.parent;
    }
    const parent = above?.parent ? this.boxFor(above) : undefined;
    const box = { id: last.id, parent, lines, passed: last.passed };
    this.boxes.set(last, box);
    return box;
  }

  all(): TestBox[] {
    return [...this.boxes.values()];
  }
}

/** The part of the network that some rules use. */
export function outlineOf(survey: Survey, rules: readonly ActiveRule[]): Outline {
  const tree = new TestTree();
  const named = new Map<Node, Omit<NodeBox, "left" | "right">>();
  for (const rule of rules) {
    const pattern = positiveFirst(rule.pattern);
    const writtenAt = positiveFirstOrder(rule.pattern);
    const conditions = sortConditions(pattern);
    const texts = (at: number, tests: readonly FieldTest[]): string[] => {
      const written = rule.rule.conditions[writtenAt[at]].tests;
      return tests.map((test) =>
        testText(rule.rule, writtenAt[at], written[pattern.conditions[at].tests.indexOf(test)]),
      );
    };
    for (const node of chainOf(survey, rule)) {
      if (named.has(node)) continue;
      const { depth, right, parent, negated } = node;
      if (!parent && node.first) tree.add(node.first.source, texts(0, conditions[0].constantTests));
      const box = {
        node,
        rule,
        condition: writtenAt[depth],
        title: rule.rule.label,
        lines: [] as string[],
        operations: node.operations,
      };
      named.set(node, box);
      if (!right) continue;
      tree.add(right.arrivals.source, texts(depth, conditions[depth].constantTests));
      const { className } = rule.rule.conditions[writtenAt[depth]];
      box.title = `${writtenAt[depth] + 1}. ${negated ? "not" : "and"} ${className === undefined ? "element" : shown(className)}`;
      box.lines = texts(depth, conditions[depth].joinTests);
    }
  }
  const nodes = [...named.values()].map((box) => {
    const { parent, first, right } = box.node;
    return {
      ...box,
      left: parent || !first ? undefined : tree.boxFor(first.source),
      right: right && tree.boxFor(right.arrivals.source),
    };
  });
  return { tests: tree.all(), nodes };
}
