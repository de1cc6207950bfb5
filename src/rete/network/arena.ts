/** No record. Records are named by their offset in the arena, and none starts at 0. */
export const NONE = 0;

// The first slots of every record: its place in one chain of a memory.
export const NEXT = 0;
export const PREVIOUS = 1;
export const HASH = 2;

/** Records of one size in a growable array, with a free list. The collector never sees them. */
export class Arena {
  /** Replaced when it grows: read it again after `allocate`. */
  cells: Int32Array;
  /** Records lie below this offset, the freed ones too. */
  end: number;
  private firstFree = NONE;

  constructor(
    private readonly recordSize: number,
    private readonly limit: number = Number.POSITIVE_INFINITY,
    private readonly onFull: () => void = (): void => {},
  ) {
    this.cells = new Int32Array(recordSize * Math.min(256, limit + 1));
    this.end = recordSize;
  }

  /** A record whose slots hold anything. */
  allocate(): number {
    const reused = this.firstFree;
    if (reused !== NONE) {
      this.firstFree = this.cells[reused + NEXT];
      return reused;
    }
    const record = this.end;
    if (record === this.cells.length) this.grow();
    this.end = record + this.recordSize;
    return record;
  }

  free(record: number): void {
    this.cells[record + NEXT] = this.firstFree;
    this.firstFree = record;
  }

  private grow(): void {
    const most = (this.limit + 1) * this.recordSize;
    if (this.end >= most) this.onFull();
    // Untouched pages cost nothing, so a large step only saves copying.
    const larger = new Int32Array(Math.min(most, this.end * (this.end < 1 << 24 ? 4 : 2)));
    larger.set(this.cells);
    this.cells = larger;
  }
}

/** Puts a record in front of a chain. The caller makes it the chain's new head. */
export function linkBefore(cells: Int32Array, record: number, head: number): void {
  cells[record + NEXT] = head;
  cells[record + PREVIOUS] = NONE;
  // Record 0 is never read, so writing to it spares a test.
  cells[head + PREVIOUS] = record;
}

/** Takes a record out of its chain. If it was the head, the caller moves the head on to its NEXT. */
export function unlink(cells: Int32Array, record: number): boolean {
  const next = cells[record + NEXT];
  const previous = cells[record + PREVIOUS];
  cells[next + PREVIOUS] = previous;
  cells[previous + NEXT] = next;
  return previous === NONE;
}
