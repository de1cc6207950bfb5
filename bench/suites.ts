import type { Suite } from "./harness/suite.js";

export const SUITES: readonly Suite[] = [
  // One line for each suite: a module that exports ROWS.
  { name: "neural", load: () => import("./neural.js") },
  { name: "rules", load: () => import("./rules.js") },
  { name: "concept", load: () => import("./concept.js") },
  { name: "messages", load: () => import("./messages.js") },
  { name: "accuracy", load: () => import("./accuracy.js") },
];
