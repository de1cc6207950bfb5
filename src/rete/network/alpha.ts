import type { Code } from "../codes.js";
import { type ElementId, type ElementStore, fieldIn } from "../elements.js";
import type { FieldTest } from "../matcher.js";
import { constantTestKey, lookupValues } from "./conditions.js";
import { objectList } from "./lists.js";
import type { Node } from "./node.js";
import { holds, PREDICATES } from "./predicates.js";
import type { RightMemory } from "./right-memory.js";
import { ownerOf, type Selector } from "./share.js";
import type { Work } from "./work.js";

/** Lets through the elements that belong to one copy. */
export interface OwnerTest {
  kind: "owner";
  selector: Selector;
  copy: number;
  copies: number;
}

export type AlphaTest = FieldTest | OwnerTest;

/** The elements that pass one condition's constant tests, and the nodes that want them. */
export class AlphaMemory {
  /** Nodes that take these elements as their rule's first condition. */
  readonly heads: Node[] = objectList();
  /** Nodes that take them on the right and may have tokens on the left. The others need no call. */
  readonly linked: Node[] = objectList();
  /** The same elements again, hashed on each join key in use. */
  readonly indexes: RightMemory[] = objectList();
  /** No member is newer than this. */
  newestTag = 0;

  constructor(
    readonly source: AlphaNode,
    readonly members: RightMemory,
  ) {}
}

/** One constant test. Conditions that begin with the same tests share their nodes. */
export class AlphaNode {
  memory: AlphaMemory | undefined = undefined;
  /** Children that test for constants, found by the field's value instead of tried in turn. */
  readonly lookups: { field: number; byValue: Map<Code, AlphaNode[]> }[] = objectList();
  readonly tried: AlphaNode[] = objectList();
  /** How many elements have passed. */
  passed = 0;
  readonly predicate: number;

  constructor(
    readonly id: number,
    readonly parent: AlphaNode | undefined,
    readonly test: AlphaTest | undefined,
  ) {
    this.predicate = test && "predicate" in test ? PREDICATES.indexOf(test.predicate) : -1;
  }
}

/** The tree of constant tests. */
export class AlphaNetwork {
  readonly root: AlphaNode = new AlphaNode(0, undefined, undefined);
  /** What the last `classify` found; only as many as it returned are valid. */
  readonly found: AlphaMemory[] = objectList();
  private readonly byKey = new Map<string, AlphaNode>();
  private readonly toVisit: AlphaNode[] = objectList();

  constructor(
    private readonly store: ElementStore,
    private readonly work: Work,
  ) {}

  /** The node at the end of these tests, made if need be. */
  nodeFor(tests: readonly AlphaTest[]): AlphaNode {
    let node = this.root;
    for (const test of tests) {
      const name = test.kind === "owner" ? JSON.stringify(test) : constantTestKey(test);
      const key = `${node.id}:${name}`;
      const child = this.byKey.get(key) ?? this.addChild(node, test);
      this.byKey.set(key, child);
      node = child;
    }
    return node;
  }

  /** Puts the memories that take the element into `found`, and returns how many there are. */
  classify(element: ElementId): number {
    const { found, toVisit } = this;
    const cells = this.store.cells;
    let count = 0;
    let tests = 0;
    let waiting = 0;
    for (let node = this.root; ; node = toVisit[--waiting]) {
      const { lookups, tried, memory } = node;
      node.passed++;
      tests += lookups.length + tried.length;
      if (memory !== undefined) found[count++] = memory;
      for (let index = 0; index < lookups.length; index++) {
        const { field, byValue } = lookups[index];
        const children = byValue.get(fieldIn(cells, element, field));
        if (children === undefined) continue;
        for (let child = 0; child < children.length; child++) toVisit[waiting++] = children[child];
      }
      for (let index = 0; index < tried.length; index++) {
        if (this.passes(tried[index], element)) toVisit[waiting++] = tried[index];
      }
      if (waiting === 0) break;
    }
    this.work.test += tests;
    return count;
  }

  /** Whether the element passes every test from the root down to `last`. */
  reaches(last: AlphaNode, element: ElementId): boolean {
    for (let node = last; node.parent; node = node.parent) {
      if (!this.passes(node, element)) return false;
    }
    return true;
  }

  private passes({ test, predicate }: AlphaNode, element: ElementId): boolean {
    if (test === undefined) return true;
    const { cells, numbers } = this.store;
    if (test.kind === "owner") {
      return ownerOf(cells, element, test.selector, test.copies) === test.copy;
    }
    const value = fieldIn(cells, element, test.field);
    if (test.kind === "oneOf") return test.values.includes(value);
    const other = test.kind === "constant" ? test.value : fieldIn(cells, element, test.boundField);
    return holds(predicate, value, other, numbers);
  }

  private addChild(parent: AlphaNode, test: AlphaTest): AlphaNode {
    const child = new AlphaNode(this.byKey.size + 1, parent, test);
    const values = test.kind === "owner" ? undefined : lookupValues(test);
    if (test.kind === "owner" || values === undefined) {
      parent.tried.push(child);
      return child;
    }
    let lookup = parent.lookups.find(({ field }) => field === test.field);
    if (!lookup) {
      lookup = { field: test.field, byValue: new Map() };
      parent.lookups.push(lookup);
    }
    for (const value of new Set(values)) {
      lookup.byValue.set(value, [...(lookup.byValue.get(value) ?? []), child]);
    }
    return child;
  }
}
