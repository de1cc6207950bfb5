import { instantiateKernel } from "../../support/kernels.js";
import type { Instantiation, Predicate } from "../matcher.js";
import type { Work } from "./work.js";

/** A record in the kernel's memory, or 0 for none. */
export type Address = number;

/** The kernel knows a predicate by its index here. */
export const PREDICATES: readonly Predicate[] = ["=", "<>", "<", "<=", ">", ">=", "<=>"];

/** What ../assembly/index.ts exports, and describes. Lists go through the exchange. */
interface Calls {
  memory: { buffer: ArrayBuffer };
  configure(list: boolean, lazy: boolean, undoDepth: number): void;
  startShedding(): void;
  setListening(listening: boolean): void;
  defineNumber(code: number, value: number): void;
  reserveExchange(count: number): void;
  exchangeAddress(): Address;
  workAddress(): Address;
  rootAddress(): Address;

  makeSelector(mixed: boolean): Address;
  makeOwnership(selector: Address, copy: number, copies: number): Address;
  makeLookupTest(parent: Address, field: number): Address;
  makeTriedTest(
    parent: Address,
    field: number,
    predicate: number,
    operand: number,
    againstField: boolean,
  ): Address;
  makeOwnerTest(parent: Address, ownership: Address): Address;
  makeAlphaMemory(test: Address, id: number): Address;
  fillByScan(test: Address, wider: Address): void;
  fillByKey(test: Address, index: Address): void;
  makeBuildingIndex(): Address;
  makeIndex(memory: Address): Address;
  makeNode(id: number, first: Address, parent: Address, positives: number): Address;
  makeJoin(
    node: Address,
    arrivals: Address,
    stored: Address,
    index: Address,
    twin: Address,
    negated: boolean,
  ): void;
  makeEnd(node: Address, rule: number, specificity: number): void;
  catchUp(node: Address): void;
  emptyNode(node: Address): void;
  dropNode(node: Address): void;
  dropIndex(memory: Address, index: Address): void;
  dropAlphaMemory(test: Address): void;
  dropTest(test: Address): void;

  makeElement(id: number, tag: number): Address;
  add(element: Address): void;
  remove(element: Address): void;
  drain(): void;
  joinEverything(): void;
  joinNow(token: number): void;
  workAhead(slice: number): void;
  best(slice: number): number;
  describe(token: number): number;
  take(token: number): void;
  markFired(token: number): void;
  hasFired(token: number): number;
  setFired(token: number, fired: boolean): void;
  setStrategy(mea: boolean): void;
  effort(): number;

  listTokensAt(node: Address): void;
  listUnjoinedAt(node: Address): void;
  listLosses(): void;
  listConflictSet(): void;
  listMembers(memory: Address): void;
  listMemoriesOf(element: Address): number;
  compare(a: number, b: number): number;
  elementAbove(token: number, steps: number): number;
  ownerOf(selector: Address, element: Address, copies: number): number;
  bytesTaken(): number;
  passedTests(): number;
  conflictSetSize(): number;
  sizeOf(memory: Address): number;
  passedAt(test: Address): number;
  heldAt(node: Address): number;
  activationsAt(node: Address): number;
  comparisonsAt(node: Address): number;
  tokenWorkAt(node: Address): number;
}

/** What ../assembly/host.ts declares. */
export interface Host {
  grantTokens(wanted: number): number;
  overLimit(): never;
  changed(element: number, added: number): void;
  activationStarts(node: number, token: number): void;
  activationEnds(comparisons: number): void;
  tokenMade(node: number, token: number): void;
  tokenDeleted(node: number, token: number): void;
}

// The words of the exchange, which is a List of ../assembly/heap.ts.
const DATA = 0;
const LENGTH = 1;
const CAPACITY = 2;

/**
 * One network's tokens, memories and loops, in WebAssembly. As JavaScript they spent most of a
 * second's run waiting to be compiled.
 */
export class Kernel {
  readonly calls: Calls;
  private readonly exchange: number;
  private words: Int32Array;

  constructor(host: Host) {
    this.calls = instantiateKernel("rete", { host }) as Calls;
    this.exchange = this.calls.exchangeAddress() >>> 2;
    this.words = new Int32Array(this.calls.memory.buffer);
  }

  /** Puts a list into the exchange for the next call. */
  send(source: ArrayLike<number>, start: number = 0, count: number = source.length): Calls {
    const exchange = this.exchange;
    if (count > this.memory()[exchange + CAPACITY]) this.calls.reserveExchange(count);
    const words = this.memory();
    const data = words[exchange + DATA] >>> 2;
    for (let index = 0; index < count; index++) words[data + index] = source[start + index];
    words[exchange + LENGTH] = count;
    return this.calls;
  }

  /** The list that the last call left in the exchange. */
  receive(): number[] {
    const words = this.memory();
    const data = words[this.exchange + DATA] >>> 2;
    const list = new Array<number>(words[this.exchange + LENGTH]);
    for (let index = 0; index < list.length; index++) list[index] = words[data + index];
    return list;
  }

  instantiation(token: number): Instantiation {
    const rule = this.calls.describe(token);
    return { rule, elements: this.receive() };
  }

  work(): Work {
    const counts = new Float64Array(this.memory().buffer, this.calls.workAddress(), 6);
    return {
      change: counts[0],
      test: counts[1],
      activation: counts[2],
      comparison: counts[3],
      token: counts[4],
      ranking: counts[5],
    };
  }

  /** Growing the memory empties the old view of it. */
  private memory(): Int32Array {
    if (this.words.length === 0) this.words = new Int32Array(this.calls.memory.buffer);
    return this.words;
  }
}
