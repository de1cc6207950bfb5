// The curves of several results, laid over each other.
import type { StudyResult } from "../study/result.js";
import { sumOf } from "../support/statistics.js";
import { byMachine, curvesOf, groupBy } from "./curves.js";
import type { Drawing } from "./figure.js";
import { type Quantity, SPEEDUP } from "./quantities.js";
import { chartsOver, MOST_CURVES, pageCurve, type Study } from "./study-figures.js";

/** What tells each result from the others: its title, the settings that differ, or its place. */
function resultNames(results: readonly StudyResult[]): string[] {
  const names = results.map(({ title, settings }) => {
    const namesakes = results.filter((other) => other.title === title);
    const differences = Object.entries(settings)
      .filter(([name]) => namesakes.every((other) => name in other.settings))
      .filter(([name, value]) => namesakes.some((other) => other.settings[name] !== value))
      .map(([name, value]) => `${name}: ${value}`);
    const alone = namesakes.length < results.length ? [title] : [];
    return [...alone, ...differences.slice(0, 2)].join(", ");
  });
  const keys = results.map(({ points }, at) =>
    curvesOf(points).map(({ points: [p] }) =>
      JSON.stringify([names[at], p.machine, p.scheme, p.copiesAsked, p.set]),
    ),
  );
  const clash = new Set(keys.flat()).size < keys.flat().length;
  return names.map((name, at) => (clash ? `#${at + 1} ${name}`.trim() : name));
}

/** Each study must have an `id` of its own. */
export function overlayFigures(studies: readonly Study[], quantity: Quantity = SPEEDUP): Drawing[] {
  const title = [...new Set(studies.map((study) => study.title))].join(", ");
  const names = resultNames(studies);
  const origins = new Map(studies.flatMap(({ points }, at) => points.map((point) => [point, at])));
  const points = [...origins.keys()];
  const count = sumOf(studies, (study) => curvesOf(study.points).length);
  const machines = studies.flatMap((study) => study.machines);
  return (count <= MOST_CURVES ? [points] : byMachine(points)).flatMap((group) => {
    const shared = curvesOf(group);
    const curves = shared.flatMap((curve) =>
      groupBy(curve.points, (point) => String(origins.get(point))).map((own) => {
        const at = origins.get(own[0]) ?? 0;
        const parts = new Set([names[at], shared.length > 1 && curve.name].filter(Boolean));
        return pageCurve(studies[at], { name: [...parts].join(", ") || curve.name, points: own });
      }),
    );
    return chartsOver({ title, machines }, curves, quantity);
  });
}
