// What searches take on one processor: the sequential run that feeds the formulas.
import { type BaseData, headLength } from "../base-data.js";
import { rowLength } from "../sparse.js";
import { categoriesOf, vectorOf } from "../unit-rows.js";
import { BestList } from "./best-list.js";
import { Searcher } from "./searcher.js";

/** One search for the best concept, by one bound. */
export interface Effort {
  /** e: the concepts evaluated. */
  evaluated: number;
  /** Their weights, in all. */
  weights: number;
  bestScore: number;
}

export function effortsOf(
  data: BaseData,
  searches: readonly { key: number; viewpoint: number }[],
  modulation: number,
  tight: boolean,
): Effort[] {
  const { rows, heads } = data;
  const length = headLength(data);
  const searcher = new Searcher(rows);
  return searches.map(({ key, viewpoint }) => {
    const best = new BestList(1);
    searcher.query.set(vectorOf(rows, key), categoriesOf(rows, viewpoint), modulation);
    searcher.begin(key, heads.subarray(key * length, (key + 1) * length));
    let weights = 0;
    for (let searching = true; searching; ) {
      const before = searcher.evaluated;
      searching = searcher.step(tight, best);
      if (searcher.evaluated > before) weights += rowLength(rows, searcher.order.row);
    }
    return { evaluated: searcher.evaluated, weights, bestScore: best.floor };
  });
}
