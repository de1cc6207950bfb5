// How a transputer keeps join memories in SPACE, and ranks scores with it.
import type { ArrayClock } from "../clock.js";
import { JoinLayout, type JoinRoutines } from "../join-memories.js";
import type { RankingRoutines } from "../rankings.js";
import {
  bitsFor,
  blankWord,
  type Field,
  getField,
  maskOf,
  onesOf,
  setField,
  sideBySide,
} from "../words.js";
import { SpaceArithmetic } from "./arithmetic.js";
import { CLEAR, SET, SPACE_BITS, SpaceArray } from "./instructions.js";

const MEMORY_BITS = 8;
const LEVEL_BITS = 16;

/**
 * Words have no addresses, so each keeps its slot for good, and is found by that. Writing or erasing
 * one takes 3 cycles, and reading k responders k + 3.
 */
export class SpaceJoins implements JoinRoutines {
  private readonly layout: JoinLayout;
  private readonly array: SpaceArray;
  private isEnabled = false;

  constructor(words: number, clock: ArrayClock) {
    // Slots leave out 0, and the all ones that end a read-out.
    this.layout = new JoinLayout(SPACE_BITS, MEMORY_BITS, bitsFor(words + 2));
    this.array = new SpaceArray(clock, [this.layout.slotMask, this.layout.probeMask]);
  }

  insert(memory: number, key: number, slot: number): void {
    const { array, layout } = this;
    if (slot > array.words.size) this.numberWord(slot);
    if (!this.isEnabled) array.wwr(layout.probeMask);
    this.isEnabled = true;
    const word = layout.wordFor(memory, key, slot);
    array.wmr(layout.slotMask);
    array.smo("*", SET, word);
    array.wfi("@", CLEAR, word);
  }

  remove(slot: number): void {
    this.insert(0, 0, slot);
  }

  probe(memory: number, key: number, visit: (slot: number) => boolean): void {
    const { array, layout } = this;
    const end = onesOf(layout.slot);
    array.wmr(layout.probeMask);
    array.smo("*", SET, layout.wordFor(memory, key, 0));
    for (;;) {
      const slot = getField(array.rfi("@", CLEAR), layout.slot);
      if (slot === end || visit(slot)) return;
    }
  }

  /** Part of starting the machine, which is not timed. */
  private numberWord(slot: number): void {
    const { words } = this.array;
    words.extendTo(slot);
    words.write(slot - 1, this.layout.wordFor(0, 0, slot));
  }
}

/** A word is [live | level | place]. The priority tree gives the earliest of equal levels. */
export class SpaceRanking implements RankingRoutines {
  readonly levelBits: number = LEVEL_BITS;
  private readonly array: SpaceArray;
  private readonly arithmetic: SpaceArithmetic;
  private readonly place: Field;
  private readonly level: Field;
  private readonly live: Field;

  constructor(words: number, clock: ArrayClock) {
    [this.place, this.level, this.live] = sideBySide(bitsFor(words), LEVEL_BITS, 1);
    this.array = new SpaceArray(clock);
    this.arithmetic = new SpaceArithmetic(this.array, this.live);
  }

  load(levels: readonly number[]): void {
    const { array, place, level, live } = this;
    const word = blankWord(SPACE_BITS);
    array.words.extendTo(levels.length);
    array.wwr(maskOf(SPACE_BITS, place, level, live));
    array.wal("*", SET, word);
    setField(word, live, 1);
    for (let at = 0; at < levels.length; at++) {
      array.wfi("@", CLEAR, setField(setField(word, place, at), level, levels[at]));
    }
  }

  takeBest(): number {
    const { array, arithmetic, level } = this;
    arithmetic.find(level, arithmetic.maximum(level));
    const place = getField(array.rfi("@", SET), this.place);
    array.wfi("@", CLEAR, blankWord(SPACE_BITS));
    return place;
  }

  holds(level: number): boolean {
    this.arithmetic.find(this.level, level);
    return this.array.rst("@");
  }
}
