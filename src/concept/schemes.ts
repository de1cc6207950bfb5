import type { SearchJob } from "./parallel/job.js";

/** The ways to run searches in parallel: a method, and where its lists come from. */
export const SCHEMES: Readonly<Record<string, Pick<SearchJob, "method" | "storedLists">>> = {
  ubfsr: { method: "ubfsr", storedLists: true },
  tight: { method: "tight", storedLists: true },
  /** What `concept similar` does on a base without stored lists. */
  "tight-index": { method: "tight", storedLists: false },
  markers: { method: "markers", storedLists: false },
  exhaustive: { method: "exhaustive", storedLists: false },
};
