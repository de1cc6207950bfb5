import { clip } from "../../support/errors.js";
import { errorOf, type Failure } from "./failure.js";
import { CELL_BYTES, LINE_BYTES, RING_HEADER_BYTES, type RingPlace } from "./ring.js";

const LINE_INTS: number = LINE_BYTES / 4;

// The first line of flags is the whole run's.
const STARTED = 0;
/** Claimed by the first thread to fail, as its rank + 1. */
const FAILED_RANK = 1;
/** Set once that thread has written its failure out. */
const FAILURE_BYTES = 2;

// Then each thread has a line.
const ASLEEP = 0;
const FINISHED = 1;
/** Counts each lying down and each getting up, so it is odd while the thread has seen all its news. */
const NAPS = 2;
const WANTED_FROM = 3;
const WANTED_TAG = 4;

const FAILURE_ROOM = 65536;

/** 1 MB, so that a sender seldom waits for a busy reader; less when there are many pairs. */
function ringCells(size: number): number {
  if (size <= 4) return 2 ** 17;
  return size <= 16 ? 2 ** 15 : 2 ** 11;
}

function ringBytes(size: number): number {
  return RING_HEADER_BYTES + ringCells(size) * CELL_BYTES;
}

function flagBytes(size: number): number {
  return (size + 1) * LINE_BYTES;
}

/** One thread's view of the memory that a group shares: flags, a failure, and a ring per pair. */
export class Exchange {
  private readonly flags: Int32Array;
  private readonly failureText: Uint8Array;

  constructor(
    readonly size: number,
    readonly buffer: SharedArrayBuffer = new SharedArrayBuffer(
      flagBytes(size) + FAILURE_ROOM + size * size * ringBytes(size),
    ),
  ) {
    this.flags = new Int32Array(buffer, 0, flagBytes(size) / 4);
    this.failureText = new Uint8Array(buffer, flagBytes(size), FAILURE_ROOM);
  }

  ring(from: number, to: number): RingPlace {
    const { buffer, size } = this;
    const offset = flagBytes(size) + FAILURE_ROOM + (from * size + to) * ringBytes(size);
    return { buffer, offset, cells: ringCells(size) };
  }

  start(): void {
    Atomics.store(this.flags, STARTED, 1);
    Atomics.notify(this.flags, STARTED);
  }

  awaitStart(): void {
    while (Atomics.load(this.flags, STARTED) === 0) Atomics.wait(this.flags, STARTED, 0);
  }

  /** A thread says so first, then looks for news once more, then sleeps: no wake-up is lost. */
  setAsleep(rank: number, asleep: boolean): void {
    Atomics.store(this.flags, (rank + 1) * LINE_INTS + ASLEEP, asleep ? 1 : 0);
  }

  sleep(rank: number, milliseconds: number): void {
    const line = (rank + 1) * LINE_INTS;
    Atomics.add(this.flags, line + NAPS, 1);
    Atomics.wait(this.flags, line + ASLEEP, 1, milliseconds);
    Atomics.add(this.flags, line + NAPS, 1);
  }

  /** A number for the sleep that a thread is in and has not been woken from, or else 0. */
  napOf(rank: number): number {
    const line = (rank + 1) * LINE_INTS;
    const naps = Atomics.load(this.flags, line + NAPS);
    return naps % 2 !== 0 && Atomics.load(this.flags, line + ASLEEP) === 1 ? naps : 0;
  }

  noteWanted(rank: number, from: number, tag: number): void {
    Atomics.store(this.flags, (rank + 1) * LINE_INTS + WANTED_FROM, from);
    Atomics.store(this.flags, (rank + 1) * LINE_INTS + WANTED_TAG, tag);
  }

  /** The sender and the tag that a thread last went to sleep for. */
  wantedBy(rank: number): [from: number, tag: number] {
    const line = (rank + 1) * LINE_INTS;
    return [
      Atomics.load(this.flags, line + WANTED_FROM),
      Atomics.load(this.flags, line + WANTED_TAG),
    ];
  }

  wake(rank: number): void {
    const flag = (rank + 1) * LINE_INTS + ASLEEP;
    if (Atomics.load(this.flags, flag) === 0) return;
    Atomics.store(this.flags, flag, 0);
    Atomics.notify(this.flags, flag);
  }

  /** Says that all of a thread's messages are in the rings, and that it will read no more. */
  finish(rank: number): void {
    Atomics.store(this.flags, (rank + 1) * LINE_INTS + FINISHED, 1);
    this.wakeAll();
  }

  hasFinished(rank: number): boolean {
    return Atomics.load(this.flags, (rank + 1) * LINE_INTS + FINISHED) !== 0;
  }

  /** Records the run's first failure. It travels here so that no event loop need turn. */
  fail(rank: number, failure: Failure): void {
    if (Atomics.compareExchange(this.flags, FAILED_RANK, 0, rank + 1) !== 0) return;
    let bytes = Buffer.from(JSON.stringify(failure));
    if (bytes.length > FAILURE_ROOM) {
      const place = failure.place && { ...failure.place, sourceLine: undefined };
      const message = clip(failure.message, 4000);
      bytes = Buffer.from(JSON.stringify({ kind: failure.kind, message, place }));
    }
    this.failureText.set(bytes);
    Atomics.store(this.flags, FAILURE_BYTES, bytes.length);
    this.wakeAll();
  }

  throwIfFailed(): void {
    const length = Atomics.load(this.flags, FAILURE_BYTES);
    if (length === 0) return;
    const failure = JSON.parse(Buffer.from(this.failureText.slice(0, length)).toString());
    throw errorOf(failure, `Thread ${Atomics.load(this.flags, FAILED_RANK) - 1}`);
  }

  private wakeAll(): void {
    for (let rank = 0; rank < this.size; rank++) this.wake(rank);
  }
}
