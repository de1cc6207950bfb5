// A machine's points, seen as curves over a number that `--set` swept.
import type { StudyPoint } from "../study/result.js";
import { maxOf } from "../support/statistics.js";

export interface NumberSweep {
  name: string;
  /** The swept number's different values. */
  values: number[];
  /** Their `set` lacks the swept number, so that `curvesOf` joins them. */
  points: StudyPoint[];
  valueAt(point: StudyPoint): number;
}

export function atMostPes(points: readonly StudyPoint[]): StudyPoint[] {
  const pes = maxOf(points, (point) => point.pes);
  return points.filter((point) => point.pes === pes);
}

/** One for each number that has several values among the points. */
export function sweepsOf(points: readonly StudyPoint[]): NumberSweep[] {
  return Object.keys(points[0]?.set ?? {}).flatMap((name) => {
    const valueByPoint = new Map<StudyPoint, number>(
      points.map(({ set = {}, ...point }) => {
        const others = Object.entries(set).filter(([other]) => other !== name);
        return [{ ...point, set: Object.fromEntries(others) }, set[name] ?? Number.NaN];
      }),
    );
    const values = [...new Set(valueByPoint.values())];
    const valueAt = (point: StudyPoint): number => valueByPoint.get(point) ?? Number.NaN;
    return values.length < 2 ? [] : [{ name, values, points: [...valueByPoint.keys()], valueAt }];
  });
}
