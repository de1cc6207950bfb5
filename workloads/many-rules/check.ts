import { compareLines, groupBy } from "../workload.js";

/** A range holds its first value and not its second. */
export interface Tariff {
  region: number;
  weight: number[];
  km: number[];
  price: number;
}

/** Checks lines of "price PARCEL PRICE" by looking each parcel up. */
export function checkPrices(
  tariffs: Tariff[],
  source: { left: number; seed: number },
  lines: string[][],
): string | undefined {
  const rows = groupBy(tariffs, ({ region, weight }) => `${region} ${weight[0]}`);
  const weights = tariffs.reduce((most, { weight }) => Math.max(most, weight[1]), 0);
  const prices: number[][] = [];
  for (let { left, seed } = source; left > 0; left--, seed = (seed * 48_271) % 2_147_483_647) {
    const weight = Math.floor(seed / 7) % weights;
    const distance = Math.floor(seed / 100_003) % 1000;
    const row = rows.get(`${seed % 4} ${weight - (weight % 10)}`);
    const tariff = row?.find(({ km }) => km[0] <= distance && distance < km[1]);
    prices.push([left, tariff?.price ?? Number.NaN]);
  }
  return compareLines("price", prices, lines);
}
