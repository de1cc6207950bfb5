import { BestList } from "./search/best-list.js";
import { NO_HEAD } from "./search/plain-order.js";
import { Searcher } from "./search/searcher.js";
import { type UnitRows, vectorOf } from "./unit-rows.js";

interface WorkedExample {
  keyLength: number;
  candidateLength: number;
  similarity: number;
  byMarkers: number;
}

/** The key and the candidate of Yukawa's Figure 5.6, as printed: not quite of length 1. */
const ROWS: UnitRows = {
  starts: Int32Array.of(0, 3, 5),
  columns: Int32Array.of(0, 1, 2, 0, 1),
  values: Float64Array.of(0.55, 0.83, 0.28, 0.71, 0.71),
  scales: Float64Array.of(1, 1),
  width: 3,
};
const VIEWPOINT: Int32Array = Int32Array.of(1, 2);

/** Puts that example through the search's own loops. */
export function workedExample(modulation: number): WorkedExample {
  const searcher = new Searcher(ROWS);
  const { query } = searcher;
  query.set(vectorOf(ROWS, 0), VIEWPOINT, modulation);
  searcher.begin(0, NO_HEAD);
  const best = new BestList(1);
  searcher.run("markers", best);
  return {
    keyLength: query.lengthFor(query.keyShare),
    candidateLength: query.lengthFor(query.shareOf(vectorOf(ROWS, 1))),
    similarity: query.score(ROWS, 1),
    byMarkers: best.drain()[0].score,
  };
}
