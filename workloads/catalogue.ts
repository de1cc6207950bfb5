// Every `twinlab run` imports this list, so a generator is loaded only when it is asked for.
import type { Generator } from "./workload.js";

/** How the work of a good algorithm for the job grows with N. */
export type Growth = "linear" | "n log n" | "n log² n" | "quadratic" | "cubic" | "exponential";

/** What `twinlab bench` needs to know of a program of its suite. */
export interface BenchmarkFacts {
  /** The N at which it is timed. */
  size: number;
  /** An N for tests, at which it takes no time. */
  small: number;
  growth: Growth;
  /** For a program that mostly matches data in bulk: a size at which one thread takes seconds. */
  bulk?: number;
  /** Its ratio to another engine says little of other programs, so it is no part of the mean. */
  isOutlier?: boolean;
}

/** What CLIPS needs to run a rule base, and to run it at its fastest. */
export interface ClipsFacts {
  /** Its external functions as deffunctions: a path in this folder. */
  functions?: string;
  /** The fastest strategy that fires as often as OPS5 does, if that is not depth. */
  strategy?: "breadth" | "lex" | "mea";
  /** The rules that recency makes wait for the others of their stage. They get a low salience. */
  waiting?: string[];
}

export interface WorkloadEntry {
  /** The name, without ":N". */
  name: string;
  summary: string;
  /** A fixed size, or the limits of N and a usual value. */
  size: number | { least: number; most: number; usual: number };
  /** Puts it in the suite. */
  benchmark?: BenchmarkFacts;
  clips?: ClipsFacts;
  load(): Promise<Generator>;
}

export type SuiteEntry = WorkloadEntry & { benchmark: BenchmarkFacts };

function joinBenchmark(name: string, rules: number, size: WorkloadEntry["size"]): WorkloadEntry {
  const set = rules === 1 ? "one rule joins" : `${rules} independent rules each join`;
  return {
    name,
    summary: `${set} two classes of ${typeof size === "number" ? size : "N"} elements`,
    size,
    load: async (): Promise<Generator> => (await import("./bm/generate.js")).joins(rules),
  };
}

export const WORKLOADS: readonly WorkloadEntry[] = [
  {
    name: "manners",
    summary: "seats N guests so that neighbours differ in sex and share a hobby",
    size: { least: 2, most: 1024, usual: 128 },
    benchmark: { size: 144, small: 8, growth: "cubic", isOutlier: true },
    clips: { waiting: ["finish-copy", "seats-remain", "finish-report"] },
    load: (): Promise<Generator> => import("./manners/generate.js"),
  },
  {
    name: "waltz",
    summary: "labels a drawing of solids, 76 N + 72 lines, by constraint propagation",
    size: { least: 1, most: 2000, usual: 50 },
    benchmark: { size: 120, small: 1, growth: "n log n" },
    clips: { functions: "waltz/functions.clp", waiting: ["next-stage"] },
    load: (): Promise<Generator> => import("./waltz/generate.js"),
  },
  {
    name: "route",
    summary: "finds the shortest route across a map of 256 towns, depth first",
    size: 16,
    load: (): Promise<Generator> => import("./route/generate.js"),
  },
  {
    name: "queens",
    summary: "finds every placing of N queens, as the matches of one rule",
    size: { least: 1, most: 13, usual: 8 },
    benchmark: { size: 12, small: 5, growth: "exponential", bulk: 13 },
    load: (): Promise<Generator> => import("./queens/generate.js"),
  },
  joinBenchmark("bm-a1", 4, 100),
  joinBenchmark("bm-a2", 10, 63),
  joinBenchmark("bm-a3", 20, 45),
  joinBenchmark("bm-b1", 1, 200),
  joinBenchmark("bm-b2", 1, 500),
  joinBenchmark("bm-b3", 1, 1000),
  {
    ...joinBenchmark("bm-b", 1, { least: 1, most: 100_000, usual: 5000 }),
    benchmark: { size: 70_000, small: 7, growth: "linear" },
  },
  {
    name: "sum",
    summary: "adds up N items into one total",
    size: { least: 1, most: 2_000_000, usual: 10_000 },
    benchmark: { size: 6000, small: 20, growth: "linear" },
    load: (): Promise<Generator> => import("./sum/generate.js"),
  },
  {
    name: "bad-order",
    summary: "joins N students and N courses, with the linking condition last",
    size: { least: 1, most: 500_000, usual: 1600 },
    benchmark: { size: 2200, small: 8, growth: "linear" },
    load: (): Promise<Generator> => import("./bad-order/generate.js"),
  },
  {
    name: "event-queue",
    summary: "simulates N pending events, finding the earliest by a negation",
    size: { least: 1, most: 500_000, usual: 2000 },
    benchmark: { size: 1300, small: 8, growth: "n log n" },
    load: (): Promise<Generator> => import("./event-queue/generate.js"),
  },
  {
    name: "range-join",
    summary: "finds for each of N readings the few of N bands that hold it",
    size: { least: 1, most: 1_000_000, usual: 5000 },
    benchmark: { size: 4000, small: 30, growth: "n log n" },
    load: (): Promise<Generator> => import("./range-join/generate.js"),
  },
  {
    name: "float-loop",
    summary: "steps a spring N times, in fractions",
    size: { least: 1, most: 500_000_000, usual: 2_000_000 },
    benchmark: { size: 1_200_000, small: 100, growth: "linear" },
    load: (): Promise<Generator> => import("./float-loop/generate.js"),
  },
  {
    name: "closure",
    summary: "finds the transitive closure of a graph of N nodes",
    size: { least: 2, most: 4000, usual: 900 },
    benchmark: { size: 900, small: 12, growth: "quadratic" },
    load: (): Promise<Generator> => import("./closure/generate.js"),
  },
  {
    name: "many-rules",
    summary: "prices 50 N parcels by a tariff of N rules",
    size: { least: 4, most: 50_000, usual: 2000 },
    benchmark: { size: 3000, small: 17, growth: "n log n" },
    load: (): Promise<Generator> => import("./many-rules/generate.js"),
  },
  {
    name: "build-excise",
    summary: "builds, fires and excises N rules, one at a time",
    size: { least: 1, most: 5_000_000, usual: 3000 },
    benchmark: { size: 40_000, small: 20, growth: "linear" },
    load: (): Promise<Generator> => import("./build-excise/generate.js"),
  },
  {
    name: "stream",
    summary: "watches N payments in a window from which they expire",
    size: { least: 1, most: 2_000_000, usual: 30_000 },
    benchmark: { size: 50_000, small: 300, growth: "linear" },
    load: (): Promise<Generator> => import("./stream/generate.js"),
  },
  {
    name: "triangles",
    summary: "finds the triangles among N people with 24 friends each",
    size: { least: 3, most: 300_000, usual: 10_000 },
    benchmark: { size: 7000, small: 30, growth: "linear", bulk: 40_000 },
    load: (): Promise<Generator> => import("./triangles/generate.js"),
  },
  {
    name: "sudoku",
    summary: "solves N sudokus by constraint propagation",
    size: { least: 1, most: 10_000, usual: 200 },
    benchmark: { size: 500, small: 2, growth: "linear" },
    clips: { waiting: ["start-solving"] },
    load: (): Promise<Generator> => import("./sudoku/generate.js"),
  },
  {
    name: "hanoi",
    summary: "moves a tower of N discs with a stack of goals, under MEA",
    size: { least: 1, most: 24, usual: 17 },
    benchmark: { size: 17, small: 5, growth: "exponential" },
    load: (): Promise<Generator> => import("./hanoi/generate.js"),
  },
  {
    name: "dijkstra",
    summary: "finds the distances of N towns, nearest first",
    size: { least: 1, most: 1_000_000, usual: 2000 },
    benchmark: { size: 4000, small: 30, growth: "n log n" },
    clips: { waiting: ["finish-expanding"] },
    load: (): Promise<Generator> => import("./dijkstra/generate.js"),
  },
  {
    name: "group-by",
    summary: "totals N sales by store and quarter",
    size: { least: 1, most: 3_000_000, usual: 100_000 },
    benchmark: { size: 100_000, small: 300, growth: "linear" },
    load: (): Promise<Generator> => import("./group-by/generate.js"),
  },
  {
    name: "sort",
    summary: "sorts N values by exchanging neighbours",
    size: { least: 1, most: 30_000, usual: 1200 },
    benchmark: { size: 1800, small: 20, growth: "quadratic" },
    clips: { waiting: ["finish-sorting"] },
    load: (): Promise<Generator> => import("./sort/generate.js"),
  },
  {
    name: "life",
    summary: "plays ten generations of Life on about N cells",
    size: { least: 9, most: 1_000_000, usual: 10_000 },
    benchmark: { size: 10_000, small: 100, growth: "linear" },
    clips: { waiting: ["finish-voting", "finish-judging"] },
    load: (): Promise<Generator> => import("./life/generate.js"),
  },
  {
    name: "dedupe",
    summary: "merges the duplicates among N customers",
    size: { least: 1, most: 2_000_000, usual: 60_000 },
    benchmark: { size: 60_000, small: 40, growth: "linear" },
    load: (): Promise<Generator> => import("./dedupe/generate.js"),
  },
  {
    name: "diagnosis",
    summary: "diagnoses N machines with 640 rules of ten conditions",
    size: { least: 1, most: 50_000, usual: 1000 },
    benchmark: { size: 2200, small: 4, growth: "linear" },
    load: (): Promise<Generator> => import("./diagnosis/generate.js"),
  },
  {
    name: "audit",
    summary: "audits about N orders, lines, products and customers",
    size: { least: 1, most: 4_000_000, usual: 150_000 },
    benchmark: { size: 80_000, small: 1000, growth: "linear", bulk: 800_000 },
    load: (): Promise<Generator> => import("./audit/generate.js"),
  },
  {
    name: "collisions",
    summary: "finds which of N parcels overlap in space",
    size: { least: 2, most: 200_000, usual: 5000 },
    benchmark: { size: 5000, small: 60, growth: "n log² n", bulk: 50_000 },
    load: (): Promise<Generator> => import("./collisions/generate.js"),
  },
  {
    name: "skyline",
    summary: "finds which of N flights no other beats in three ways",
    size: { least: 1, most: 200_000, usual: 5000 },
    benchmark: { size: 5000, small: 40, growth: "n log² n", bulk: 25_000 },
    load: (): Promise<Generator> => import("./skyline/generate.js"),
  },
];
