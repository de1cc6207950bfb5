// The elements that a node has on its right. Every chain is in the order of time tags, newest first.
import { WorkSlot } from "../layout";
import { Buckets, hashStep, Link, recordNumber } from "./buckets";
import { Element } from "./element";
import { allocate, create, destroy, exists, List, none } from "./heap";
import { removed, stored } from "./host";
import { ElementIndex } from "./ordered-index";
import { settings, tally } from "./state";
import { keyOfValue } from "./values";

/** One element in one right memory. */
@unmanaged
export class Entry extends Link {
  element: Element;
  memory: RightMemory;
  /** The same element's entries in other memories. */
  nextOfElement: Entry;
  previousOfElement: Entry;

  @inline get following(): Entry {
    return changetype<Entry>(this.next);
  }

  @inline get newer(): Entry {
    return changetype<Entry>(this.previous);
  }

  leaveElement(): void {
    this.nextOfElement.previousOfElement = this.previousOfElement;
    if (exists(this.previousOfElement)) this.previousOfElement.nextOfElement = this.nextOfElement;
    else this.element.firstEntry = this.nextOfElement;
  }
}

/** Elements hashed on some fields. All nodes with the same constant tests and key share one. */
@unmanaged
export class RightMemory {
  buckets: Buckets;
  keyFields: List<i32>;
  /** Whether numbers are hashed by their values, which is how computed ones find them. */
  byValue: bool;
  /** One that is asleep is not kept up, and is filled again when a node needs it. */
  asleep: bool;
  /** Only for filling the memories of new rules, which is not counted as work. */
  forBuilding: bool;
  /** Insertions since a node last looked. */
  unread: i32;
  firstOrdered: ElementIndex;
  /** What the host knows it by, or 0 if the host is not told of its entries. */
  number: i32;
  /** No entry is newer than this. */
  private highestTag: i32;

  static make(keyFields: List<i32>): RightMemory {
    const made = create<RightMemory>();
    made.keyFields = keyFields;
    made.buckets = Buckets.make(keyFields.length > 0);
    return made;
  }

  /** `tokens` is for the host: 1 if the caller counts this as the upkeep of an index. */
  insert(element: Element, tokens: i32 = 0): void {
    const keyFields = this.keyFields;
    let hash = 0;
    for (let index = 0; index < keyFields.length; index++) {
      const code = element.field(keyFields.at(index));
      hash = hashStep(hash, this.byValue ? keyOfValue(code) : code);
    }
    const entry = changetype<Entry>(allocate(offsetof<Entry>()));
    entry.element = element;
    entry.memory = this;
    entry.nextOfElement = element.firstEntry;
    entry.previousOfElement = none<Entry>();
    element.firstEntry.previousOfElement = entry;
    element.firstEntry = entry;
    this.buckets.insert(entry, hash);
    if (this.number !== 0) stored(this.number, recordNumber(entry), hash, tokens);
    // An element that `back` returns has its old tag.
    if (element.tag < this.highestTag) this.sink(entry);
    else this.highestTag = element.tag;
    for (let index = this.firstOrdered; exists(index); index = index.next) {
      if (index.survivesChange()) index.add(element, hash);
    }
  }

  /** Tells the host of its entries, and from now on of each that comes or goes. */
  tellAs(number: i32): void {
    this.number = number;
    for (let hash = 0; hash <= this.buckets.mask; hash++) {
      for (let entry = this.buckets.first<Entry>(hash); exists(entry); entry = entry.following) {
        stored(number, recordNumber(entry), entry.hash, 0);
      }
    }
  }

  /** Its ordered index on these fields, which may not be built. */
  orderedBy(xField: i32, xSign: i32, yField: i32, ySign: i32): ElementIndex {
    let index = this.firstOrdered;
    for (; exists(index); index = index.next) {
      const hasX = index.xField === xField && index.xSign === xSign;
      if (hasX && index.yField === yField && index.ySign === ySign) return index;
    }
    index = create<ElementIndex>();
    index.xField = xField;
    index.xSign = xSign;
    index.yField = yField;
    index.ySign = ySign;
    index.next = this.firstOrdered;
    this.firstOrdered = index;
    return index;
  }

  fill(index: ElementIndex): void {
    index.isBuilt = true;
    for (let hash = 0; hash <= this.buckets.mask; hash++) {
      for (let entry = this.buckets.first<Entry>(hash); exists(entry); entry = entry.following) {
        index.add(entry.element, entry.hash);
      }
    }
  }

  /** It must hold the element. */
  entryOf(element: Element): Entry {
    let entry = element.firstEntry;
    while (entry.memory !== this) entry = entry.nextOfElement;
    return entry;
  }

  /** The end of one chain, which is all of a memory without a key. Go on by `newer`. */
  oldest(hash: i32 = 0): Entry {
    const newest = this.buckets.first<Entry>(hash);
    return exists(newest) ? changetype<Entry>(newest.last()) : newest;
  }

  wake(members: RightMemory): void {
    this.asleep = false;
    this.highestTag = 0;
    this.buckets.reserve(members.buckets.count);
    for (let entry = members.oldest(); exists(entry); entry = entry.newer) {
      this.insert(entry.element);
    }
  }

  putToSleep(): void {
    this.asleep = true;
    for (let index = this.firstOrdered; exists(index); index = index.next) index.drop();
    for (let hash = 0; hash <= this.buckets.mask; hash++) {
      for (let entry = this.buckets.first<Entry>(hash); exists(entry); ) {
        const next = entry.following;
        if (this.number !== 0) removed(recordNumber(entry), 0);
        entry.leaveElement();
        destroy(entry);
        entry = next;
      }
    }
    this.buckets.reset();
  }

  destroy(): void {
    this.putToSleep();
    while (exists(this.firstOrdered)) {
      const index = this.firstOrdered;
      this.firstOrdered = index.next;
      destroy(index);
    }
    this.buckets.destroy();
    this.keyFields.destroy();
    destroy(this);
  }

  private sink(entry: Entry): void {
    const tag = entry.element.tag;
    let newer = entry;
    while (exists(newer.next) && newer.following.element.tag > tag) newer = newer.following;
    if (newer !== entry) this.buckets.moveAfter(entry, newer);
  }
}

export function removeFromMemories(element: Element): void {
  // The memory of everything is not counted, since a plain RETE would not have it.
  let count = -1;
  for (let entry = element.firstEntry; exists(entry); ) {
    const next = entry.nextOfElement;
    const buckets = entry.memory.buckets;
    if (!buckets.keyed || !(settings.list || entry.memory.forBuilding)) count++;
    if (entry.memory.number !== 0) {
      removed(recordNumber(entry), buckets.keyed && !settings.list ? 1 : 0);
    }
    for (let index = entry.memory.firstOrdered; exists(index); index = index.next) {
      if (index.survivesChange()) index.take(element, entry.hash);
    }
    buckets.remove(entry);
    destroy(entry);
    entry = next;
  }
  tally(WorkSlot.Token, count);
}
