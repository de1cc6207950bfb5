import type { RulePattern } from "../matcher.js";
import type { AlphaNetwork } from "./alpha.js";
import { joinTestsKey, type SortedCondition, sortConditions } from "./conditions.js";
import type { Kernel } from "./kernel.js";
import { Node, type RightInput, rankOfRule } from "./node.js";
import type { Selector, Share } from "./share.js";

function selectorsOf(
  share: Share | undefined,
  conditions: SortedCondition[],
): readonly (Selector | undefined)[] {
  if (share?.split.kind !== "twin") return share?.split.selectors ?? [];
  // A negation must see its whole right memory, so only the left one is divided.
  return conditions.length === 1 || conditions[1].negated ? ["mixed-tag"] : [];
}

/** Adds rules to a network and takes them out, sharing nodes where it can. */
export class Builder {
  /** The last node of each rule. */
  readonly ends: Map<number, Node> = new Map();
  private readonly shared = new Map<string, Node>();

  constructor(
    private readonly kernel: Kernel,
    private readonly alpha: AlphaNetwork,
    private readonly nodes: Node[],
    private readonly hashed: boolean,
  ) {}

  add(rule: RulePattern, share?: Share): void {
    const { kernel, alpha, nodes } = this;
    const conditions = sortConditions(rule);
    const selectors = selectorsOf(share, conditions);
    const firstNew = nodes.length;
    const first = alpha.memoryFor(conditions[0].constantTests, selectors[0], share);
    let parent: Node | undefined;
    for (let position = 1; position < conditions.length; position++) {
      const condition = conditions[position];
      const { negated, constantTests, joinTests, equalities } = condition;
      const isTwinTop = position === 1 && share?.split.kind === "twin" && !negated;
      const arrivals = alpha.memoryFor(constantTests, selectors[position], share);
      const stored = isTwinTop ? alpha.memoryFor(constantTests, "mixed-tag", share) : arrivals;
      const left = parent ? parent.id : `first${first.source.id}`;
      const key = `${left} ${negated} ${stored.source.id} ${isTwinTop} ${joinTestsKey(joinTests)}`;
      let node = this.shared.get(key);
      if (!node) {
        const keyFields = joinTests
          .slice(0, this.hashed ? equalities : 0)
          .map(({ field }) => field);
        const index = keyFields.length > 0 ? stored.indexOn(keyFields) : 0;
        const twin = isTwinTop ? alpha.ownership("mixed-tag", share) : 0;
        const right: RightInput = { condition, arrivals, stored, index, twin };
        node = new Node(kernel, nodes.length, key, first, parent, right);
        nodes.push(node);
        this.shared.set(key, node);
      }
      parent = node;
    }
    const end = new Node(kernel, nodes.length, "", first, parent, rankOfRule(rule));
    nodes.push(end);
    this.ends.set(rule.id, end);
    kernel.calls.catchUp(nodes[firstNew].address);
  }

  remove(rule: number): void {
    let node = this.ends.get(rule);
    this.ends.delete(rule);
    for (; node && node.children.length === 0; node = node.parent) {
      this.kernel.calls.dropNode(node.address);
      node.parent?.children.splice(node.parent.children.indexOf(node), 1);
      this.shared.delete(node.key);
    }
  }
}
