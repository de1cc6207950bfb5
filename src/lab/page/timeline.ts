// What each PE did when, on a canvas, since a run has up to 200,000 spans.
import type { TimelineView } from "../worker/study.js";
import { byId, legendItem } from "./dom.js";

const LEFT = 44;
const AXIS_HEIGHT = 20;
const USUAL_HEIGHT = 300;
const INK = "#1a1a1a";
const UNITS: readonly [string, number][] = [
  ["s", 1],
  ["ms", 1e-3],
  ["µs", 1e-6],
  ["ns", 1e-9],
];

function drawAxis(
  pen: CanvasRenderingContext2D,
  start: number,
  length: number,
  width: number,
  y: number,
): void {
  const [unit, size] =
    UNITS.find(([, seconds]) => start + length >= seconds) ?? UNITS[UNITS.length - 1];
  const least = (length * 90) / width;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  pen.textAlign = "left";
  for (let tick = Math.ceil(start / step); tick * step < start + length; tick++) {
    const x = LEFT + ((tick * step - start) / length) * width;
    pen.fillRect(x, y, 1, 14);
    pen.fillText(`${Number(((tick * step) / size).toPrecision(8))} ${unit}`, x + 3, y + 10);
  }
}

/** For each activity, the share of each column of pixels that it takes. */
function columnsOf(
  track: readonly number[],
  kinds: number,
  start: number,
  perSecond: number,
  width: number,
): Float32Array[] {
  const columns = Array.from({ length: kinds }, () => new Float32Array(width));
  for (let at = 0; at < track.length; at += 3) {
    const from = Math.max(0, (track[at + 1] - start) * perSecond);
    const to = Math.min(width, (track[at + 2] - start) * perSecond);
    for (let x = Math.floor(from); x < to; x++)
      columns[track[at]][x] += Math.min(to, x + 1) - Math.max(from, x);
  }
  return columns;
}

export class TimelineDrawing {
  private readonly canvas: HTMLCanvasElement = byId("timeline");
  private readonly zoom: HTMLInputElement = byId("timeline-zoom");
  private readonly position: HTMLInputElement = byId("timeline-start");
  private timeline: TimelineView | undefined;

  constructor() {
    this.zoom.oninput = this.position.oninput = (): void => this.draw();
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(
      byId("measure-view"),
    );
  }

  show(timeline: TimelineView | undefined): void {
    this.timeline = timeline;
    this.canvas.hidden = !timeline;
    this.canvas.ariaLabel = `What each PE did when: ${timeline?.title}`;
    const { tracks = [], activities = [] } = timeline ?? {};
    const used = activities.filter((_, kind) =>
      tracks.some((track) => track.some((value, at) => at % 3 === 0 && value === kind)),
    );
    byId("activities").replaceChildren(...used.map(({ name, fill }) => legendItem(fill, name)));
    byId("timeline-note").textContent = timeline?.truncated
      ? "The timeline holds only the first part of this run."
      : "";
    this.draw();
  }

  private draw(): void {
    const { canvas, timeline } = this;
    const pen = canvas.getContext("2d");
    if (!timeline || !pen || canvas.clientWidth <= LEFT) return;
    const { tracks, activities } = timeline;
    const end = Math.max(...tracks.map((track) => track.at(-1) ?? 0));
    const length = end / 2 ** this.zoom.valueAsNumber;
    const start = (end - length) * this.position.valueAsNumber;
    const pitch = Math.max(3, Math.min(24, Math.floor(USUAL_HEIGHT / tracks.length)));
    const width = canvas.clientWidth - LEFT;
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = (tracks.length * pitch + AXIS_HEIGHT) * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = "11px system-ui, sans-serif";
    pen.textBaseline = "middle";
    const height = pitch - (pitch > 6 ? 2 : 1);
    tracks.forEach((track, pe) => {
      // Spans that share a column are stacked in it, so that none is lost and none is widened.
      const filled = new Float32Array(width);
      columnsOf(track, activities.length, start, width / length, width).forEach((shares, kind) => {
        pen.fillStyle = activities[kind].fill;
        shares.forEach((share, x) => {
          filled[x] += share;
          if (share > 0)
            pen.fillRect(LEFT + x, pe * pitch + (1 - filled[x]) * height, 1, share * height);
        });
      });
      pen.fillStyle = INK;
      if (pe % Math.ceil(12 / pitch) === 0)
        pen.fillText(`PE ${pe}`, 0, pe * pitch + Math.max(6, height / 2));
    });
    if (length > 0) drawAxis(pen, start, length, width, tracks.length * pitch + 2);
  }
}
