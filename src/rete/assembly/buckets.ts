// Chains of records, and hash tables of them.
import { allocateZeroed, create, destroy, exists, free, none } from "./heap";

/** The start of every record that can stand in a chain. */
@unmanaged
export class Link {
  next: Link;
  previous: Link;
  hash: i32;

  /** The caller makes this record the chain's new head. */
  @inline linkBefore(head: Link): void {
    this.next = head;
    this.previous = none<Link>();
    head.previous = this;
  }

  /** True if it was the head, which the caller then moves on to `next`. */
  @inline unlink(): bool {
    const next = this.next;
    const previous = this.previous;
    next.previous = previous;
    previous.next = next;
    return !exists(previous);
  }

  last(): Link {
    let link: Link = this;
    while (exists(link.next)) link = link.next;
    return link;
  }
}

/** What the host knows a token or an entry by. Each takes more than 16 bytes. */
export function recordNumber(record: Link): i32 {
  return changetype<u32>(record) >> 4;
}

export function mix(value: u32): u32 {
  const once = (value ^ (value >> 16)) * 0x85ebca6b;
  const twice = (once ^ (once >> 13)) * 0xc2b2ae35;
  return twice ^ (twice >> 16);
}

/** Folds one more value of a key into its hash. */
export function hashStep(hash: i32, code: i32): i32 {
  const product = (hash ^ code) * <i32>0x9e3779b1;
  return product ^ (product >>> 15);
}

/** A memory: records chained by hash, newest first. Without a key it is one list. */
@unmanaged
export class Buckets {
  heads: usize;
  mask: i32;
  count: i32;
  keyed: bool;
  /** Records that are counted but not yet hashed, which costs nothing if nobody looks. */
  private unhashed: Link;

  static make(keyed: bool): Buckets {
    const buckets = create<Buckets>();
    buckets.heads = allocateZeroed(4);
    buckets.keyed = keyed;
    return buckets;
  }

  @inline first<Record>(hash: i32): Record {
    return load<Record>(this.headOf(hash));
  }

  @inline insert(record: Link, hash: i32): void {
    if (++this.count > this.mask && this.keyed) this.grow(this.count);
    record.hash = hash;
    this.link(record);
  }

  /** As `insert`, but the record is not found until after `settle`. */
  @inline insertLater(record: Link, hash: i32): void {
    this.count++;
    record.hash = hash;
    record.linkBefore(this.unhashed);
    this.unhashed = record;
  }

  @inline settle(): void {
    if (exists(this.unhashed)) this.hashAll();
  }

  @inline remove(record: Link): void {
    this.count--;
    if (!record.unlink()) return;
    if (record === this.unhashed) this.unhashed = record.next;
    else store<Link>(this.headOf(record.hash), record.next);
  }

  /** Moves a record back in its chain, to just after another. */
  moveAfter(record: Link, other: Link): void {
    if (record.unlink()) store<Link>(this.headOf(record.hash), record.next);
    record.previous = other;
    record.next = other.next;
    other.next.previous = record;
    other.next = record;
  }

  /** Forgets its records, and is as small as when it was made. */
  reset(): void {
    free(this.heads, 4 * (this.mask + 1));
    this.heads = allocateZeroed(4);
    this.mask = 0;
    this.count = 0;
  }

  destroy(): void {
    free(this.heads, 4 * (this.mask + 1));
    destroy(this);
  }

  @inline private headOf(hash: i32): usize {
    return this.heads + 4 * <usize>(hash & this.mask);
  }

  @inline private link(record: Link): void {
    const head = this.headOf(record.hash);
    record.linkBefore(load<Link>(head));
    store<Link>(head, record);
  }

  private hashAll(): void {
    this.reserve(this.count);
    while (exists(this.unhashed)) {
      const record = this.unhashed;
      this.unhashed = record.next;
      this.link(record);
    }
  }

  /** Makes room for so many records, before they are inserted. */
  reserve(count: i32): void {
    if (count > this.mask && this.keyed) this.grow(count);
  }

  // Chains are moved tail first, which keeps them newest first.
  private grow(count: i32): void {
    const old = this.heads;
    const oldSize: usize = 4 * (this.mask + 1);
    let size = max<usize>(64, 4 * oldSize);
    while (size <= 4 * <usize>count) size *= 2;
    this.heads = allocateZeroed(size);
    this.mask = <i32>(size / 4) - 1;
    for (let head = old; head < old + oldSize; head += 4) {
      let record = load<Link>(head);
      if (exists(record)) record = record.last();
      while (exists(record)) {
        const newer = record.previous;
        this.link(record);
        record = newer;
      }
    }
    free(old, oldSize);
  }
}
