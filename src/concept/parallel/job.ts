import type { Method } from "../search/methods.js";
import type { UnitRows } from "../unit-rows.js";

export interface Search {
  key: number;
  /** A concept, or -1 for none. */
  viewpoint: number;
}

/** Plain data, so that it can go to a worker. */
export interface SearchJob {
  rows: UnitRows;
  searches: readonly Search[];
  modulation: number;
  top: number;
  method: Method;
  /** For a method with a bound: whether the lists are stored, or made from the inverted index. */
  storedLists: boolean;
}
