import { type ElementId, type ElementStore, fieldIn } from "../elements.js";
import type { AlphaMemory } from "./alpha.js";
import { HASH, NEXT, NONE } from "./arena.js";
import { hashStep } from "./buckets.js";
import {
  type Node,
  type RightInput,
  TEST_BOUND_FIELD,
  TEST_FIELD,
  TEST_PREDICATE,
  TEST_SIZE,
  TEST_STEPS_UP,
} from "./node.js";
import { holds } from "./predicates.js";
import { ENTRY_ELEMENT, type RightMemories } from "./right-memory.js";
import { ownerOf } from "./share.js";
import type { TokenFlow } from "./token-flow.js";
import { BLOCKED, ELEMENT, FIRST_CHILD, LOOSE, PARENT, STATE, STORED } from "./tokens.js";
import type { NetworkListener, Work } from "./work.js";

/** "list" counts every activation as a pass over the whole opposite memory; "lazy" takes shortcuts. */
export type JoinStyle = "list" | "eager" | "lazy";

/** How many comparisons make the search for a blocker a long one. */
const LONG_SEARCH = 64;

/** The value that a join test's variable has in a token. */
function boundValue(
  cells: Int32Array,
  elements: Int32Array,
  last: number,
  tests: readonly number[],
  test: number,
): number {
  let token = last;
  for (let steps = tests[test + TEST_STEPS_UP]; steps > 0; steps--) token = cells[token + PARENT];
  return fieldIn(elements, cells[token + ELEMENT], tests[test + TEST_BOUND_FIELD]);
}

/** The two loops that do all joining, driven by each node's table of tests. */
export class Joins {
  listener: NetworkListener | undefined = undefined;
  /** The arriving side's value for each test, read once per activation. Indexed as the tests are. */
  private values: Int32Array = new Int32Array(16 * TEST_SIZE);

  constructor(
    private readonly store: ElementStore,
    private readonly memories: RightMemories,
    private readonly flow: TokenFlow,
    private readonly work: Work,
    private readonly style: JoinStyle,
  ) {}

  /** Offers a new element to the nodes that take it on the right. */
  fromRight({ linked }: AlphaMemory, element: ElementId): void {
    for (let index = linked.length - 1; index >= 0; index--) {
      const node = linked[index];
      if (node.left.count > 0) this.scanLeft(node, element);
      else {
        node.linked = false;
        linked[index] = linked[linked.length - 1];
        linked.pop();
      }
    }
  }

  /** Stores a token at its node and joins it with the right memory. */
  fromLeft(node: Node, right: RightInput, token: number): void {
    const cells = this.flow.tokens.arena.cells;
    const elements = this.store.cells;
    const tests = node.tests;
    const values = this.valuesFor(tests);
    for (let test = 0; test < tests.length; test += TEST_SIZE) {
      values[test] = boundValue(cells, elements, token, tests, test);
    }
    const hash = this.hashOfValues(node);

    const twin = right.twin;
    const stores =
      twin === undefined ||
      ownerOf(elements, cells[token + ELEMENT], "mixed-tag", twin.copies) === twin.copy;
    cells[token + STATE] = stores ? STORED : LOOSE;
    if (stores) this.storeLeft(node, right, token, hash);

    this.listener?.activationStarts(node, token);
    let comparisons = 0;
    if (right.stored.members.buckets.count > 0) {
      comparisons = this.scanRight(node, right, token, hash);
    } else if (node.negated) this.flow.emit(node, token, NONE);
    this.listener?.activationEnds(comparisons);

    // Another copy stores it. Here it lives on only as the parent of the pairs it made.
    if (!stores && this.flow.tokens.arena.cells[token + FIRST_CHILD] === NONE) {
      this.flow.tokens.free(token);
    }
  }

  private storeLeft(node: Node, right: RightInput, token: number, hash: number): void {
    node.left.insert(this.flow.tokens.arena.cells, token, hash);
    node.tokens++;
    this.work.token++;
    if (!node.linked) {
      node.linked = true;
      right.arrivals.linked.push(node);
    }
  }

  private scanRight(node: Node, right: RightInput, token: number, hash: number): number {
    const memory = right.memory;
    if (!memory.awake) this.memories.wake(memory, right.stored.members);
    memory.unread = 0;
    const { cells: elements, numbers } = this.store;
    const entries = this.memories.entries.cells;
    const { heads, mask, count } = memory.buckets;
    const { tests, negated } = node;
    const values = this.values;
    let blocker = NONE;
    let hardToBlock = false;
    let compared = 0;
    scan: for (let entry = heads[hash & mask]; entry !== NONE; entry = entries[entry + NEXT]) {
      if (entries[entry + HASH] !== hash) continue;
      compared++;
      const element = entries[entry + ENTRY_ELEMENT];
      for (let test = 0; test < tests.length; test += TEST_SIZE) {
        const value = fieldIn(elements, element, tests[test + TEST_FIELD]);
        if (!holds(tests[test + TEST_PREDICATE], value, values[test], numbers)) continue scan;
      }
      if (!negated) this.flow.emit(node, token, element);
      else if (blocker === NONE || hardToBlock) {
        blocker = entry;
        if (this.style === "list") continue;
        if (this.style === "eager" || compared < LONG_SEARCH || node.losesBlockers) break;
        hardToBlock = true;
      }
    }
    // Elements often come in order, and then the last blocker of a long search blocks the most.
    // That pays while blockers stay: one that blocks all and then goes makes all search again.
    if (hardToBlock) memory.buckets.moveToFront(entries, blocker);
    if (blocker !== NONE) this.flow.block(node, token, entries[blocker + ENTRY_ELEMENT]);
    else if (negated) this.flow.emit(node, token, NONE);
    return this.count(node, this.style === "list" ? count : compared);
  }

  private scanLeft(node: Node, element: ElementId): void {
    const { cells: elements, numbers } = this.store;
    const { tests, negated } = node;
    const values = this.valuesFor(tests);
    for (let test = 0; test < tests.length; test += TEST_SIZE) {
      values[test] = fieldIn(elements, element, tests[test + TEST_FIELD]);
    }
    const hash = this.hashOfValues(node);
    const { heads, mask, count } = node.left;
    const arena = this.flow.tokens.arena;
    let cells = arena.cells;
    let compared = 0;
    this.listener?.activationStarts(node, NONE);
    scan: for (let token = heads[hash & mask]; token !== NONE; token = cells[token + NEXT]) {
      if (cells[token + HASH] !== hash) continue;
      compared++;
      if (negated && cells[token + STATE] === BLOCKED) continue;
      for (let test = 0; test < tests.length; test += TEST_SIZE) {
        const bound = boundValue(cells, elements, token, tests, test);
        if (!holds(tests[test + TEST_PREDICATE], values[test], bound, numbers)) continue scan;
      }
      if (negated) this.flow.block(node, token, element);
      else this.flow.emit(node, token, element);
      cells = arena.cells;
    }
    const comparisons = this.count(node, this.style === "list" ? count : compared);
    this.listener?.activationEnds(comparisons);
  }

  private valuesFor(tests: readonly number[]): Int32Array {
    if (tests.length > this.values.length) this.values = new Int32Array(tests.length);
    return this.values;
  }

  private hashOfValues({ keyLength }: Node): number {
    let hash = 0;
    for (let key = 0; key < keyLength; key++) hash = hashStep(hash, this.values[key * TEST_SIZE]);
    return hash;
  }

  private count(node: Node, comparisons: number): number {
    node.activations++;
    node.comparisons += comparisons;
    this.work.activation++;
    this.work.comparison += comparisons;
    return comparisons;
  }
}
