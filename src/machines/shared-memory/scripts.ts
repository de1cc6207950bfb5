// Runs made-up traffic on the simulation of accesses, without a machine or messages.
import { EventQueue } from "../simulator/event-queue.js";
import { AccessSimulation, type Stretch } from "./access-simulation.js";
import type { Layout } from "./layout.js";

/** What one PE does: stretches, and other waits, each of which is given a way to go on. */
export type Script = Iterable<Stretch | ((resume: () => void) => void)>;

/** The time at which each script ends. */
export function play(layout: Layout, scripts: readonly Script[], samplePerPe?: number): number[] {
  const events = new EventQueue();
  let order = 0;
  const clock = {
    now: 0,
    at: (time: number, action: () => void): void => events.add(time, order++, action),
  };
  const memory = new AccessSimulation(layout, scripts.length, clock, samplePerPe);
  const ends = scripts.map(() => 0);
  for (const [rank, script] of scripts.entries()) {
    const steps = script[Symbol.iterator]();
    const resume = (): void => {
      const { done, value } = steps.next();
      if (done) ends[rank] = clock.now;
      else if (typeof value === "function") value(resume);
      else memory.start(rank, value, resume);
    };
    resume();
  }
  for (;;) {
    memory.runUntil(events.nextTime);
    const event = events.take();
    if (!event) return ends;
    clock.now = event.time;
    event.action();
  }
}
