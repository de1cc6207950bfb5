import { NO_PROGRESS, type ReportProgress } from "../support/progress.js";
import { Random } from "../support/random.js";
import { Accumulator } from "./accumulator.js";
import type { BaseData } from "./base-data.js";
import { NO_HEAD } from "./search/plain-order.js";
import { RowsBuilder, type SparseVector } from "./sparse.js";
import { packRounded } from "./unit-rows.js";

// Published (Yukawa, 5.1.2): about 3000 categories, tens to a hundred of them in a concept.
const CATEGORIES = 3000;
const FEWEST_WEIGHTS = 30;
const MOST_WEIGHTS = 100;
/** Fitted, so that the mean plain similarity is the thesis's 0.05. */
const POPULARITY_SKEW = 2.18;
/** Assumed: near-synonyms come in families, so that a best score is often above 0.8. */
const LARGEST_FAMILY = 12;
const LEAST_INHERITED = 0.6;
const WEIGHT_SPREAD = 0.6;

/** A seeded base with the statistics of the thesis's. Its concepts are named c1, c2 and so on. */
export function generateBase(
  count: number,
  seed: number,
  report: ReportProgress = NO_PROGRESS,
): BaseData {
  const random = new Random(seed);
  const builder = new RowsBuilder(CATEGORIES, count * MOST_WEIGHTS);
  const vector = new Accumulator(CATEGORIES);
  const drawCategory = (): number => Math.floor(CATEGORIES * random.next() ** POPULARITY_SKEW);
  const drawWeight = (): number => 0.1 - Math.log(1 - random.next());
  const drawFounder = (): SparseVector => {
    const length = FEWEST_WEIGHTS + random.below(MOST_WEIGHTS - FEWEST_WEIGHTS + 1);
    const columns = new Int32Array(length).map(drawCategory);
    return { columns, values: new Float64Array(length).map(drawWeight) };
  };

  let founder = drawFounder();
  let membersLeft = 1 + random.below(LARGEST_FAMILY);
  for (let concept = 0; concept < count; concept++) {
    if (membersLeft-- === 0) {
      founder = drawFounder();
      membersLeft = random.below(LARGEST_FAMILY);
    }
    const inherited = LEAST_INHERITED + (1 - LEAST_INHERITED) * random.next();
    const { columns, values } = founder;
    for (let at = 0; at < columns.length; at++) {
      if (random.next() >= inherited) continue;
      vector.add(columns[at], values[at] * (1 + WEIGHT_SPREAD * (random.next() - 0.5)));
    }
    while (vector.length < columns.length) vector.add(drawCategory(), drawWeight());
    vector.pourUnitRow(builder);
    if (concept % 4096 === 0) report(concept, count);
  }
  report(count, count);
  return {
    source: `generated, seed ${seed}`,
    notice: "",
    concepts: Array.from({ length: count }, (_, concept) => `c${concept + 1}`),
    aliases: [],
    categories: Array.from({ length: CATEGORIES }, (_, category) => `a${category + 1}`),
    rows: packRounded(builder.rows()),
    heads: NO_HEAD,
  };
}
