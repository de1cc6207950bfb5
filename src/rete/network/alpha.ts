import { isBoxed, type NumberTable } from "../codes.js";
import type { ElementId } from "../elements.js";
import type { FieldTest } from "../matcher.js";
import { constantTestKey, lookupValues } from "./conditions.js";
import { type Address, type Kernel, PREDICATES } from "./kernel.js";
import type { Selector, Share } from "./share.js";

/** The elements that pass one condition's constant tests. */
export class AlphaMemory {
  /** The same elements again, hashed on each join key in use, by the key's fields. */
  private readonly indexes: Record<string, Address> = {};
  readonly address: Address;

  constructor(
    private readonly kernel: Kernel,
    readonly source: AlphaNode,
  ) {
    let above = source.parent;
    while (above && !above.memory) above = above.parent;
    const wider = above?.memory?.address ?? 0;
    this.address = kernel.calls.makeAlphaMemory(source.address, source.id, wider);
  }

  get size(): number {
    return this.kernel.calls.sizeOf(this.address);
  }

  /** In the order of arrival, but for those that a negation has moved to the front. */
  elements(): ElementId[] {
    this.kernel.calls.listMembers(this.address);
    return this.kernel.receive();
  }

  indexOn(fields: readonly number[]): Address {
    const key = `on ${fields}`;
    this.indexes[key] ??= this.kernel.send(fields).makeIndex(this.address);
    return this.indexes[key];
  }
}

/** One constant test. Conditions that begin with the same tests share their nodes. */
export class AlphaNode {
  memory: AlphaMemory | undefined = undefined;

  constructor(
    private readonly kernel: Kernel,
    readonly id: number,
    readonly parent: AlphaNode | undefined,
    readonly address: Address,
  ) {}

  /** How many elements have passed. */
  get passed(): number {
    return this.kernel.calls.passedAt(this.address);
  }
}

/** The tree of constant tests. */
export class AlphaNetwork {
  /** Holds every element, for the rules that come later. */
  readonly everything: AlphaMemory;
  private readonly nodes: AlphaNode[];
  private readonly byKey = new Map<string, AlphaNode>();
  private readonly selectors = new Map<Selector, Address>();

  constructor(
    private readonly kernel: Kernel,
    private readonly numbers: NumberTable,
  ) {
    this.nodes = [new AlphaNode(kernel, 0, undefined, kernel.calls.rootAddress())];
    this.everything = this.memoryFor([]);
  }

  /** The memory at the end of these tests, made if need be. With a selector, one copy's share. */
  memoryFor(tests: readonly FieldTest[], selector?: Selector, share?: Share): AlphaMemory {
    let node = this.nodes[0];
    for (const test of tests) {
      const key = `${node.id}:${constantTestKey(test)}`;
      node = this.byKey.get(key) ?? this.addChild(node, key, this.makeTest(node.address, test));
    }
    if (selector && share) {
      const key = `${node.id}:by ${selector} ${share.copy}/${share.copies}`;
      node =
        this.byKey.get(key) ??
        this.addChild(node, key, this.makeOwnerTest(node.address, selector, share));
    }
    node.memory ??= new AlphaMemory(this.kernel, node);
    return node.memory;
  }

  /** The memory whose last test has this id. */
  memoryAt(id: number): AlphaMemory {
    return this.nodes[id].memory ?? this.everything;
  }

  ownership(selector: Selector, { copy, copies }: Share): Address {
    return this.kernel.calls.makeOwnership(this.selectorAt(selector), copy, copies);
  }

  selectorAt(selector: Selector): Address {
    const known = this.selectors.get(selector);
    if (known !== undefined) return known;
    const fields = typeof selector === "string" ? [] : selector;
    const made = this.kernel.send(fields).makeSelector(selector === "mixed-tag");
    this.selectors.set(selector, made);
    return made;
  }

  private makeOwnerTest(parent: Address, selector: Selector, share: Share): Address {
    return this.kernel.calls.makeOwnerTest(parent, this.ownership(selector, share));
  }

  private addChild(parent: AlphaNode, key: string, address: Address): AlphaNode {
    const child = new AlphaNode(this.kernel, this.nodes.length, parent, address);
    this.nodes.push(child);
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
    const againstField = test.kind === "variable";
    const operand = againstField ? test.boundField : test.value;
    if (!againstField && isBoxed(operand)) {
      kernel.calls.defineNumber(operand, this.numbers.numberOf(operand));
    }
    const predicate = PREDICATES.indexOf(test.predicate);
    return kernel.calls.makeTriedTest(parent, test.field, predicate, operand, againstField);
  }
}
