// The workloads that a study can take, and their published results: one line each.

export interface SubjectEntry {
  /** The compiled `SubjectModule`, under src/. */
  module: string;
  /** The names that mean this workload, as help shows them. Rule bases have none: they take the rest. */
  names?: readonly string[];
  /** Options of `speedup` that only this workload takes. Each has a value, which it checks itself. */
  options?: readonly { flags: string; description: string }[];
}

/** For example `{ module: "study/neural/subject.js", names: ["backprop:N"] }`. */
export const SUBJECTS: readonly SubjectEntry[] = [
  {
    module: "study/concept/subject.js",
    names: ["concepts", "concepts:N"],
    options: [
      { flags: "--base <file>", description: "concepts: a base of your own, in place of WordNet" },
      { flags: "--searches <N>", description: "concepts: how many random searches (default: 50)" },
      { flags: "--modulation <C>", description: "concepts: the modulation (default: 2)" },
    ],
  },
];

/** Compiled modules under src/, each exporting `RESULTS: PublishedResult[]`, in the thesis's order. */
export const RESULT_MODULES: readonly string[] = ["study/concept/results.js"];
