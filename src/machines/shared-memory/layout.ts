// The way of one access through a shared memory. The simulation and the formula both start here.
import { sumOf } from "../../support/statistics.js";

export const RESOURCES = ["bus", "banks"] as const;
export type Resource = (typeof RESOURCES)[number];

/** In place of a count: each PE has one of its own, so nobody waits for it. */
export const PRIVATE = 0;

/** A stay at one bus or bank, chosen at random. One of no time only waits for those ahead of it. */
export interface Leg {
  readonly at: Resource;
  readonly seconds: number;
  /** Whether it is served only when no other kind of access is waiting. For a lone bus or bank. */
  readonly yields?: boolean;
}

export interface Layout {
  readonly counts: Readonly<Record<Resource, number>>;
  readonly read: readonly Leg[];
  readonly write: readonly Leg[];
  /** How many writes a PE may have under way while it works on. With none it waits for each. */
  readonly writeBuffer: number;
}

/** Some accesses, each of the memory's own width. */
export interface Traffic {
  readonly reads: number;
  readonly writes: number;
}

export function routeSeconds(route: readonly Leg[], resource?: Resource): number {
  return sumOf(route, ({ at, seconds }) => (at === (resource ?? at) ? seconds : 0));
}

/** How long some accesses hold up a PE that has the memory to itself. */
export function latencyOf({ read, write, writeBuffer }: Layout, traffic: Traffic): number {
  const writing = writeBuffer > 0 ? 0 : traffic.writes * routeSeconds(write);
  return traffic.reads * routeSeconds(read) + writing;
}

/** How long some accesses keep all the buses busy, or all the banks. */
export function busySeconds({ read, write }: Layout, resource: Resource, traffic: Traffic): number {
  return (
    traffic.reads * routeSeconds(read, resource) + traffic.writes * routeSeconds(write, resource)
  );
}
