// The workloads that a study can take, and their published results: one line each.

export interface SubjectEntry {
  /** The compiled `SubjectModule`, under src/. */
  module: string;
  /** The names that mean this workload, as help shows them. Rule bases have none: they take the rest. */
  names?: readonly string[];
  /** Options of `speedup` that only this workload takes. Each has a value, which it checks itself. */
  options?: readonly { flags: string; description: string }[];
}

export const RULE_BASES: SubjectEntry = { module: "study/rules/subject.js" };

export const SUBJECTS: readonly SubjectEntry[] = [
  RULE_BASES,
  {
    module: "study/neural/subject.js",
    names: ["backprop:N"],
    options: [
      {
        flags: "--grid <RxC>",
        description: "the grid for blocks (default: the squarest)",
      },
    ],
  },
  {
    module: "study/concept/subject.js",
    names: ["concepts", "concepts:N"],
    options: [
      { flags: "--base <file>", description: "a base of your own, in place of WordNet" },
      {
        flags: "--searches <n>",
        description: "how many random searches (default: 50, or 10 without pruning)",
      },
      { flags: "--modulation <c>", description: "the modulation (default: 2)" },
    ],
  },
];

/** Compiled modules under src/, each exporting `RESULTS: PublishedResult[]`, in the thesis's order. */
export const RESULT_MODULES: readonly string[] = [
  "study/rules/results.js",
  "study/neural/results.js",
  "study/concept/results.js",
];

/** The workload that a name such as "backprop:64" means. Any other name is a rule base's. */
export function subjectNamed(name: string): SubjectEntry {
  const stem = (text: string): string => text.toLowerCase().split(":")[0];
  const named = SUBJECTS.find(({ names }) => names?.map(stem).includes(stem(name)));
  return named ?? RULE_BASES;
}
