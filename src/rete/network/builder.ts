import type { ElementId, ElementStore } from "../elements.js";
import type { RulePattern } from "../matcher.js";
import { AlphaMemory, type AlphaNetwork, type AlphaNode, type AlphaTest } from "./alpha.js";
import { NONE } from "./arena.js";
import { joinTestsKey, type SortedCondition, sortConditions } from "./conditions.js";
import { Backlog, MOST_POSITIVES_PUT_OFF } from "./deferral.js";
import { Node, type RightInput, rankOfRule } from "./node.js";
import type { RightMemories, RightMemory } from "./right-memory.js";
import type { Selector, Share } from "./share.js";
import type { TokenFlow } from "./token-flow.js";
import { ELEMENT, PARENT } from "./tokens.js";

function selectorsOf(
  { split }: Share,
  conditions: SortedCondition[],
): readonly (Selector | undefined)[] {
  if (split.kind === "filter") return split.selectors;
  // A negation must see its whole right memory, so only the left one is divided.
  return conditions.length === 1 || conditions[1].negated ? ["mixed-tag"] : [];
}

/** Adds rules to a network and takes them out, sharing nodes where it can. */
export class Builder {
  /** The last node of each rule. */
  readonly ends: Map<number, Node> = new Map();
  /** Holds every element, for the rules that come later. */
  readonly everything: AlphaMemory;
  private readonly shared = new Map<string, Node>();

  constructor(
    private readonly store: ElementStore,
    private readonly alpha: AlphaNetwork,
    private readonly memories: RightMemories,
    private readonly flow: TokenFlow,
    private readonly nodes: Node[],
    private readonly style: { hashed: boolean; lazy: boolean },
  ) {
    this.everything = new AlphaMemory(alpha.root, memories.create([]));
    alpha.root.memory = this.everything;
  }

  add(rule: RulePattern, share?: Share): void {
    const conditions = sortConditions(rule);
    const selectors = share ? selectorsOf(share, conditions) : [];
    const memoryOf = (position: number, selector: Selector | undefined): AlphaMemory => {
      const tests: AlphaTest[] = [...conditions[position].constantTests];
      if (share && selector) {
        tests.push({ kind: "owner", selector, copy: share.copy, copies: share.copies });
      }
      return this.alphaMemory(this.alpha.nodeFor(tests));
    };

    const firstNew = this.nodes.length;
    const first = memoryOf(0, selectors[0]);
    let parent: Node | undefined;
    for (let position = 1; position < conditions.length; position++) {
      const condition = conditions[position];
      const isTwinTop = position === 1 && share?.split.kind === "twin" && !condition.negated;
      const arrivals = memoryOf(position, selectors[position]);
      const stored = isTwinTop ? memoryOf(position, "mixed-tag") : arrivals;
      const key = [
        parent ? parent.id : `first${first.source.id}`,
        `${condition.negated ? "-" : ""}${stored.source.id}/${arrivals.source.id}`,
        joinTestsKey(condition.joinTests),
      ].join();
      let node = this.shared.get(key);
      if (!node) {
        const memory = this.rightMemory(stored, condition);
        const twin = isTwinTop ? share : undefined;
        const right: RightInput = { condition, arrivals, stored, memory, twin };
        node = this.attach(new Node(this.nodes.length, key, first, parent, right, undefined));
        this.shared.set(key, node);
      }
      parent = node;
    }
    const end = new Node(this.nodes.length, "", first, parent, undefined, rankOfRule(rule));
    this.ends.set(rule.id, this.attach(end));
    this.catchUp(this.nodes[firstNew]);
  }

  remove(rule: number): void {
    let node = this.ends.get(rule);
    this.ends.delete(rule);
    for (; node && node.children.length === 0; node = node.parent) {
      for (const token of this.tokensAt(node)) this.flow.delete(token);
      const siblings = node.parent?.children ?? node.first.heads;
      siblings.splice(siblings.indexOf(node), 1);
      this.shared.delete(node.key);
    }
    this.forgetRoutes(node);
  }

  tokensAt(node: Node): number[] {
    return this.flow.tokens.at(node, this.membersOf(node.first));
  }

  membersOf({ members }: AlphaMemory): ElementId[] {
    return this.memories.elementsOf(members);
  }

  private attach(node: Node): Node {
    this.nodes.push(node);
    (node.parent?.children ?? node.first.heads).push(node);
    // TWIN gives a pair to the copy that stored the earlier arrival, so its top node cannot wait.
    const mayWait = node.right && !node.right.twin && node.positives <= MOST_POSITIVES_PUT_OFF;
    if (this.style.lazy && mayWait) node.backlog = new Backlog(node, this.flow.order);
    return node;
  }

  /** Gives a rule's first new node the tokens that it would have had. */
  private catchUp(node: Node): void {
    this.forgetRoutes(node.parent);
    if (node.first.members.buckets.count === 0) return;
    if (!node.parent) {
      for (const element of this.membersOf(node.first)) this.flow.send(node, NONE, element);
      return;
    }
    for (const token of this.tokensAt(node.parent.children[0])) {
      const cells = this.flow.tokens.arena.cells;
      this.flow.send(node, cells[token + PARENT], cells[token + ELEMENT]);
    }
  }

  private forgetRoutes(lowest: Node | undefined): void {
    for (let node = lowest; node; node = node.parent) {
      if (node.backlog) node.backlog.routes = undefined;
    }
  }

  private alphaMemory(node: AlphaNode): AlphaMemory {
    if (node.memory) return node.memory;
    let above = node.parent;
    while (above && !above.memory) above = above.parent;
    const memory = new AlphaMemory(node, this.memories.create([]));
    for (const element of this.membersOf(above?.memory ?? this.everything)) {
      if (!this.alpha.reaches(node, element)) continue;
      this.memories.insert(memory.members, element);
      memory.newestTag = Math.max(memory.newestTag, this.store.tagOf(element));
    }
    node.memory = memory;
    return memory;
  }

  private rightMemory(source: AlphaMemory, condition: SortedCondition): RightMemory {
    if (!this.style.hashed || condition.equalities === 0) return source.members;
    const fields = condition.joinTests.slice(0, condition.equalities).map(({ field }) => field);
    const existing = source.indexes.find(({ keyFields }) => keyFields.join() === fields.join());
    if (existing) return existing;
    const memory = this.memories.create(fields);
    source.indexes.push(memory);
    if (this.style.lazy) memory.awake = false;
    else this.memories.wake(memory, source.members);
    return memory;
  }
}
