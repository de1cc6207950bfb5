import { Buckets, hashStep, Link } from "./buckets";
import { Element } from "./element";
import { allocate, create, destroy, exists, List, none } from "./heap";
import { settings, work } from "./state";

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
  /** One that is asleep is not kept up, and is filled again when a node needs it. */
  asleep: bool;
  /** Only for filling the memories of new rules, which is not counted as work. */
  forBuilding: bool;
  /** Insertions since a node last looked. */
  unread: i32;

  static make(keyFields: List<i32>): RightMemory {
    const made = create<RightMemory>();
    made.keyFields = keyFields;
    made.buckets = Buckets.make(keyFields.length > 0);
    return made;
  }

  insert(element: Element): void {
    const keyFields = this.keyFields;
    let hash = 0;
    for (let index = 0; index < keyFields.length; index++) {
      hash = hashStep(hash, element.field(keyFields.at(index)));
    }
    const entry = changetype<Entry>(allocate(offsetof<Entry>()));
    entry.element = element;
    entry.memory = this;
    entry.nextOfElement = element.firstEntry;
    entry.previousOfElement = none<Entry>();
    element.firstEntry.previousOfElement = entry;
    element.firstEntry = entry;
    this.buckets.insert(entry, hash);
  }

  /** The end of one chain, which is all of a memory without a key. Go on by `newer`. */
  oldest(hash: i32 = 0): Entry {
    const newest = this.buckets.first<Entry>(hash);
    return exists(newest) ? changetype<Entry>(newest.last()) : newest;
  }

  wake(members: RightMemory): void {
    this.asleep = false;
    for (let entry = members.oldest(); exists(entry); entry = entry.newer) {
      this.insert(entry.element);
    }
  }

  putToSleep(): void {
    this.asleep = true;
    for (let hash = 0; hash <= this.buckets.mask; hash++) {
      for (let entry = this.buckets.first<Entry>(hash); exists(entry); ) {
        const next = entry.following;
        entry.leaveElement();
        destroy(entry);
        entry = next;
      }
    }
    this.buckets.reset();
  }

  destroy(): void {
    this.putToSleep();
    this.buckets.destroy();
    this.keyFields.destroy();
    destroy(this);
  }
}

export function removeFromMemories(element: Element): void {
  // The memory of everything is not counted, since a plain RETE would not have it.
  let count = -1;
  for (let entry = element.firstEntry; exists(entry); ) {
    const next = entry.nextOfElement;
    const buckets = entry.memory.buckets;
    if (!buckets.keyed || !(settings.list || entry.memory.forBuilding)) count++;
    buckets.remove(entry);
    destroy(entry);
    entry = next;
  }
  work.token += count;
}
