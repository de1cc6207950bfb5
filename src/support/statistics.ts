type Measure<Item> = (item: Item, index: number) => number;

/** The sum of some numbers, or of one number for each item. */
export function sumOf(values: ArrayLike<number>): number;
export function sumOf<Item>(items: ArrayLike<Item>, measure: Measure<Item>): number;
export function sumOf<Item>(items: ArrayLike<Item>, measure: Measure<Item> = Number): number {
  let sum = 0;
  for (let at = 0; at < items.length; at++) sum += measure(items[at], at);
  return sum;
}

/** The largest of one number for each item, but at least 0. It takes more items than Math.max. */
export function maxOf<Item>(items: ArrayLike<Item>, measure: Measure<Item>): number {
  let most = 0;
  for (let at = 0; at < items.length; at++) most = Math.max(most, measure(items[at], at));
  return most;
}

export function mean(values: readonly number[]): number {
  return sumOf(values) / values.length;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(mean(values.map(Math.log)));
}

/** What the largest of so many draws from these values is on average. */
export function expectedLargest(values: ArrayLike<number>, draws: number): number {
  const below = (rank: number): number => (rank / values.length) ** draws;
  return sumOf(
    Float64Array.from(values).sort(),
    (value, at) => value * (below(at + 1) - below(at)),
  );
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
