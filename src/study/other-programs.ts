import { cpus } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import type { Runtime } from "../machines/runtime.js";
import { sumOf } from "../support/statistics.js";

/** Gives a function that tells how many cores other programs have left free since this call. */
export function watchOtherPrograms(runtime?: Runtime): () => number | undefined {
  const read = (): { now: number; free: number } => {
    const { user, system } = process.cpuUsage();
    const idle = sumOf(cpus(), ({ times }) => times.idle);
    const neighbours = 1000 * (runtime?.neighbourSeconds?.() ?? 0);
    return { now: performance.now(), free: idle + (user + system) / 1000 + neighbours };
  };
  const before = read();
  return (): number | undefined => {
    const { now, free } = read();
    // The system counts idle time in coarse ticks, and in some sandboxes not at all.
    const known = now - before.now > 200 && cpus().some(({ times }) => times.idle > 0);
    return known ? (free - before.free) / (now - before.now) : undefined;
  };
}

const NAP_MILLISECONDS = 2;
const MOST_NAPS = 100;

/**
 * Waits while V8's own threads compile and collect garbage. They would find a free core beside one
 * thread of ours, but take it from two.
 */
export async function backgroundWork(): Promise<void> {
  for (let naps = 0; naps < MOST_NAPS; naps++) {
    const before = process.cpuUsage();
    await sleep(NAP_MILLISECONDS);
    const { user, system } = process.cpuUsage(before);
    if (user + system < 1000 * (NAP_MILLISECONDS / 4)) return;
  }
}
