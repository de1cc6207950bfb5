import { ANY } from "./port.js";

interface Addressed {
  readonly from: number;
  readonly tag: number;
}

/** Tags below ANY are the runtimes' own, and only match when they are asked for by name. */
export function fits(message: Addressed, from: number, tag: number): boolean {
  const tagFits = tag === ANY ? message.tag >= 0 : message.tag === tag;
  return tagFits && (from === ANY || message.from === from);
}

/** Messages that have arrived and are not yet taken, oldest first. */
export class Inbox<Item extends Addressed> {
  private readonly items: (Item | undefined)[] = [];
  private first = 0;
  private end = 0;

  add(item: Item): void {
    this.items[this.end++] = item;
  }

  take(from: number, tag: number): Item | undefined {
    const { items } = this;
    for (let at = this.first; at < this.end; at++) {
      const item = items[at] as Item;
      if (!fits(item, from, tag)) continue;
      for (let gap = at; gap > this.first; gap--) items[gap] = items[gap - 1];
      items[this.first++] = undefined;
      if (this.first * 2 >= this.end) this.compact();
      return item;
    }
    return undefined;
  }

  private compact(): void {
    const { items, first, end } = this;
    for (let at = first; at < end; at++) {
      items[at - first] = items[at];
      items[at] = undefined;
    }
    this.end = end - first;
    this.first = 0;
  }
}
