import type { Operation, Port, WorkShape } from "../../machines/port.js";
import type { BestList } from "../search/best-list.js";
import { RememberingList } from "./remembering-list.js";

/** The operations that one step of a search takes. */
type Cost = readonly (readonly [Operation, number])[];

function cost(counts: Partial<Record<Operation, number>>): Cost {
  return Object.entries(counts) as [Operation, number][];
}

// Counted from the inner loops. Assumed: a square root costs two divisions, and comparing two
// scores one addition.

/** One weight of the key or the viewpoint, spread out by category and cleared afterwards. */
export const SPREAD: Cost = cost({ load: 4, floatMultiply: 2, floatAdd: 1 });
/** One weight of a concept that is evaluated. */
export const WEIGHT: Cost = cost({ load: 4, floatMultiply: 3, floatAdd: 2 });
/** Dividing a concept's sum by its length, and comparing it with the best. */
export const SCORE: Cost = cost({ load: 2, floatMultiply: 1, floatAdd: 2, floatDivide: 3 });
/** Taking a candidate from its list, and testing U. */
export const BOUND: Cost = cost({ load: 1, floatMultiply: 2, floatAdd: 2, floatDivide: 1 });
export const TIGHT_BOUND: Cost = cost({ load: 1, floatMultiply: 4, floatAdd: 5, floatDivide: 5 });
/** One entry of the inverted index, or one marker that arrives: multiplied and added to a sum. */
export const PRODUCT: Cost = cost({ load: 3, floatMultiply: 1, floatAdd: 1 });
/** Sending one marker along a link. */
export const MARKER: Cost = cost({ load: 2, floatMultiply: 1 });
/** Moving an entry one level of a heap. */
export const SIFT: Cost = cost({ load: 12, integer: 4, floatAdd: 2 });
/** Looking at one score or sum. */
export const LOOK: Cost = cost({ load: 1, floatAdd: 1 });

/** A shape goes with the step's loads. */
export function charge(port: Port, step: Cost, times: number, shape?: WorkShape): void {
  for (const [operation, count] of step) {
    port.work("compute", operation, count * times, operation === "load" ? shape : undefined);
  }
}

/** For a step that reads one weight of the base each time. */
export function chargeWeights(port: Port, step: Cost, weights: number): void {
  charge(port, step, weights, port.wantsShapes ? { sharedReads: weights } : undefined);
}

/** Scoring some concepts is a scan, whose hits are those that it leaves among the best. */
export function chargeScores(port: Port, concepts: number, hits: number): void {
  charge(
    port,
    SCORE,
    concepts,
    port.wantsShapes ? { scans: [{ length: concepts, hits }] } : undefined,
  );
}

/** For all of a PE's concepts at once. Hardware may take over comparing them with the best. */
export function chargeAllScores(port: Port, concepts: number, best: BestList): void {
  if (!(best instanceof RememberingList)) {
    chargeScores(port, concepts, best.size);
    return;
  }
  for (const [operation, count] of SCORE) {
    port.work("compute", operation, (operation === "floatAdd" ? count - 1 : count) * concepts);
  }
  port.work("compute", "floatAdd", concepts, { step: best.ranking() });
}
