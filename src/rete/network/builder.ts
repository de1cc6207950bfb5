import { type RulePattern, specificityOf } from "../matcher.js";
import type { AlphaMemory, AlphaNetwork } from "./alpha.js";
import { joinTestsKey, type SortedCondition, sortConditions } from "./conditions.js";
import type { Kernel } from "./kernel.js";
import { Node, type RightInput, type RuleEnd } from "./node.js";
import type { Selector, Share } from "./share.js";

function selectorsOf(
  share: Share | undefined,
  conditions: SortedCondition[],
): readonly (Selector | undefined)[] {
  if (share?.split.kind !== "store-once") return share?.split.selectors ?? [];
  // A negation must see its whole right memory, so only the left one is divided.
  return conditions.length === 1 || conditions[1].negated ? ["mixed-tag"] : [];
}

function endOf(rule: RulePattern): RuleEnd {
  const positives = rule.written?.positions.filter((_, at) => !rule.conditions[at].negated) ?? [];
  const places = positives.map((position) => positives.filter((other) => other < position).length);
  return { id: rule.id, specificity: specificityOf(rule), places };
}

/** Adds rules to a network and takes them out, sharing nodes where it can. */
export class Builder {
  /** The last node of each rule. */
  readonly ends: Map<number, Node> = new Map();
  /** By id. */
  readonly nodes: Map<number, Node> = new Map();
  private readonly shared = new Map<string, Node>();
  private nextId = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly alpha: AlphaNetwork,
    private readonly hashed: boolean,
    private readonly firstReview: number,
    private readonly onNode: (node: Node) => void,
  ) {}

  /** Each rule holds the memories of all its conditions, whichever nodes it shares. */
  add(rule: RulePattern, share?: Share): Node {
    const { alpha, firstReview } = this;
    const lead = rule.written?.positions.indexOf(0) ?? 0;
    const conditions = sortConditions(rule);
    const selectors = selectorsOf(share, conditions);
    const firstNew = this.nextId;
    // A rule of negations alone starts from the match of nothing.
    const first = conditions[0].negated
      ? undefined
      : alpha.hold(conditions[0].constantTests, selectors[0], share);
    let parent: Node | undefined;
    for (let position = first ? 1 : 0; position < conditions.length; position++) {
      const condition = conditions[position];
      const { negated, constantTests, joinTests, equalities } = condition;
      const isTwinTop = position === 1 && share?.split.kind === "store-once" && !negated;
      const arrivals = alpha.hold(constantTests, selectors[position], share);
      const stored = isTwinTop ? alpha.hold(constantTests, "mixed-tag", share) : arrivals;
      // Tokens carry the tag by which MEA goes, so rules that take it elsewhere share nothing.
      const left = parent ? parent.id : `first${first?.source.id}/${lead}`;
      const key = `${left} ${negated} ${stored.source.id} ${isTwinTop} ${joinTestsKey(joinTests)}`;
      let node = this.shared.get(key);
      if (!node) {
        const keyTests = joinTests.slice(0, this.hashed ? equalities : 0);
        const keyFields = keyTests.map(({ field }) => field);
        const byValue = keyTests.some(({ kind }) => kind === "computed");
        const index = keyFields.length > 0 ? stored.holdIndex(keyFields, byValue) : undefined;
        const twin = isTwinTop ? alpha.ownership("mixed-tag", share) : 0;
        const right = { condition, arrivals, stored, index, twin, firstReview };
        node = this.makeNode(key, first, parent, right, position === lead + 1);
        this.shared.set(key, node);
      }
      node.users++;
      parent = node;
    }
    const end = this.makeNode("", first, parent, endOf(rule), conditions.length === lead + 1);
    this.ends.set(rule.id, end);
    this.kernel.calls.catchUp((this.nodes.get(firstNew) as Node).address);
    return end;
  }

  remove(rule: number): void {
    const end = this.ends.get(rule);
    this.ends.delete(rule);
    if (end) this.drop(end);
  }

  /** Frees all that leads to this end and to no other. */
  drop(end: Node): void {
    const { alpha } = this;
    for (let node: Node | undefined = end; node; node = node.parent) {
      const { right } = node;
      if (node.children.length === 0) {
        node.drop();
        this.nodes.delete(node.id);
        this.shared.delete(node.key);
        if (right?.index) right.stored.releaseIndex(right.index);
      }
      if (!right) continue;
      node.users--;
      alpha.release(right.arrivals);
      if (right.stored !== right.arrivals) alpha.release(right.stored);
    }
    if (end.first) alpha.release(end.first);
  }

  private makeNode(
    key: string,
    first: AlphaMemory | undefined,
    parent: Node | undefined,
    role: RightInput | RuleEnd,
    followsLead: boolean,
  ): Node {
    const node = new Node(this.kernel, this.nextId++, key, first, parent, role, followsLead);
    this.nodes.set(node.id, node);
    this.onNode(node);
    return node;
  }
}
