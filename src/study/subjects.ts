// The workloads that a study can take, and their published results: one entry each.
import { extname } from "node:path";
import { clip, InputError, UsageError } from "../support/errors.js";
import { isFile } from "../support/files.js";
import { didYouMean } from "../support/spelling.js";

interface SubjectOption {
  flags: string;
  description: string;
}

export interface SubjectEntry {
  /** What help calls it. */
  title: string;
  /** The compiled `SubjectModule`, under src/. */
  module: string;
  /** The names that mean this workload, as help shows them. */
  names?: readonly string[];
  /** The endings of its files. */
  extensions?: readonly string[];
  /** It takes any number of files and names that no other workload claims, and `run`'s options. */
  takesPrograms?: boolean;
  /** Options of `speedup` that not every workload takes. Each has a value, which it checks itself. */
  options?: readonly SubjectOption[];
}

export const GOAL: SubjectOption = {
  flags: "--goal <goal>",
  description: 'what to prove (default: that of a comment at the top such as "% goal: main")',
};

export const SUBJECTS: readonly SubjectEntry[] = [
  { title: "rule bases", module: "study/rules/subject.js", takesPrograms: true },
  {
    title: "backprop:N",
    module: "study/neural/subject.js",
    names: ["backprop:N"],
    extensions: [".json"],
    options: [
      { flags: "--grid <RxC>", description: "the grid for blocks (default: the squarest)" },
    ],
  },
  {
    title: "concepts and concepts:N",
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
  {
    title: "logic programs",
    module: "study/prolog/subject.js",
    names: ["prolog:NAME"],
    extensions: [".pl", ".pro", ".prolog"],
    options: [GOAL],
  },
  {
    title: "Fleng programs",
    module: "study/fleng/subject.js",
    names: ["fleng:NAME"],
    extensions: [".fleng"],
    options: [GOAL],
  },
  {
    title: "your own parallel program",
    module: "study/module/subject.js",
    extensions: [".mjs", ".js", ".cjs", ".mts", ".ts"],
  },
];

/** Compiled modules under src/, each exporting `RESULTS: PublishedResult[]`, in the thesis's order. */
export const RESULT_MODULES: readonly string[] = [
  "study/rules/results.js",
  "study/neural/results.js",
  "study/concept/results.js",
];

/** The same for other papers' results that need a workload, which `machines` may not import. */
export const WORKLOAD_PAPER_MODULES: readonly string[] = [
  "study/fleng/results.js",
  "study/prolog/results.js",
  "study/logic/reasoner-results.js",
];

function claims({ names, extensions }: SubjectEntry, name: string): boolean {
  if (extensions?.includes(extname(name).toLowerCase())) return true;
  const stem = (text: string): string => text.toLowerCase().split(":")[0];
  return !isFile(name) && names?.map(stem).includes(stem(name)) === true;
}

/** The reader of programs knows only its own names, so it could not suggest these. */
function refuseMisspelling(name: string): void {
  if (/[./\\]/.test(name) || isFile(name)) return;
  const others = SUBJECTS.flatMap(({ names }) => names ?? []);
  const hint = didYouMean(name.replace(/:.*/, ":N"), others);
  if (hint) throw new InputError(`no such file or bundled workload.${hint}`, { file: name });
}

/** The workload that some files or names, such as "backprop:64", mean. */
export function subjectOf(names: readonly string[]): SubjectEntry {
  for (const name of names) {
    const entry = SUBJECTS.find((one) => claims(one, name));
    if (entry && names.length === 1) return entry;
    if (entry) throw new UsageError(`${clip(name)} is a whole workload. Give it alone.`);
  }
  if (names.length === 1) refuseMisspelling(names[0]);
  return SUBJECTS.find(({ takesPrograms }) => takesPrograms) as SubjectEntry;
}
