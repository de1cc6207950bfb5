import type { ArrayClock } from "../clock.js";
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
  wordOf,
} from "../words.js";
import { MODE_C, OrderedMemory } from "./memory.js";

/** A word is [level | tag]. Tags count down, so that of equal levels the earliest is greatest. */
export class OrderedRanking implements RankingRoutines {
  private readonly bits: number;
  private readonly tag: Field;
  private readonly level: Field;
  private readonly memory: OrderedMemory;

  constructor(
    words: number,
    readonly levelBits: number,
    clock: ArrayClock,
    accessDelays: number,
  ) {
    [this.tag, this.level] = sideBySide(bitsFor(words), levelBits);
    this.bits = this.tag.bits + levelBits;
    this.memory = new OrderedMemory(this.bits, clock, accessDelays);
  }

  load(levels: readonly number[]): void {
    const { memory, tag, level } = this;
    const word = blankWord(this.bits);
    memory.clear();
    for (let at = 0; at < levels.length; at++) {
      memory.append(setField(setField(word, tag, onesOf(tag) - at), level, levels[at]));
    }
  }

  takeBest(): number {
    const { memory, tag } = this;
    const [address] = memory.find(MODE_C);
    return onesOf(tag) - getField(memory.retire(address), tag);
  }

  holds(level: number): boolean {
    const { bits } = this;
    const key = wordOf(bits, [this.level, level]);
    return this.memory.compare(key, maskOf(bits, this.tag)).includes("equal");
  }
}
