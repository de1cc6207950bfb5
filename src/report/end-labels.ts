// Where the names of a chart's lines go. `room` is the height of the plot in pixels.
import type { Series } from "../study/published.js";
import { positionOn, type Scale } from "./axes.js";

const LABEL_HEIGHT = 14;

interface EndLabel {
  name: string;
  point: Series["points"][number];
  /** Pixels above the foot of the plot. */
  height: number;
  /** How far it was moved up from its line's end, to clear the others. */
  shift: number;
}

/** Names at the lines' ends, if all reach the right edge: at the run's, and its formula's if far. */
export function endLabels(lines: Series[], x: Scale, y: Scale, room: number): EndLabel[] {
  const runsFirst = lines.toSorted((a, b) => +(a.kind === "formula") - +(b.kind === "formula"));
  const labels: EndLabel[] = [];
  for (const { name, points } of runsFirst) {
    const point = points[points.length - 1];
    const height = positionOn(y, point.y) * room;
    const named = labels.some(
      (label) => label.name === name && Math.abs(label.height - height) < 30,
    );
    if (positionOn(x, point.x) > 0.9 && !named) labels.push({ name, point, height, shift: 0 });
  }
  labels.sort((a, b) => a.height - b.height);
  const place = (label: EndLabel): number => label.height + label.shift;
  for (let round = 0; round < 200; round++) {
    for (const [at, label] of labels.entries()) {
      const overlap = at === 0 ? 0 : LABEL_HEIGHT - (place(label) - place(labels[at - 1]));
      if (overlap > 0) {
        label.shift += overlap / 2;
        labels[at - 1].shift -= overlap / 2;
      }
      label.shift = Math.min(room + 4, Math.max(0, place(label))) - label.height;
    }
  }
  const allNamed = lines.every(({ name }) => labels.some((label) => label.name === name));
  return allNamed && labels.length * LABEL_HEIGHT <= room * 0.7 ? labels : [];
}
