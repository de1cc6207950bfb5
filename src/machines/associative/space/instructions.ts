// SPACE's instruction set (Howe and Asanović, Tables 1 and 2), under the paper's own mnemonics.
// Each instruction takes one cycle. Stored wildcards are left out: every word is an exact one.
import type { ArrayClock } from "../clock.js";
import { NONE, Tags } from "../tags.js";
import { WordArray } from "../word-array.js";
import { blankWord, type Word } from "../words.js";

/** The 36th bit only says that a word is exact. */
export const SPACE_BITS = 35;

/** All words, the flagged ones, those before a flagged one, or those after. */
export type Select = "*" | "@" | "-" | "+";

/** What an instruction does to the flags. */
export const SET = true;
export const CLEAR = false;

export class SpaceArray {
  readonly words: WordArray;
  private flags = new Tags();
  private hits = new Tags();
  private readonly selection = new Tags();
  /** 1 compares a bit. */
  private readonly mask = blankWord(SPACE_BITS);
  /** 1 writes a column. */
  private readonly writeEnable = blankWord(SPACE_BITS);
  private readonly bus = blankWord(SPACE_BITS);

  constructor(
    private readonly clock: ArrayClock,
    usualMasks?: readonly Word[],
  ) {
    this.words = new WordArray(SPACE_BITS, usualMasks);
  }

  wwr(columns: Word): void {
    this.clock.tick(1);
    copy(columns, this.writeEnable);
  }

  wmr(mask: Word): void {
    this.clock.tick(1);
    copy(mask, this.mask);
  }

  wbr(both: Word): void {
    this.wmr(both);
    copy(both, this.writeEnable);
  }

  /** Search for matches only. */
  smo(select: Select, newFlag: boolean, key: Word): void {
    this.findHits(select, key);
    this.flagHits(newFlag);
  }

  /** Search for the first match and all words that follow it. */
  smf(select: Select, newFlag: boolean, key: Word): void {
    this.findHits(select, key);
    const { hits, words } = this;
    for (let at = hits.first; at !== NONE && at < words.size; at++) hits.set(at);
    this.flagHits(newFlag);
  }

  /** Write all selected words. */
  wal(select: Select, newFlag: boolean, value: Word): void {
    this.clock.tick(1);
    const selected = this.selected(select);
    for (let at = selected.first; at !== NONE; at = selected.next(at)) {
      this.words.write(at, value, this.writeEnable);
      this.flag(at, newFlag);
    }
  }

  /** Write the first selected word. */
  wfi(select: Select, newFlag: boolean, value: Word): void {
    const at = this.takeFirst(select, newFlag);
    if (at !== NONE) this.words.write(at, value, this.writeEnable);
  }

  /** Read the first selected word, or all ones. It is good until the next read. */
  rfi(select: Select, newFlag: boolean): Word {
    const at = this.takeFirst(select, newFlag);
    return at === NONE ? this.bus.fill(-1) : this.words.read(at, this.bus);
  }

  /** Read the status: whether any word is selected. */
  rst(select: Select): boolean {
    this.clock.tick(1);
    return this.selected(select).count > 0;
  }

  private takeFirst(select: Select, newFlag: boolean): number {
    this.clock.tick(1);
    const at = this.selected(select).first;
    if (at !== NONE) this.flag(at, newFlag);
    return at;
  }

  private flag(address: number, newFlag: boolean): void {
    if (newFlag) this.flags.set(address);
    else this.flags.clear(address);
  }

  private selected(select: Select): Tags {
    if (select === "@") return this.flags;
    const { flags, selection, words } = this;
    selection.clearAll();
    for (let at = 0; at < words.size; at++) {
      const neighbour = select === "-" ? at + 1 : at - 1;
      if (select === "*" || (neighbour >= 0 && flags.has(neighbour))) selection.set(at);
    }
    return selection;
  }

  private findHits(select: Select, key: Word): void {
    const { hits, words, mask } = this;
    this.clock.tick(1);
    words.search(key, mask, hits);
    if (select === "*") return;
    const selected = this.selected(select);
    for (let at = hits.first; at !== NONE; at = hits.next(at)) {
      if (!selected.has(at)) hits.clear(at);
    }
  }

  /** Setting also clears all other flags, so that searches of flagged words narrow them down. */
  private flagHits(newFlag: boolean): void {
    const { hits, flags } = this;
    if (newFlag) {
      this.flags = hits;
      this.hits = flags;
    } else for (let at = hits.first; at !== NONE; at = hits.next(at)) flags.clear(at);
  }
}

/** For two limbs this is several times as quick as `set`. */
function copy(from: Word, to: Word): void {
  to[0] = from[0];
  to[1] = from[1];
}
