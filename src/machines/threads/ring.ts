import { allocatePayload, copyValues, FLOAT64, INT32, MAX_LENGTH, typeOf } from "../payloads.js";
import type { Message, Payload } from "../port.js";

/** Bytes that keep two counters from sharing a cache line, or a pair of lines fetched together. */
export const LINE_BYTES = 128;
export const RING_HEADER_BYTES: number = 2 * LINE_BYTES;

// A ring is a stream of 8-byte cells from one thread to one other. A message is a cell with its
// tag, length and type, then its values. The counters are in cells, and wrap at 2^32.
export const CELL_BYTES = 8;
const WRITTEN = 0;
/** Set while the writer has more than fits, and wants to be woken when there is room. */
const WANTS_ROOM = 1;
const READ: number = LINE_BYTES / 4;

/** Where one ring lies. `cells` is a power of two. */
export interface RingPlace {
  readonly buffer: SharedArrayBuffer;
  readonly offset: number;
  readonly cells: number;
}

class RingEnd {
  protected readonly counters: Int32Array;
  protected readonly views: readonly [Int32Array, Float32Array, Float64Array];
  protected readonly cells: number;
  /** This end's own count of cells. */
  protected position = 0;

  constructor({ buffer, offset, cells }: RingPlace) {
    const start = offset + RING_HEADER_BYTES;
    this.counters = new Int32Array(buffer, offset, RING_HEADER_BYTES / 4);
    this.cells = cells;
    this.views = [
      new Int32Array(buffer, start, cells * 2),
      new Float32Array(buffer, start, cells * 2),
      new Float64Array(buffer, start, cells),
    ];
  }
}

/** A message of which `done` values are in the ring, or -1 if not even its header is. */
interface Unsent {
  readonly data: Payload;
  readonly tag: number;
  done: number;
  next?: Unsent;
}

export class RingWriter extends RingEnd {
  /** How far this end may write, as of its last look at the reader's counter. */
  private limit = this.cells;
  private firstUnsent: Unsent | undefined;
  private lastUnsent: Unsent | undefined;

  get backedUp(): boolean {
    return this.firstUnsent !== undefined;
  }

  /** Never waits: what does not fit is kept for `flush`. */
  write(data: Payload, tag: number): void {
    if (data.length > MAX_LENGTH) throw new RangeError("The message is too long.");
    const done = this.firstUnsent ? -1 : this.put(data, tag, -1);
    if (done === data.length) return;
    const unsent: Unsent = { data: data.slice(), tag, done, next: undefined };
    if (this.lastUnsent) this.lastUnsent.next = unsent;
    else this.firstUnsent = unsent;
    this.lastUnsent = unsent;
    Atomics.store(this.counters, WANTS_ROOM, 1);
  }

  /** Writes as much as now fits of what was kept, and says whether that was anything. */
  flush(): boolean {
    const before = this.position;
    for (let unsent = this.firstUnsent; unsent; unsent = this.firstUnsent) {
      unsent.done = this.put(unsent.data, unsent.tag, unsent.done);
      if (unsent.done < unsent.data.length) break;
      this.firstUnsent = unsent.next;
      if (!unsent.next) this.discard();
    }
    return this.position !== before;
  }

  discard(): void {
    this.firstUnsent = this.lastUnsent = undefined;
    Atomics.store(this.counters, WANTS_ROOM, 0);
  }

  private hasRoom(): boolean {
    if (this.limit === this.position) {
      this.limit = (Atomics.load(this.counters, READ) + this.cells) | 0;
    }
    return this.limit !== this.position;
  }

  private put(data: Payload, tag: number, alreadyDone: number): number {
    const { cells, views } = this;
    const type = typeOf(data);
    const shift = type === FLOAT64 ? 0 : 1;
    let done = alreadyDone;
    if (!this.hasRoom()) return done;
    if (done < 0) {
      const at = (this.position & (cells - 1)) * 2;
      views[INT32][at] = tag;
      views[INT32][at + 1] = (data.length << 2) | type;
      this.position = (this.position + 1) | 0;
      done = 0;
    }
    while (done < data.length && this.hasRoom()) {
      const at = this.position & (cells - 1);
      const room = Math.min((this.limit - this.position) | 0, cells - at);
      const count = Math.min(data.length - done, room << shift);
      copyValues(data, done, views[type], at << shift, count);
      this.position = (this.position + ((count + shift) >> shift)) | 0;
      done += count;
    }
    Atomics.store(this.counters, WRITTEN, this.position);
    return done;
  }
}

export class RingReader extends RingEnd {
  /** The message being read, which may be longer than the ring. */
  private data: Payload | undefined;
  private tag = 0;
  private type = INT32;
  private done = 0;

  constructor(
    place: RingPlace,
    readonly from: number,
  ) {
    super(place);
  }

  get writerWantsRoom(): boolean {
    return Atomics.load(this.counters, WANTS_ROOM) !== 0;
  }

  /** Empties the ring into `inbox`, and says whether it held anything. */
  read(inbox: { add(message: Message): void }): boolean {
    const written = Atomics.load(this.counters, WRITTEN);
    if (written === this.position) return false;
    const { cells, views } = this;
    while (this.position !== written) {
      const at = this.position & (cells - 1);
      if (this.data === undefined) {
        const form = views[INT32][at * 2 + 1];
        this.tag = views[INT32][at * 2];
        this.type = form & 3;
        this.data = allocatePayload(this.type, form >>> 2);
        this.done = 0;
        this.position = (this.position + 1) | 0;
      } else {
        const shift = this.type === FLOAT64 ? 0 : 1;
        const ready = Math.min((written - this.position) | 0, cells - at);
        const count = Math.min(this.data.length - this.done, ready << shift);
        copyValues(views[this.type], at << shift, this.data, this.done, count);
        this.position = (this.position + ((count + shift) >> shift)) | 0;
        this.done += count;
      }
      if (this.done < this.data.length) continue;
      inbox.add({ from: this.from, tag: this.tag, data: this.data });
      this.data = undefined;
    }
    Atomics.store(this.counters, READ, written);
    return true;
  }
}
