// The thesis's results on rule bases, in its order.
import type { PublishedResult } from "../published.js";
import {
  QUEENS,
  SET_A_COMMUNICATION,
  SET_A_SPEEDUP,
  SET_B_SPEEDUP,
} from "./results/benchmark-results.js";
import { PARAMETERS_VARIED, SCHEMES_COMPARED, TWIN_BY_FORMULA } from "./results/model-results.js";
import {
  ROUTE_IMBALANCE,
  ROUTE_PHASES,
  ROUTE_SPEEDUP,
  ROUTE_TIME,
} from "./results/route-results.js";

export const RESULTS: PublishedResult[] = [
  SCHEMES_COMPARED,
  PARAMETERS_VARIED,
  TWIN_BY_FORMULA,
  ROUTE_SPEEDUP,
  SET_A_SPEEDUP,
  SET_B_SPEEDUP,
  SET_A_COMMUNICATION,
  ROUTE_TIME,
  ROUTE_IMBALANCE,
  ROUTE_PHASES,
  QUEENS,
];
