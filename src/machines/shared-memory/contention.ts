// Puts a layout and a program's rates into the terms of the Markov model, and reads off how much
// busy PEs slow each other down.
import {
  busySeconds,
  type Layout,
  PRIVATE,
  RESOURCES,
  type Resource,
  routeSeconds,
  type Traffic,
} from "./layout.js";
import { steadyState } from "./markov.js";

/** The model's states grow as the square of this. More PEs are taken as so many faster ones. */
const MOST_MODELLED = 32;
/** A bus that is so many times as fast as all the banks together holds nobody up. */
const AMPLE_BUS = 16;
const BISECTIONS = 12;

/** What fills up first, and how many busy PEs fill it. `rates` are per second of one PE's work. */
export function saturation(layout: Layout, rates: Traffic): { resource: Resource; pes: number } {
  return RESOURCES.filter((resource) => layout.counts[resource] !== PRIVATE)
    .map((resource) => ({
      resource,
      pes: layout.counts[resource] / busySeconds(layout, resource, rates),
    }))
    .reduce((first, other) => (other.pes < first.pes ? other : first));
}

/** The model's "reads" are the accesses that a PE waits for, and its "memories" what they queue at. */
function byModel(layout: Layout, { reads, writes }: Traffic, processors: number): number {
  const { counts, read, write, writeBuffer } = layout;
  const queue = counts.banks === PRIVATE ? "bus" : "banks";
  const memories = counts[queue];
  const [readSeconds, writeSeconds] = [read, write].map((route) => routeSeconds(route, queue));
  const awaitedWrites = writeBuffer > 0 ? 0 : writes;
  const awaited = (readSeconds > 0 ? reads : 0) + awaitedWrites;
  if (awaited === 0) return 1;
  const service = (reads * readSeconds + awaitedWrites * writeSeconds) / awaited;
  const transfer = queue === "banks" && counts.bus !== PRIVATE ? routeSeconds(read, "bus") : 0;
  const hasNoBus = transfer * AMPLE_BUS * memories < service;
  const tick = hasNoBus ? service : transfer;
  const memoryTicks = Math.max(1, service / tick);
  const inModel = awaited * tick * (memoryTicks + (hasNoBus ? 0 : 1));
  const buffered = ((writes - awaitedWrites) * writeSeconds) / service;

  /** With `delay` seconds added to each second of work: the seconds that it takes, and the backlog. */
  const solve = (delay: number): { seconds: number; backlog: number } => {
    const ticks = Math.max((1 + delay - inModel) / tick, awaited, buffered);
    const { running, atMemories, memoryUse } = steadyState({
      groups: [{ processors, readRate: awaited / ticks, writeRate: buffered / ticks }],
      memories,
      memoryTicks,
      hasNoBus,
    });
    const waited = ticks * tick * (processors / running[0] - 1) - inModel;
    const backlog = (atMemories / memories - memoryUse / 2) * service * (1 - 1 / processors);
    return { seconds: 1 + delay + waited, backlog };
  };
  if (readSeconds > 0) return solve(0).seconds;

  // Reads of a PE's own copy wait for the writes ahead of them, and that in turn thins the writes.
  let [low, high] = [0, reads * solve(0).backlog];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (reads * solve(middle).backlog > middle) low = middle;
    else high = middle;
  }
  return solve((low + high) / 2).seconds;
}

/** How many times as long some work takes on each of `pes` busy PEs as on an idle memory. */
export function slowdown(layout: Layout, rates: Traffic, pes: number): number {
  // The model drops the writes that overflow, where a PE would wait, so capacity is a bound apart.
  const load = pes / saturation(layout, rates).pes;
  const buffered = { reads: 0, writes: layout.writeBuffer > 0 ? rates.writes : 0 };
  if (pes >= saturation(layout, buffered).pes) return load;
  const modelled = Math.min(pes, MOST_MODELLED);
  const faster = pes / modelled;
  const scaled = { reads: rates.reads * faster, writes: rates.writes * faster };
  return Math.max(1, load, byModel(layout, scaled, modelled));
}
