import type { Suite, SuiteModule } from "./harness/suite.js";

export const SUITES: readonly Suite[] = [
  // One line for each suite: a module that exports ROWS.
  { name: "neural", load: (): Promise<SuiteModule> => import("./neural.js") },
  { name: "rules", load: (): Promise<SuiteModule> => import("./rules.js") },
  { name: "library", load: (): Promise<SuiteModule> => import("./library.js") },
  { name: "concept", load: (): Promise<SuiteModule> => import("./concept.js") },
  { name: "logic", load: (): Promise<SuiteModule> => import("./logic.js") },
  { name: "messages", load: (): Promise<SuiteModule> => import("./messages.js") },
  { name: "mpi", load: (): Promise<SuiteModule> => import("./mpi.js") },
  { name: "formula-error", load: (): Promise<SuiteModule> => import("./formula-error.js") },
  { name: "accuracy", load: (): Promise<SuiteModule> => import("./host-error.js") },
];
