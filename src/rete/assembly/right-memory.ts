import { Buckets, hashStep, Link } from "./buckets";
import { Element } from "./element";
import { allocate, create, exists, free, List, none } from "./heap";
import { settings, work } from "./state";

/** One element in one right memory. */
@unmanaged
export class Entry extends Link {
  element: Element;
  memory: RightMemory;
  /** The same element's entry in another memory. */
  nextOfElement: Entry;

  @inline get following(): Entry {
    return changetype<Entry>(this.next);
  }

  @inline get newer(): Entry {
    return changetype<Entry>(this.previous);
  }

  @inline discard(): void {
    this.memory.buckets.remove(this);
    free(changetype<usize>(this), offsetof<Entry>());
  }
}

/** Elements hashed on some fields. All nodes with the same constant tests and key share one. */
@unmanaged
export class RightMemory {
  buckets: Buckets;
  keyFields: List<i32>;
  /** One that is asleep is not kept up, and is filled again when a node needs it. */
  asleep: bool;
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
    element.firstEntry = entry;
    this.buckets.insert(entry, hash);
  }

  /** For a memory without a key. Go on by `newer`. */
  oldest(): Entry {
    const newest = this.buckets.first<Entry>(0);
    return exists(newest) ? changetype<Entry>(newest.last()) : newest;
  }

  wake(members: RightMemory): void {
    this.asleep = false;
    for (let entry = members.oldest(); exists(entry); entry = entry.newer) {
      this.insert(entry.element);
    }
  }

  /** Goes through `members` rather than its own buckets, which may once have been many more. */
  putToSleep(members: RightMemory): void {
    this.asleep = true;
    for (let member = members.oldest(); exists(member); member = member.newer) {
      let before = none<Entry>();
      let entry = member.element.firstEntry;
      while (exists(entry) && entry.memory !== this) {
        before = entry;
        entry = entry.nextOfElement;
      }
      if (!exists(entry)) continue;
      if (exists(before)) before.nextOfElement = entry.nextOfElement;
      else member.element.firstEntry = entry.nextOfElement;
      entry.discard();
    }
  }
}

export function removeFromMemories(element: Element): void {
  // The memory of everything is not counted, since a plain RETE would not have it.
  let count = -1;
  for (let entry = element.firstEntry; exists(entry); ) {
    const next = entry.nextOfElement;
    if (!settings.list || !entry.memory.buckets.keyed) count++;
    entry.discard();
    entry = next;
  }
  work.token += count;
}
