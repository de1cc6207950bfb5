// Finds the lines and marks that would hide each other. All places are in pixels.

export interface Spot {
  x: number;
  y: number;
}

/** Lines this close look like one. */
const NEAR = 1.3;
/** A line is hidden if this share of it runs along another. One that parts from it is not. */
const HIDDEN_SHARE = 0.85;
const SAMPLES = 24;
/** The distance between the centres of marks that stand side by side. */
const MARK_STEP = 6;
/** A row of marks is no wider than this, so that it stays by its own tick. */
const WIDEST_ROW = 24;

function heightAt(path: readonly Spot[], x: number): { y: number; slope: number } | undefined {
  const next = path.findIndex((spot, at) => at > 0 && spot.x >= x && spot.x > path[at - 1].x);
  if (next < 0 || path[0].x > x) return undefined;
  const [from, to] = [path[next - 1], path[next]];
  const slope = (to.y - from.y) / (to.x - from.x);
  return { y: from.y + slope * (x - from.x), slope };
}

function isHiddenBy(path: readonly Spot[], other: readonly Spot[]): boolean {
  const [left, right] = [path[0].x, path[path.length - 1].x];
  let near = 0;
  for (let sample = 0.5; sample < SAMPLES; sample++) {
    const x = left + ((right - left) * sample) / SAMPLES;
    const [own, theirs] = [heightAt(path, x), heightAt(other, x)];
    if (own && theirs && Math.abs(own.y - theirs.y) < NEAR * Math.hypot(1, own.slope)) near++;
  }
  return near >= HIDDEN_SHARE * SAMPLES;
}

/** How many layers of the lines before it hide each line. Paths run from left to right. */
export function depthsOf(paths: readonly (readonly Spot[])[]): number[] {
  const depths: number[] = [];
  for (const path of paths) {
    const above = depths.filter((_, at) => isHiddenBy(path, paths[at]));
    depths.push(Math.max(-1, ...above) + 1);
  }
  return depths;
}

/** How far to move each mark sideways, so that those of different series on one spot all show. */
export function sideSteps(marks: readonly (Spot & { key: string })[]): number[] {
  const steps = marks.map(() => 0);
  const order = [...marks.keys()].sort(
    (a, b) => marks[a].x - marks[b].x || marks[a].y - marks[b].y,
  );
  const piles: number[][] = [];
  for (const at of order) {
    const pile = piles.at(-1);
    const top = pile && marks[pile[0]];
    if (top && marks[at].x - top.x < 1 && Math.abs(marks[at].y - top.y) < 5) pile.push(at);
    else piles.push([at]);
  }
  for (const pile of piles) {
    const keys = [...new Set(pile.sort((a, b) => a - b).map((at) => marks[at].key))];
    const step = Math.min(MARK_STEP, WIDEST_ROW / (keys.length - 1));
    for (const at of pile) steps[at] = (keys.indexOf(marks[at].key) - (keys.length - 1) / 2) * step;
  }
  return steps;
}
