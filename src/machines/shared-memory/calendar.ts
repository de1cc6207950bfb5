/**
 * A binary heap of numbered events by time. The scheduler's own queue makes an object for each
 * event, which is too slow for single accesses.
 */
export class Calendar {
  private times = new Float64Array(64);
  private events = new Int32Array(64);
  private size = 0;

  get nextTime(): number {
    return this.size > 0 ? this.times[0] : Number.POSITIVE_INFINITY;
  }

  add(time: number, event: number): void {
    if (this.size === this.times.length) this.grow();
    const { times, events } = this;
    let at = this.size++;
    for (let parent = (at - 1) >> 1; at > 0 && time < times[parent]; parent = (at - 1) >> 1) {
      times[at] = times[parent];
      events[at] = events[parent];
      at = parent;
    }
    times[at] = time;
    events[at] = event;
  }

  take(): number {
    const { times, events } = this;
    const first = events[0];
    const size = --this.size;
    const time = times[size];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && times[child + 1] < times[child]) child++;
      if (times[child] >= time) break;
      times[at] = times[child];
      events[at] = events[child];
      at = child;
    }
    times[at] = time;
    events[at] = events[size];
    return first;
  }

  keepOnly(isKept: (event: number) => boolean): void {
    const { times, events, size } = this;
    this.size = 0;
    for (let at = 0; at < size; at++) if (isKept(events[at])) this.add(times[at], events[at]);
  }

  private grow(): void {
    const { times, events, size } = this;
    this.times = new Float64Array(2 * size);
    this.times.set(times);
    this.events = new Int32Array(2 * size);
    this.events.set(events);
  }
}
