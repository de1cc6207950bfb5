import type { Row } from "./harness/suite.js";
import { OVERHEAD_ROWS } from "./rules/overhead-rows.js";
import { PARALLEL_ROWS } from "./rules/parallel-rows.js";
import { PEER_ROWS } from "./rules/peer-rows.js";
import { SCALING_ROWS } from "./rules/scaling-rows.js";
import { SUITE_ROWS } from "./rules/suite-rows.js";

export const ROWS: readonly Row[] = [
  ...PEER_ROWS,
  ...SUITE_ROWS,
  ...PARALLEL_ROWS,
  ...OVERHEAD_ROWS,
  ...SCALING_ROWS,
];
