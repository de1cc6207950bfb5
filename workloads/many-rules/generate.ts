import { Random } from "../../src/support/random.js";
import { listOf, make, type Problem } from "../workload.js";
import { checkPrices, type Tariff } from "./check.js";

const REGIONS = 4;
const PARCELS_PER_RULE = 50;

/** Where part `index` starts, when `total` is cut into `parts`. */
function cut(total: number, parts: number, index: number): number {
  return Math.floor((total * index) / parts);
}

/** One region's tariffs, which cover every weight and distance once. */
function tariffsOf(region: number, count: number, bands: number, random: Random): Tariff[] {
  return listOf(bands, (band) => {
    const zones = cut(count, bands, band + 1) - cut(count, bands, band);
    return listOf(
      zones,
      (zone): Tariff => ({
        region,
        weight: [10 * band, 10 * band + 10],
        km: [cut(1000, zones, zone), cut(1000, zones, zone + 1)],
        price: random.below(1000),
      }),
    );
  }).flat();
}

function rule({ region, weight, km, price }: Tariff, index: number): string {
  const range = ([from, to]: number[]): string => `{ >= ${from} < ${to} }`;
  return `(p tariff-${index}
  (parcel ^id <id> ^region ${region} ^weight ${range(weight)} ^km ${range(km)})
  --> (remove 1) (make price ^id <id> ^tariff ${price}))
`;
}

function rules(tariffs: Tariff[], weights: number): string {
  return `; A tariff with one rule for each region and range of weight and distance. Parcels pass through
; one at a time.

(literalize source left seed)
(literalize parcel id region weight km)
(literalize price id tariff)

(p next
  (source ^left { <k> > 0 } ^seed <s>)
  - (parcel)
  -->
  (modify 1 ^left (compute <k> - 1) ^seed (compute (<s> * 48271) % 2147483647))
  (make parcel ^id <k> ^region (compute <s> % 4)
    ^weight (compute (<s> quotient 7) % ${weights}) ^km (compute (<s> quotient 100003) % 1000)))

${tariffs.map(rule).join("")}`;
}

export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  const bands = Math.floor(Math.sqrt(size / REGIONS));
  const tariffs = listOf(REGIONS, (region) =>
    tariffsOf(region, Math.ceil((size - region) / REGIONS), bands, random),
  )
    .flat()
    .sort((a, b) => a.weight[0] - b.weight[0] || a.km[0] - b.km[0]);
  const source = { left: PARCELS_PER_RULE * size, seed: 1 + random.below(1_000_000) };
  return {
    rules: rules(tariffs, 10 * bands),
    data: [make("source", source)],
    report: "(p show (price ^id <id> ^tariff <t>) --> (write price <id> <t> (crlf)))",
    check: (lines: string[][]): string | undefined => checkPrices(tariffs, source, lines),
  };
}
