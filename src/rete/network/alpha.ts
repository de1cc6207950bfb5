import { type Code, isBoxed, type NumberTable } from "../codes.js";
import type { ElementId } from "../elements.js";
import type { FieldTest } from "../matcher.js";
import { makeExpression } from "./computed.js";
import { constantTestKey, isBound, lookupValues } from "./conditions.js";
import { type Address, type Kernel, RELATIONS } from "./kernel.js";
import type { Selector, Share } from "./share.js";

/** A new memory is filled by a scan if that has no more elements to look at than this. */
const SHORT_SCAN = 32;
const MOST_BUILDING_INDEXES = 8;
/** The values of a large memory are judged by this many of its elements. */
const SAMPLED = 16_384;

/** A memory's elements again, hashed on a join key. */
export interface Index {
  /** The key's fields, as text. */
  key: string;
  address: Address;
  users: number;
}

/** How many elements have come to a memory, and the sum of the sizes that they found. */
export interface Traffic {
  arrivals: number;
  sizeSum: number;
}

/** The elements that pass one condition's constant tests. */
export class AlphaMemory {
  /** The nodes, or routes, that hold it. */
  users = 0;
  readonly address: Address;
  private indexes: Index[] = [];

  constructor(
    private readonly kernel: Kernel,
    readonly source: AlphaNode,
    readonly tests: readonly FieldTest[],
    /** Whether it takes only one copy's share of the elements that pass them. */
    readonly isDivided: boolean,
  ) {
    this.address = kernel.calls.makeAlphaMemory(source.address, source.id);
  }

  get size(): number {
    return this.kernel.calls.sizeOf(this.address);
  }

  get traffic(): Traffic {
    const { calls } = this.kernel;
    return { arrivals: calls.arrivalsAt(this.address), sizeSum: calls.sizeSumAt(this.address) };
  }

  /** About how many of its elements have the same value of a field as one of them. */
  sharersOf(field: number): number {
    const { size } = this;
    const among = (most: number): number => this.kernel.calls.sharersOf(this.address, field, most);
    const sharers = among(SAMPLED);
    if (size <= SAMPLED) return sharers;
    // They are taken to go on growing as they do within the sample.
    const growth = Math.log(sharers / among(SAMPLED / 4)) / Math.log(4);
    return sharers * (size / SAMPLED) ** Math.min(1, Math.max(0, growth));
  }

  /** Oldest first. */
  elements(): ElementId[] {
    this.kernel.calls.listMembers(this.address);
    return this.kernel.receive();
  }

  /** `byValue` is for a key that is partly computed. */
  holdIndex(fields: readonly number[], byValue: boolean): Index {
    const key = byValue ? `${fields.join()} by value` : fields.join();
    let index = this.indexes.find((one) => one.key === key);
    if (!index) {
      index = { key, address: this.kernel.send(fields).makeIndex(this.address, byValue), users: 0 };
      this.indexes.push(index);
    }
    index.users++;
    return index;
  }

  releaseIndex(index: Index): void {
    if (--index.users > 0) return;
    this.indexes = this.indexes.filter((one) => one !== index);
    this.kernel.calls.dropIndex(this.address, index.address);
  }
}

/** One constant test. Conditions that begin with the same tests share their nodes. */
export class AlphaNode {
  memory: AlphaMemory | undefined = undefined;
  children = 0;
  private passedInAll: number | undefined = undefined;

  constructor(
    private readonly kernel: Kernel,
    /** Never used twice. */
    readonly id: number,
    /** Names it among the tests that conditions may share. */
    readonly key: string,
    readonly parent: AlphaNode | undefined,
    readonly address: Address,
  ) {}

  /** How many elements have passed. */
  get passed(): number {
    return this.passedInAll ?? this.kernel.calls.passedAt(this.address);
  }

  drop(): void {
    this.passedInAll = this.passed;
    this.kernel.calls.dropTest(this.address);
  }
}

/**
 * The tree of constant tests. A test goes with the last memory below it: the code of its constant
 * is then free to stand for another value.
 */
export class AlphaNetwork {
  /** Holds every element, for the rules that come later. */
  readonly everything: AlphaMemory;
  private readonly root: AlphaNode;
  private nextId = 1;
  private readonly byKey = new Map<string, AlphaNode>();
  private readonly memories = new Map<number, AlphaMemory>();
  /** By their fields, the one that was used last at the end. */
  private readonly buildingIndexes = new Map<string, Address>();
  // These hold no codes and are few, so they stay.
  private readonly selectors = new Map<string, Address>();
  private readonly ownerships = new Map<string, Address>();

  constructor(
    private readonly kernel: Kernel,
    private readonly numbers: NumberTable,
    /** Whether all bounds on a field make one test, which is looked up in order. */
    private readonly hasRanges: boolean,
  ) {
    this.root = new AlphaNode(kernel, 0, "", undefined, kernel.calls.rootAddress());
    this.everything = this.hold([]);
  }

  /**
   * The memory at the end of these tests, made if need be, until it is released. With a selector,
   * one copy's share.
   */
  hold(tests: readonly FieldTest[], selector?: Selector, share?: Share): AlphaMemory {
    let node = this.root;
    for (let next = 0; next < tests.length; ) {
      const test = tests[next];
      const start = next++;
      const isRange = this.hasRanges && isBound(test);
      let key = `${node.id}:${constantTestKey(test)}`;
      while (isRange && tests[next]?.field === test.field && isBound(tests[next])) {
        key += `&${constantTestKey(tests[next++])}`;
      }
      const { address } = node;
      node =
        this.byKey.get(key) ??
        this.addChild(
          node,
          key,
          isRange
            ? this.makeRange(address, tests.slice(start, next))
            : this.makeTest(address, test),
        );
    }
    if (selector && share) {
      const key = `${node.id}:by ${selector} ${share.copy}/${share.copies}`;
      node =
        this.byKey.get(key) ??
        this.addChild(node, key, this.makeOwnerTest(node.address, selector, share));
    }
    node.memory ??= this.makeMemory(node, tests, Boolean(selector && share));
    node.memory.users++;
    return node.memory;
  }

  release(memory: AlphaMemory): void {
    if (--memory.users > 0) return;
    let node = memory.source;
    this.kernel.calls.dropAlphaMemory(node.address);
    this.memories.delete(node.id);
    node.memory = undefined;
    for (; node.parent && node.children === 0 && !node.memory; node = node.parent) {
      node.drop();
      node.parent.children--;
      this.byKey.delete(node.key);
    }
  }

  /** The memory whose last test has this id. */
  memoryAt(id: number): AlphaMemory {
    return this.memories.get(id) as AlphaMemory;
  }

  /** Every memory but that of everything. */
  tested(): AlphaMemory[] {
    return [...this.memories.values()].filter((memory) => memory !== this.everything);
  }

  ownership(selector: Selector, { copy, copies }: Share): Address {
    const key = `${selector} ${copy}/${copies}`;
    const made =
      this.ownerships.get(key) ??
      this.kernel.calls.makeOwnership(this.selectorAt(selector), copy, copies);
    this.ownerships.set(key, made);
    return made;
  }

  selectorAt(selector: Selector): Address {
    const key = String(selector);
    const known = this.selectors.get(key);
    if (known !== undefined) return known;
    const fields = typeof selector === "string" ? [] : selector;
    const made = this.kernel.send(fields).makeSelector(selector === "mixed-tag");
    this.selectors.set(key, made);
    return made;
  }

  private makeMemory(
    node: AlphaNode,
    tests: readonly FieldTest[],
    isDivided: boolean,
  ): AlphaMemory {
    const memory = new AlphaMemory(this.kernel, node, tests, isDivided);
    this.memories.set(node.id, memory);
    let above = node.parent;
    while (above && !above.memory) above = above.parent;
    if (above?.memory) this.fill(node, tests, above.memory);
    return memory;
  }

  /** A rule that is built for one of many elements should not have to look at them all. */
  private fill(node: AlphaNode, tests: readonly FieldTest[], wider: AlphaMemory): void {
    const { kernel } = this;
    const equalities =
      wider.size > SHORT_SCAN ? tests.filter((test) => lookupValues(test)?.length === 1) : [];
    if (equalities.length === 0) {
      kernel.calls.fillByScan(node.address, wider.address);
      return;
    }
    const index = this.buildingIndexOn(equalities.map(({ field }) => field));
    const values = equalities.flatMap((test) => lookupValues(test) ?? []);
    kernel.send(values).fillByKey(node.address, index);
  }

  private buildingIndexOn(fields: readonly number[]): Address {
    const { buildingIndexes: indexes, kernel } = this;
    const key = fields.join();
    const index = indexes.get(key) ?? kernel.send(fields).makeBuildingIndex();
    indexes.delete(key);
    indexes.set(key, index);
    if (indexes.size > MOST_BUILDING_INDEXES) {
      const [[oldKey, old]] = indexes;
      indexes.delete(oldKey);
      kernel.calls.dropIndex(this.everything.address, old);
    }
    return index;
  }

  private makeOwnerTest(parent: Address, selector: Selector, share: Share): Address {
    return this.kernel.calls.makeOwnerTest(parent, this.ownership(selector, share));
  }

  private addChild(parent: AlphaNode, key: string, address: Address): AlphaNode {
    const child = new AlphaNode(this.kernel, this.nextId++, key, parent, address);
    parent.children++;
    this.byKey.set(key, child);
    return child;
  }

  private makeTest(parent: Address, test: FieldTest): Address {
    const { kernel } = this;
    const values = lookupValues(test);
    if (values || test.kind === "oneOf") {
      return kernel
        .send(values?.length === 1 ? values : [...new Set(values)])
        .makeLookupTest(parent, test.field);
    }
    const relation = RELATIONS[test.predicate];
    if (test.kind === "computed") {
      const expression = makeExpression(kernel, test);
      return kernel.calls.makeComputedTest(parent, test.field, relation, expression);
    }
    const againstField = test.kind === "variable";
    const operand = againstField ? test.boundField : test.value;
    if (!againstField) this.define(operand);
    return kernel.calls.makeTriedTest(parent, test.field, relation, operand, againstField);
  }

  private makeRange(parent: Address, bounds: readonly FieldTest[]): Address {
    const words: number[] = [];
    for (const bound of bounds) {
      if (bound.kind !== "constant") continue;
      this.define(bound.value);
      words.push(RELATIONS[bound.predicate], bound.value);
    }
    return this.kernel.send(words).makeRangeTest(parent, bounds[0].field);
  }

  private define(code: Code): void {
    if (isBoxed(code)) this.kernel.calls.defineNumber(code, this.numbers.numberOf(code));
  }
}
