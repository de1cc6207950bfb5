import { instantiateKernel } from "../../support/kernels.js";
import { indexOfCode, isBoxed } from "../codes.js";
import { type ElementId, type ElementStore, FIELDS, LENGTH, TAG } from "../elements.js";
import {
  AddWord,
  Command,
  CommandWord,
  ListWord,
  MatchWord,
  Relation,
  WorkSlot,
} from "../layout.js";
import type { Instantiation, Predicate } from "../matcher.js";
import type { Calls } from "./calls.generated.js";
import { KERNEL } from "./wasm.generated.js";
import type { Work } from "./work.js";

/** A record in the kernel's memory, or 0 for none. */
export type Address = number;

export const RELATIONS: Record<Predicate, Relation> = {
  "=": Relation.Equal,
  "<>": Relation.Different,
  "<": Relation.Less,
  "<=": Relation.AtMost,
  ">": Relation.Greater,
  ">=": Relation.AtLeast,
  "<=>": Relation.SameType,
};

/** What ../assembly/host.ts declares. */
export interface Host {
  grantTokens(wanted: number): number;
  overLimit(): never;
  compareTexts(one: number, other: number): number;
  keyOfText(code: number): number;
  scanned(length: number, hits: number): void;
  listRead(id: number, records: number): void;
  stored(memory: number, record: number, key: number, tokens: number): void;
  removed(record: number, tokens: number): void;
  probed(
    memory: number,
    key: number,
    length: number,
    comparisons: number,
    count: number,
    records: Address,
    matches: Address,
  ): void;
  changed(element: number, added: number): void;
  activationStarts(node: number, token: number): void;
  activationEnds(comparisons: number): void;
  tokenMade(node: number, token: number): void;
  tokenDeleted(node: number, token: number): void;
}

/** The words of commands that wait for one crossing. More would only leave the cache. */
const QUEUE_WORDS = 2048;

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/**
 * One network's tokens, memories and loops, in WebAssembly. As JavaScript they spent most of a
 * second's run waiting to be compiled.
 */
export class Kernel {
  private readonly exports: Calls;
  /** This and the queue's place count in words. */
  private readonly exchange: number;
  private queueStart = 0;
  private queueRoom = 0;
  private queued = 0;
  private words: Int32Array;

  constructor(host: Host) {
    this.exports = instantiateKernel(KERNEL, { host }) as Calls;
    this.exchange = this.exports.exchangeAddress() >>> 2;
    this.words = new Int32Array(this.exports.memory.buffer);
  }

  /** The kernel, once it has caught up with the commands that were queued. */
  get calls(): Calls {
    this.flush();
    return this.exports;
  }

  flush(): void {
    if (this.queued > 0) this.exports.obey(this.takeQueue());
  }

  queue(command: Command.Remove | Command.Fire, operand: number): void {
    const start = this.roomFor(CommandWord.Size);
    const words = this.memory();
    words[start + CommandWord.Kind] = command;
    words[start + CommandWord.Operand] = operand;
    this.queued += CommandWord.Size;
  }

  queueAdd({ cells, numbers }: ElementStore, element: ElementId): void {
    const length = cells[element + LENGTH];
    const start = this.roomFor(AddWord.Fields + 3 * length);
    const words = this.memory();
    words[start + CommandWord.Kind] = Command.Add;
    words[start + CommandWord.Operand] = element;
    words[start + AddWord.Tag] = cells[element + TAG];
    words[start + AddWord.Length] = length;
    const fields = start + AddWord.Fields;
    let end = fields + length;
    for (let field = 0; field < length; field++) {
      const code = cells[element + FIELDS + field];
      words[fields + field] = code;
      if (!isBoxed(code)) continue;
      double[0] = numbers.boxed[indexOfCode(code)];
      words[end++] = halves[0];
      words[end++] = halves[1];
    }
    this.queued = end - this.queueStart;
  }

  /** A token's number or an `Answer`. The queued commands go along. */
  best(slice: number, mayReview: boolean): number {
    return this.exports.best(this.takeQueue(), slice, mayReview);
  }

  /** Puts a list into the exchange for the next call. */
  send(source: readonly number[]): Calls {
    const { calls, exchange } = this;
    const count = source.length;
    if (count > this.memory()[exchange + ListWord.Capacity]) calls.reserveExchange(count);
    const words = this.memory();
    const data = words[exchange + ListWord.Data] >>> 2;
    for (let index = 0; index < count; index++) words[data + index] = source[index];
    words[exchange + ListWord.Length] = count;
    return calls;
  }

  /** The list that the last call left in the exchange. */
  receive(start: number = 0): number[] {
    const words = this.memory();
    const data = (words[this.exchange + ListWord.Data] >>> 2) + start;
    const list = new Array<number>(words[this.exchange + ListWord.Length] - start);
    for (let index = 0; index < list.length; index++) list[index] = words[data + index];
    return list;
  }

  /** Some words of the kernel's memory, good until it goes on. */
  view(address: Address, count: number): Int32Array {
    const start = address >>> 2;
    return this.memory().subarray(start, start + count);
  }

  /** The one that `best` has just found. */
  described(): Instantiation {
    const words = this.memory();
    const rule = words[(words[this.exchange + ListWord.Data] >>> 2) + MatchWord.Rule];
    return { rule, elements: this.receive(MatchWord.Elements) };
  }

  instantiation(token: number): Instantiation {
    this.calls.describe(token);
    return this.described();
  }

  counters(): Float64Array {
    const address = this.calls.workAddress();
    return new Float64Array(this.memory().buffer, address, WorkSlot.Size);
  }

  work(): Work {
    const counts = this.counters();
    return {
      change: counts[WorkSlot.Change],
      test: counts[WorkSlot.Test],
      activation: counts[WorkSlot.Activation],
      comparison: counts[WorkSlot.Comparison],
      token: counts[WorkSlot.Token],
      ranking: counts[WorkSlot.Ranking],
    };
  }

  private takeQueue(): number {
    const { queued } = this;
    this.queued = 0;
    return queued;
  }

  /** Where the next command may start. */
  private roomFor(words: number): number {
    if (this.queued + words > this.queueRoom) this.makeRoom(words);
    return this.queueStart + this.queued;
  }

  private makeRoom(words: number): void {
    const { calls } = this;
    if (words <= this.queueRoom) return;
    this.queueRoom = Math.max(words, QUEUE_WORDS);
    calls.reserveCommands(this.queueRoom);
    this.queueStart = this.memory()[(calls.commandsAddress() >>> 2) + ListWord.Data] >>> 2;
  }

  /** Growing the memory empties the old view of it. */
  private memory(): Int32Array {
    if (this.words.length === 0) this.words = new Int32Array(this.exports.memory.buffer);
    return this.words;
  }
}
