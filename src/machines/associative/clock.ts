/** What an array has done, in its machine's own unit of time. Every instruction ticks it. */
export class ArrayClock {
  instructions = 0;
  time = 0;
  /** The part of `time` that went into putting words in and taking them out. */
  loading = 0;

  tick(time: number): void {
    this.instructions++;
    this.time += time;
  }

  /** Counts the time since then as loading. */
  loadedSince(time: number): void {
    this.loading += this.time - time;
  }

  /** The time that a routine takes. */
  timeOf(routine: () => unknown): number {
    const start = this.time;
    routine();
    return this.time - start;
  }
}
