// UB-FSR on a bus (Yukawa, 5.2.3).
import { ANY, type Message, type Port, type Wait } from "../../machines/port.js";
import type { BestList, Scored } from "../search/best-list.js";
import type { Searcher } from "../search/searcher.js";
import { rowLength } from "../sparse.js";
import {
  BOUND,
  charge,
  chargeScores,
  chargeWeights,
  LOOK,
  PRODUCT,
  SIFT,
  TIGHT_BOUND,
  WEIGHT,
} from "./costs.js";

/** What is left of a search once this PE has done its own part: agreeing on the answer. */
export type Gathering = () => Wait<Scored[]>;

interface BusSearch {
  tight: boolean;
  /** Whether each PE holds its part of every list, as in the thesis, so that ordering is free. */
  storedLists: boolean;
  /** Differs from those of other searches, whose messages may still be on their way. */
  tag: number;
  /** How many candidates it takes between two looks for news. */
  stepsPerPoll: number;
}

/**
 * Each PE searches its own concepts. One that finishes broadcasts its finds, which raise the
 * others' score to beat and so stop them early. When all have been heard, all hold the answer.
 */
export function* searchOnBus(
  port: Port,
  searcher: Searcher,
  best: BestList,
  { tight, storedLists, tag, stepsPerPoll }: BusSearch,
): Wait<Gathering> {
  const { order, rows } = searcher;
  let unheard = port.size - 1;
  const hear = ({ data }: Message): void => {
    for (let at = 0; at < data.length; at += 2) best.offer(data[at], data[at + 1]);
    charge(port, LOOK, data.length / 2);
    unheard--;
  };

  for (let searching = true, step = 1; searching; step++) {
    const { products, scanned, sifted } = order;
    const { evaluated } = searcher;
    searching = searcher.step(tight, best);
    charge(port, tight ? TIGHT_BOUND : BOUND, 1);
    if (!storedLists && order.scanned > scanned) {
      chargeWeights(port, PRODUCT, order.products - products);
      charge(port, LOOK, order.scanned - scanned);
      charge(port, SIFT, order.sifted - sifted);
    }
    if (searcher.evaluated > evaluated) {
      chargeWeights(port, WEIGHT, rowLength(rows, order.row));
      const concept = order.row * port.size + port.rank;
      const isHit = port.wantsShapes && best.entries().some((one) => one.concept === concept);
      chargeScores(port, 1, isHit ? 1 : 0);
    }
    while (searching && unheard > 0 && step % stepsPerPoll === 0) {
      const message = yield* port.poll(ANY, tag);
      if (!message) break;
      hear(message);
    }
  }

  if (port.size > 1) {
    const finds: number[] = [];
    for (const { concept, score } of best.entries()) {
      if (concept % port.size === port.rank) finds.push(concept, score);
    }
    port.broadcast(new Float64Array(finds), tag);
  }
  return function* (): Wait<Scored[]> {
    while (unheard > 0) hear(yield* port.receive(ANY, tag));
    return best.drain();
  };
}
