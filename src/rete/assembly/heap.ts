// Memory for records. Nothing here is garbage collected: a record is freed by whoever unlinks it.
import { ListWord } from "../layout";
import { overLimit } from "./host";

/**
 * No record. The first bytes of memory stand in for it, so that a link can be written without a
 * test, and its time tags read as 0.
 */
export function none<Record>(): Record {
  return changetype<Record>(0);
}

export function exists<Record>(record: Record): bool {
  return changetype<usize>(record) !== 0;
}

const PAGE: u64 = 65536;
const LINE: u64 = 64;
const SMALL: usize = 256;
/** One list for each multiple of 8 up to SMALL, then one for each power of two. */
const FREE_LISTS: usize = memory.data(4 * 72, 4);

let end: u64 = 0;

/** Bytes that were never used, and so are 0. `aligned` starts them on a cache line. */
export function freshBytes(size: usize, aligned: bool): usize {
  if (end === 0) end = (<u64>__heap_base + 7) & ~7;
  const start = aligned ? (end + LINE - 1) & ~(LINE - 1) : end;
  end = start + <u64>size;
  const missing = <i32>(end / PAGE) + 1 - memory.size();
  // Untouched pages cost nothing, but each growth does.
  if (missing > 0 && memory.grow(max(missing, memory.size())) < 0) {
    if (memory.grow(missing) < 0) overLimit();
  }
  return <usize>start;
}

export function bytesTaken(): f64 {
  return <f64>end;
}

function rounded(size: usize): usize {
  return size <= SMALL ? (size + 7) & ~7 : (<usize>1) << (32 - clz(size - 1));
}

function freeListFor(size: usize): usize {
  return FREE_LISTS + 4 * (size <= SMALL ? size >> 3 : 32 + ctz(size));
}

/** Bytes that may hold anything. */
export function allocate(wanted: usize): usize {
  const size = rounded(wanted);
  const list = freeListFor(size);
  const reused = load<usize>(list);
  if (reused === 0) return freshBytes(size, false);
  store<usize>(list, load<usize>(reused));
  return reused;
}

export function free(block: usize, size: usize): void {
  const list = freeListFor(rounded(size));
  store<usize>(block, load<usize>(list));
  store<usize>(list, block);
}

export function allocateZeroed(size: usize): usize {
  const block = allocate(size);
  memory.fill(block, 0, size);
  return block;
}

/** A record with every field 0. */
export function create<Record>(): Record {
  return changetype<Record>(allocateZeroed(offsetof<Record>()));
}

export function destroy<Record>(record: Record): void {
  free(changetype<usize>(record), offsetof<Record>());
}

/** A growable list of records or of 32-bit numbers. */
@unmanaged
export class List<Item> {
  data: usize;
  length: i32;
  capacity: i32;

  @inline at(index: i32): Item {
    return load<Item>(this.data + 4 * <usize>index);
  }

  @inline put(index: i32, item: Item): void {
    store<Item>(this.data + 4 * <usize>index, item);
  }

  @inline push(item: Item): void {
    if (this.length === this.capacity) this.reserve(this.length + 1);
    this.put(this.length++, item);
  }

  @inline pop(): Item {
    return this.at(--this.length);
  }

  reserve(count: i32): void {
    if (count <= this.capacity) return;
    const capacity = max(2 * count, 4);
    const data = allocate(4 * <usize>capacity);
    memory.copy(data, this.data, 4 * <usize>this.length);
    if (this.capacity > 0) free(this.data, 4 * <usize>this.capacity);
    this.data = data;
    this.capacity = capacity;
  }

  destroy(): void {
    if (this.capacity > 0) free(this.data, 4 * <usize>this.capacity);
    destroy(this);
  }

  /** Takes out an item that is there, and keeps the order of the rest. */
  remove(item: Item): void {
    let index = 0;
    while (this.at(index) !== item) index++;
    for (this.length--; index < this.length; index++) this.put(index, this.at(index + 1));
  }
}

if (
  offsetof<List<i32>>("data") !== 4 * ListWord.Data ||
  offsetof<List<i32>>("length") !== 4 * ListWord.Length ||
  offsetof<List<i32>>("capacity") !== 4 * ListWord.Capacity
) {
  ERROR("List's fields are not where ListWord says.");
}
