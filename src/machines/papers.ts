/** Compiled modules under src/, each exporting `RESULTS: PublishedResult[]` of the papers on some machines. */
export const PAPER_MODULES: readonly string[] = [
  "machines/wide-word/results.js",
  "machines/shared-memory/results/index.js",
  "machines/associative/space/results.js",
  "machines/associative/blair/results.js",
  "machines/associative/nrl/results.js",
  "machines/associative/ordered/results.js",
];
