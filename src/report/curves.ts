// A curve is the points of a result that differ only in their number of PEs.
import { formatOverrides } from "../machines/overrides.js";
import type { Breakdown, StudyPoint } from "../study/result.js";
import { counted } from "../support/phrases.js";

export interface Curve {
  /** Just what tells it from the other curves that it came with. */
  name: string;
  /** In order of PEs. */
  points: StudyPoint[];
}

export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

export function byMachine(points: readonly StudyPoint[]): StudyPoint[][] {
  return groupBy(points, (point) => point.machine ?? "");
}

export function describeSet({ set = {} }: StudyPoint): string {
  return formatOverrides(set);
}

/** The parts of a curve's name. */
function traits(point: StudyPoint): string[] {
  const asked = point.copiesAsked;
  const copies = asked === undefined ? "" : counted(asked, "copy", "copies");
  return [point.machine ?? "", point.scheme, copies, describeSet(point)];
}

export function curvesOf(points: readonly StudyPoint[]): Curve[] {
  const groups = groupBy(points, (point) => JSON.stringify(traits(point)));
  const all = groups.map(([first]) => traits(first));
  const varies = (at: number): boolean => new Set(all.map((t) => t[at]).filter(Boolean)).size > 1;
  return groups.map((group, index) => ({
    name: all[index].filter((trait, at) => trait && varies(at)).join(", ") || group[0].scheme,
    points: group.toSorted((a, b) => a.pes - b.pes),
  }));
}

/** "twin on presto, 3 copies". */
export function fullName({ points: [first] }: Curve): string {
  const [machine, scheme, ...rest] = traits(first);
  return [machine ? `${scheme} on ${machine}` : scheme, ...rest].filter(Boolean).join(", ");
}

/** The largest point of each curve that was run, and is no larger than its machine. */
export function fullSizePoints(points: readonly StudyPoint[]): StudyPoint[] {
  const isReal = ({ simulated, measured, notes }: StudyPoint): boolean =>
    (simulated ?? measured) !== null && notes.every(({ kind }) => kind !== "extrapolation");
  return curvesOf(points).flatMap((curve) => curve.points.findLast(isReal) ?? []);
}

export function isOversubscribed({ notes }: StudyPoint): boolean {
  return notes.some(({ kind }) => kind === "oversubscribed");
}

export const TIMED_KINDS = ["simulated", "measured"] as const;
export type TimedKind = (typeof TIMED_KINDS)[number];

export function breakdownOf(point: StudyPoint, kind: TimedKind): Breakdown | undefined {
  return (kind === "simulated" ? point.simulation : point.measurement)?.breakdown;
}
