import type { Suite } from "./harness/suite.js";

export const SUITES: readonly Suite[] = [
  // One line for each suite: a module that exports ROWS.
  { name: "concept", load: () => import("./concept.js") },
];
