// RETE's join memories in an array, a word for each record: [memory | hash of the key | slot]. The
// slot leads to the record in the PE's own memory, where the PE makes all the join's tests on each
// responder, so a false one costs a comparison. A record that finds the array full stays in software.
import { grown } from "../../support/arrays.js";
import { mix32 } from "../../support/random.js";
import type { Probe, SearchStep, Store } from "../search-steps.js";
import { type ArraySetting, type ArrayUse, disagreement } from "./use.js";
import { blankWord, type Field, maskOf, onesOf, setField, sideBySide, type Word } from "./words.js";

export class JoinLayout {
  readonly slot: Field;
  readonly slotMask: Word;
  /** Covers the memory and the key. */
  readonly probeMask: Word;
  private readonly key: Field;
  private readonly memory: Field;
  private readonly word: Word;

  constructor(
    readonly bits: number,
    memoryBits: number,
    slotBits: number,
  ) {
    const keyBits = bits - memoryBits - slotBits;
    [this.slot, this.key, this.memory] = sideBySide(slotBits, keyBits, memoryBits);
    this.slotMask = maskOf(bits, this.slot);
    this.probeMask = maskOf(bits, this.key, this.memory);
    this.word = blankWord(bits);
  }

  /** Good until the next call. Memory 0 is that of a free word. */
  wordFor(memory: number, key: number, slot: number): Word {
    const { word } = this;
    // Memories beyond the field's range share a number, and are told apart by the hash.
    const numbers = onesOf(this.memory);
    setField(word, this.memory, memory === 0 ? 0 : 1 + (memory % numbers));
    setField(word, this.key, mix32(key + Math.floor(memory / numbers)));
    return setField(word, this.slot, slot);
  }
}

/** One instruction set's routines. Slots count from 1, and are first used in that order. */
export interface JoinRoutines {
  insert(memory: number, key: number, slot: number): void;
  remove(slot: number): void;
  /** Reads responders until `visit` says that it has had enough. */
  probe(memory: number, key: number, visit: (slot: number) => boolean): void;
}

const NO_SLOT = 0;

/** What the PE knows of the array's words. */
class Directory {
  /** By record. */
  slots: Int32Array = new Int32Array(1024);
  /** By memory: how many of its records the array holds. */
  held: Int32Array = new Int32Array(64);
  // By slot.
  readonly memories: number[] = [0];
  readonly keys: number[] = [0];
  readonly freeSlots: number[] = [];
  /** Those in software too. */
  records = 0;
}

export class JoinMemories implements ArrayUse {
  wordsNeeded = 0;
  private routines: JoinRoutines;
  private directory = new Directory();
  /** By slot: the last probe in which the software found it, plus 1 if it matched there. */
  private readonly marks: number[] = [0];
  private mark = 0;

  constructor(
    private readonly setting: ArraySetting,
    private readonly emptyArray: () => JoinRoutines,
  ) {
    this.routines = emptyArray();
  }

  run(step: SearchStep, count: number): number {
    const { prices, clock } = this.setting;
    if (step.kind === "probe") return this.probe(step, count) * prices.comparison;
    const start = clock.time;
    let isInArray = false;
    if (step.kind === "store") isInArray = this.store(step);
    else if (step.kind === "removal") isInArray = this.remove(step.record);
    else if (step.kind === "reset") {
      this.routines = this.emptyArray();
      this.directory = new Directory();
    }
    clock.loadedSince(start);
    // A record in the array needs no place in a hash index.
    return isInArray ? 0 : count * prices.token;
  }

  private store({ memory, record, key }: Store): boolean {
    const { directory } = this;
    const { memories, keys, freeSlots } = directory;
    this.wordsNeeded = Math.max(this.wordsNeeded, ++directory.records);
    if (record >= directory.slots.length) directory.slots = grown(directory.slots, record + 1);
    if (memory >= directory.held.length) directory.held = grown(directory.held, memory + 1);
    const slot = freeSlots.pop() ?? memories.length;
    if (slot > this.setting.words) return false;
    directory.slots[record] = slot;
    directory.held[memory]++;
    memories[slot] = memory;
    keys[slot] = key;
    this.marks[slot] = 0;
    this.routines.insert(memory, key, slot);
    return true;
  }

  private remove(record: number): boolean {
    const { directory } = this;
    const slot = directory.slots[record];
    directory.records--;
    if (slot === NO_SLOT) return false;
    directory.slots[record] = NO_SLOT;
    directory.held[directory.memories[slot]]--;
    directory.freeSlots.push(slot);
    this.routines.remove(slot);
    return true;
  }

  /** Says how many comparisons the PE makes. */
  private probe(probe: Probe, bySoftware: number): number {
    const { memory, key, length, isHashed, records, matches } = probe;
    const { slots, held, memories, keys } = this.directory;
    if (!(held[memory] > 0)) return bySoftware;
    const { marks } = this;
    this.mark += 2;
    const { mark } = this;
    let unread = 0;
    let inBucket = 0;
    for (let at = 0, isOver = false; at < records.length; at++) {
      const slot = slots[records[at]];
      const match = matches ? matches[at] : 0;
      if (slot !== NO_SLOT) {
        marks[slot] = mark + match;
        unread++;
      } else if (!isOver) {
        inBucket++;
        isOver = match === 1;
      }
    }

    let read = 0;
    let isMatched = false;
    this.routines.probe(memory, key, (slot) => {
      read++;
      const isHit = memories[slot] === memory && keys[slot] === key;
      if (isHit !== marks[slot] >= mark) throw disagreement("a record of a join memory");
      if (isHit) unread--;
      isMatched = marks[slot] > mark;
      return isMatched;
    });
    if (isMatched) return read;
    if (unread !== 0) throw disagreement("how many records of a join memory have a key");
    return read + (isHashed ? inBucket : length - held[memory]);
  }
}
