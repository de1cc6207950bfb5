// The geometry that the Waltz rules call. A point is the number 1000 x + y.

interface Junction {
  shape: string;
  first: number;
  second: number;
  third?: number;
}

/** Two arms within this many radians of a straight line are the bar of a tee. */
const STRAIGHT = 0.3;

function bearing(from: number, to: number): number {
  return Math.atan2((to % 1000) - (from % 1000), Math.floor(to / 1000) - Math.floor(from / 1000));
}

/** The angle from one bearing anticlockwise to another. */
function sweep(from: number, to: number): number {
  return to < from ? to - from + 2 * Math.PI : to - from;
}

function twoArms(point: number, a: number, b: number): Junction[] {
  const inOrder = sweep(bearing(point, a), bearing(point, b)) < Math.PI;
  return [{ shape: "ELL", first: inOrder ? a : b, second: inOrder ? b : a }];
}

/** The arms go anticlockwise, starting after the widest gap. */
function threeArms(point: number, a: number, b: number, c: number): Junction[] {
  const [toA, toB, toC] = [bearing(point, a), bearing(point, b), bearing(point, c)];
  if (sweep(toA, toB) > sweep(toA, toC)) return threeArms(point, a, c, b);
  const gaps = [sweep(toC, toA), sweep(toA, toB), sweep(toB, toC)];
  const widest = Math.max(...gaps);
  const start = gaps.indexOf(widest);
  const [first, second, third] = [a, b, c, a, b].slice(start);
  const bent = widest > Math.PI ? "ARROW" : "FORK";
  return [{ shape: Math.abs(widest - Math.PI) < STRAIGHT ? "TEE" : bent, first, second, third }];
}

export { threeArms as "three-arms", twoArms as "two-arms" };
