// The thesis's results on rule bases, in its order.
import type { PublishedResult } from "../../support/published.js";
import {
  QUEENS,
  SET_A_COMMUNICATION,
  SET_A_SPEEDUP,
  SET_B_SPEEDUP,
} from "./results/benchmark-results.js";
import { MEMORY_GROWTH, MESSAGES_PER_CYCLE } from "./results/cycle-costs.js";
import { PARAMETERS_VARIED, SCHEMES_COMPARED, TWIN_BY_FORMULA } from "./results/model-results.js";
import { FITTED_DISTRIBUTION, ROUTE_IMBALANCE } from "./results/route-imbalance.js";
import { HUNDRED_RULES, ROUTE_SPEEDUP, ROUTE_WHOLE_RUN } from "./results/route-speedup.js";
import { ROUTE_PHASES, ROUTE_SPLIT, ROUTE_TIME } from "./results/route-time.js";

export const RESULTS: PublishedResult[] = [
  FITTED_DISTRIBUTION,
  SCHEMES_COMPARED,
  PARAMETERS_VARIED,
  TWIN_BY_FORMULA,
  ROUTE_SPEEDUP,
  HUNDRED_RULES,
  MESSAGES_PER_CYCLE,
  MEMORY_GROWTH,
  SET_A_SPEEDUP,
  SET_B_SPEEDUP,
  SET_A_COMMUNICATION,
  ROUTE_WHOLE_RUN,
  ROUTE_TIME,
  ROUTE_SPLIT,
  ROUTE_IMBALANCE,
  ROUTE_PHASES,
  QUEENS,
];
