// Turns what a user asked for into the list of points, or says why it cannot be done.

import type { Machine } from "../machines/machine.js";
import type { Overrides } from "../machines/overrides.js";
import { clip, UsageError } from "../support/errors.js";
import { counted } from "../support/phrases.js";
import { didYouMean } from "../support/spelling.js";
import { hardwareRefusal } from "./hardware.js";
import type { MachineRecord, Refusal } from "./result.js";
import type { Partition, Platform, Scheme, Subject } from "./subject.js";

const MOST_POINTS = 10_000;
/** Each timeline may take 20 MB. */
const MOST_TIMELINES = 10;
/** A machine of up to this size is tried at every count, and a larger one at the powers of two. */
const SMALL_MACHINE = 12;

export interface Sweep {
  /** Names or files. */
  machines: readonly string[];
  /** Each of these is left to the machine or the workload unless given. */
  pes?: readonly number[];
  schemes?: readonly string[];
  copies?: readonly number[];
  sets?: readonly Overrides[];
  /** Whether to record a timeline at the last point of each curve. */
  timeline?: boolean;
}

/** A platform, as one `--machine` and one combination of `--set` make it. */
export interface Site extends Platform {
  /** The processors that it has. */
  size: number;
  set?: Overrides;
  /** The model before `set` changed it. */
  unchanged?: Machine;
  /** A bundled machine with nothing changed: the only kind that a paper speaks of. */
  isOriginal: boolean;
  /** It was not named, but is one of all. If it cannot run, the others still do. */
  isOptional?: boolean;
}

export interface PlannedPoint {
  site: Site;
  partition: Partition;
  /** What its speed-up is over. */
  baseline: Partition;
  copiesAsked?: number;
  timeline: boolean;
}

export interface Plan {
  points: PlannedPoint[];
  machines: MachineRecord[];
  refused?: Refusal[];
}

export interface Sites {
  sites: Site[];
  machines: MachineRecord[];
  /** Given if all machines were asked for. */
  refused?: Refusal[];
}

/** What `attempt` gives; or nothing, if an optional machine cannot do what was asked. */
export function unlessRefused<Item>(
  { name, isOptional }: Pick<Site, "name" | "isOptional">,
  refused: Refusal[] | undefined,
  attempt: () => Item[],
): Item[] {
  try {
    return attempt();
  } catch (error) {
    if (!isOptional || !(error instanceof UsageError)) throw error;
    refused?.push({ machine: name, reason: error.message, failed: false });
    return [];
  }
}

export function describePoint({ site, partition: { scheme, pes } }: PlannedPoint): string {
  return `${scheme} on ${counted(pes, "PE")} of ${site.name}`;
}

export function isMeasured({ site: { real, set }, partition }: PlannedPoint): boolean {
  return real !== undefined && set === undefined && partition.pes <= real.mostPes();
}

function usualCounts({ size }: Site): number[] {
  const counts: number[] = [];
  for (let pes = 1; pes < size; pes = size <= SMALL_MACHINE ? pes + 1 : pes * 2) counts.push(pes);
  return [...counts, size];
}

function schemeNamed({ schemes, description }: Subject, name: string): Scheme {
  const scheme = schemes.find((one) => one.name === name);
  if (scheme) return scheme;
  const names = schemes.map((one) => one.name);
  throw new UsageError(
    `${clip(description.title)} has no scheme ${clip(name)}.${didYouMean(name, names)} Its schemes are ${names.join(", ")}.`,
  );
}

export function baselineOf(scheme: Scheme, platform: Platform): Partition {
  return { scheme: scheme.baseline?.(platform) ?? scheme.name, pes: 1, copies: null };
}

export function defaultSchemeOf(subject: Subject, platform: Platform): string {
  return subject.defaultScheme?.(platform) ?? subject.schemes[0].name;
}

/** A count that was asked for must run. Of the usual ones, those that cannot are left out. */
function countsFor(site: Site, scheme: Scheme, sweep: Sweep): readonly number[] {
  // A comparison of all machines takes none beyond its size.
  const most = (site.isOptional && site.model?.pes) || Number.POSITIVE_INFINITY;
  const counts = [...new Set((sweep.pes ?? usualCounts(site)).map((pes) => Math.min(pes, most)))];
  const refusals = counts.map((pes) => scheme.refusal?.(site, pes));
  const isAsked = sweep.pes !== undefined && !site.isOptional;
  const possible = counts.filter((_, at) => refusals[at] === undefined);
  if (possible.length === counts.length || (possible.length > 0 && !isAsked)) return possible;
  throw new UsageError(refusals.find((refusal) => refusal !== undefined));
}

/** Throws if a platform cannot take a workload at all. */
export function requireAble(subject: Subject, site: Platform): void {
  const refusal =
    subject.platformRefusal?.(site) ?? (site.model && hardwareRefusal(subject, site.model));
  if (refusal) {
    throw new UsageError(`${site.name} cannot run ${clip(subject.description.title)}. ${refusal}`);
  }
}

function* curves(subject: Subject, site: Site, sweep: Sweep): Generator<PlannedPoint[]> {
  requireAble(subject, site);
  for (const name of sweep.schemes ?? [defaultSchemeOf(subject, site)]) {
    const scheme = schemeNamed(subject, name);
    const counts = countsFor(site, scheme, sweep);
    for (const asked of sweep.copies ?? [undefined]) {
      const curve = counts.map((pes, at): PlannedPoint => {
        const copies = scheme.copies?.(site, pes, asked) ?? null;
        return {
          site,
          partition: { scheme: name, pes, copies },
          baseline: baselineOf(scheme, site),
          copiesAsked: copies === null ? undefined : asked,
          timeline: sweep.timeline === true && at === counts.length - 1,
        };
      });
      yield curve;
      if (!scheme.copies) break;
    }
  }
}

export function planSweep(subject: Subject, sweep: Sweep, found: Sites): Plan {
  const points: PlannedPoint[] = [];
  const refused = found.refused && [...found.refused];
  // Each scheme is tried apart, so that a machine that refuses one still runs the others.
  const sweeps = sweep.schemes?.map((name) => ({ ...sweep, schemes: [name] })) ?? [sweep];
  for (const name of sweep.schemes ?? []) schemeNamed(subject, name);
  for (const site of found.sites) {
    for (const one of sweeps) {
      points.push(...unlessRefused(site, refused, () => [...curves(subject, site, one)].flat()));
      if (points.length > MOST_POINTS) {
        throw new UsageError(`This makes more than the limit of ${MOST_POINTS} points.`);
      }
    }
  }
  if (points.length === 0 && refused) throw new UsageError(refused[0].reason);
  if (points.filter((point) => point.timeline).length > MOST_TIMELINES) {
    throw new UsageError(
      `--timeline takes at most ${MOST_TIMELINES} curves. Name fewer machines or schemes.`,
    );
  }
  const machines = found.machines.filter(({ name }) =>
    points.some(({ site }) => site.name === name),
  );
  return { points, machines, refused };
}
