import { allocateFrame, SMALL_FRAME_BYTES, type Views } from "./frames.js";
import { type Mpi, newRequest, type Request } from "./library.js";

/** MPI has only so many requests, and slows down with thousands. Further frames wait here. */
const MOST_IN_FLIGHT = 32;

interface Frame {
  readonly views: Views;
  bytes: number;
  request: Request | undefined;
  next: Frame | undefined;
}

/** The frames on their way to one rank, oldest first. */
export class Outbox {
  private first: Frame | undefined = undefined;
  /** The first that MPI has not been given. */
  private waiting: Frame | undefined = undefined;
  private last: Frame | undefined = undefined;
  private inFlight = 0;
  private largeFrames = 0;
  private readonly spareFrames: Frame[] = [];
  private readonly spareRequests: Request[] = [];

  constructor(
    private readonly mpi: Mpi,
    private readonly to: number,
  ) {}

  get isEmpty(): boolean {
    return this.first === undefined;
  }

  /** Whether something will not arrive unless this rank goes on calling `flush`. */
  get isBackedUp(): boolean {
    return this.waiting !== undefined || this.largeFrames > 0;
  }

  /** A frame to fill in before the next `flush`. */
  append(bytes: number): Views {
    const isLarge = bytes > SMALL_FRAME_BYTES;
    // A long queue of short messages must not take a whole frame for each.
    const frame =
      isLarge || this.waiting
        ? newFrame(bytes)
        : (this.spareFrames.pop() ?? newFrame(SMALL_FRAME_BYTES));
    frame.bytes = bytes;
    frame.next = undefined;
    if (isLarge) this.largeFrames++;
    if (this.first && this.last) this.last.next = frame;
    else this.first = frame;
    this.last = frame;
    this.waiting ??= frame;
    return frame.views;
  }

  /** Sends what it may, without waiting, and says whether any frame has now gone. */
  flush(): boolean {
    for (let moved = false; ; moved = true) {
      this.post();
      const frame = this.first;
      if (!frame?.request || !this.mpi.isDone(frame.request)) return moved;
      this.first = frame.next;
      this.inFlight--;
      this.spareRequests.push(frame.request);
      frame.request = frame.next = undefined;
      if (frame.bytes > SMALL_FRAME_BYTES) this.largeFrames--;
      else if (this.isWorthKeeping(frame)) this.spareFrames.push(frame);
    }
  }

  private isWorthKeeping({ views }: Frame): boolean {
    return views[0].byteLength === SMALL_FRAME_BYTES && this.spareFrames.length < MOST_IN_FLIGHT;
  }

  private post(): void {
    for (let frame = this.waiting; frame && this.inFlight < MOST_IN_FLIGHT; frame = frame.next) {
      frame.request = this.spareRequests.pop() ?? newRequest();
      this.mpi.send(frame.views[0], frame.bytes, this.to, frame.request);
      this.inFlight++;
      this.waiting = frame.next;
    }
  }
}

function newFrame(bytes: number): Frame {
  return { views: allocateFrame(bytes), bytes, request: undefined, next: undefined };
}
