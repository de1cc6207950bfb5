import type { Port, Wait } from "../../machines/port.js";
import type { BestList, Scored } from "../search/best-list.js";
import type { Searcher } from "../search/searcher.js";
import { rowCount } from "../sparse.js";
import { chargeAllScores, chargeWeights, WEIGHT } from "./costs.js";

/** The best of all PEs' lists, by minima and maxima alone, which is all that an OR bus can do. */
export function* collectBest(port: Port, best: BestList): Wait<Scored[]> {
  const own = best.drain();
  if (port.size === 1) return own;
  const all: Scored[] = [];
  for (let next = 0; all.length < best.capacity; ) {
    const offer: Scored | undefined = own[next];
    const [score] = yield* port.reduce("max", Float64Array.of(offer?.score ?? -1));
    const claim = offer?.score === score ? offer.concept : Number.MAX_SAFE_INTEGER;
    const [concept] = yield* port.reduce("min", Float64Array.of(claim));
    if (concept === claim) next++;
    all.push({ concept, score });
  }
  return all;
}

/**
 * Every PE evaluates all of its concepts. They lie end to end, so a SIMD machine can go through them
 * a weight at a time, and waits only for the PE that has most.
 */
export function evaluateAll(port: Port, searcher: Searcher, best: BestList): void {
  searcher.evaluateAll(best);
  chargeWeights(port, WEIGHT, searcher.rows.values.length);
  chargeAllScores(port, rowCount(searcher.rows), best);
}
