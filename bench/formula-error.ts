// How far each workload's two formulas are from the simulation, over the four real machines.
import { loadMachine } from "../src/machines/load.js";
import { errorOf, TOLERATED_ERROR } from "../src/study/gaps.js";
import { baselineOf, defaultSchemeOf } from "../src/study/plan.js";
import { type Subject, type SubjectRequest, UNWATCHED } from "../src/study/subject.js";
import { subjectOf } from "../src/study/subjects.js";
import { openSubject } from "../src/study/sweep.js";
import { builtModule } from "../src/support/package.js";
import { median } from "../src/support/statistics.js";
import { formatTable } from "../src/support/text-table.js";
import type { Bench, Figure, Row } from "./harness/suite.js";

/** Three sizes of each, so that they weigh the same, up to the whole machine. */
const PES_BY_MACHINE = {
  presto: [2, 5, 10],
  pie64: [4, 16, 64],
  snap: [4, 24, 144],
  sm1: [8, 96, 1024],
};
const MOST_PES_FOR_EVERY_SCHEME = 100;

const FORMULAS = { speedup: "our formula", thesisSpeedup: "the thesis's formula" } as const;
type Formula = keyof typeof FORMULAS;

interface Case {
  name: string;
  memories?: "list" | "hashed";
  /** Of a net, whose formula takes every PE to have some. */
  units?: number;
  options?: SubjectRequest["options"];
}

interface Point {
  machine: string;
  scheme: string;
  /** Whether the scheme is the machine's default for this workload. */
  isUsual: boolean;
  hasEmptyPieces: boolean;
  place: string;
  /** In per cent. */
  errors: Record<Formula, number>;
}

async function open({ name, memories, options }: Case): Promise<Subject> {
  const request = { names: [name], seed: 1, options: options ?? { memories, eager: true } };
  return (await openSubject(builtModule(subjectOf([name]).module), request)).subject;
}

async function* pointsOf(study: Case): AsyncGenerator<Point> {
  const subject = await open(study);
  for (const [name, counts] of Object.entries(PES_BY_MACHINE)) {
    const model = loadMachine(name);
    const platform = { name, model };
    const baselines = new Map<string, number>();
    for (const entry of subject.schemes) {
      const scheme = entry.name;
      const baseline = baselineOf(entry, platform);
      const isUsual = defaultSchemeOf(subject, platform) === scheme;
      // On a whole machine some schemes take minutes to simulate.
      for (const pes of counts.filter((count) => isUsual || count <= MOST_PES_FOR_EVERY_SCHEME)) {
        if (entry.refusal?.(platform, pes)) continue;
        const partition = { scheme, pes, copies: entry.copies?.(platform, pes) ?? null };
        const { speedup, thesisSpeedup } = subject.formula?.(model, partition) ?? {};
        if (speedup === undefined || thesisSpeedup === undefined) continue;
        const key = baseline.scheme;
        const alone =
          baselines.get(key) ?? (await subject.simulate(model, baseline, UNWATCHED)).seconds;
        baselines.set(key, alone);
        const run = await subject.simulate(model, partition, UNWATCHED);
        const error = (formula: number): number =>
          100 * Math.abs(errorOf(formula, alone / run.seconds));
        yield {
          machine: name,
          scheme,
          isUsual,
          hasEmptyPieces: pes > (study.units ?? pes),
          place: `${nameOf(study)}, ${scheme} on ${pes} PEs of ${name}`,
          errors: { speedup: error(speedup), thesisSpeedup: error(thesisSpeedup) },
        };
      }
    }
  }
}

function nameOf({ name, memories }: Case): string {
  return memories ? `${name} (${memories})` : name;
}

function errorsOf(points: readonly Point[], formula: Formula): { middle: number; worst: Point } {
  return {
    middle: median(points.map(({ errors }) => errors[formula])),
    worst: points.reduce((a, b) => (b.errors[formula] > a.errors[formula] ? b : a)),
  };
}

/** The same figures for each machine and each scheme. */
function tableOf(points: readonly Point[]): string {
  const groups = new Map<string, Point[]>([
    ["default schemes", points.filter(({ isUsual }) => isUsual)],
  ]);
  const withPieces = points.filter(({ hasEmptyPieces }) => !hasEmptyPieces);
  if (withPieces.length < points.length) groups.set("no more PEs than units", withPieces);
  for (const key of ["machine", "scheme"] as const) {
    for (const point of points) groups.set(point[key], [...(groups.get(point[key]) ?? []), point]);
  }
  const rows = [...groups].map(([name, own]) => [
    name,
    own.length,
    ...(Object.keys(FORMULAS) as Formula[]).flatMap((formula) => {
      const { middle, worst } = errorsOf(own, formula);
      return [`${middle.toFixed(1)}%`, `${worst.errors[formula].toFixed(0)}%`];
    }),
  ]);
  return formatTable(
    ["", "points", "ours: median", "worst", "the thesis's: median", "worst"],
    rows,
  );
}

function row(name: string, what: string, cases: readonly Case[]): Row {
  async function measure(bench: Bench): Promise<Figure[]> {
    const points: Point[] = [];
    for (const study of cases) for await (const point of pointsOf(study)) points.push(point);
    const sizes = Object.entries(PES_BY_MACHINE).map(
      ([machine, counts]) => `${machine} (${counts.join(", ")} PEs)`,
    );
    bench.note(`${points.length} points: ${cases.map(nameOf).join(", ")}`);
    bench.note(`under every scheme that has a formula and runs on ${sizes.join(", ")}`);
    bench.note(
      `but above ${MOST_PES_FOR_EVERY_SCHEME} PEs under the machine's default scheme alone`,
    );
    bench.note(tableOf(points));
    return (Object.keys(FORMULAS) as Formula[]).flatMap((formula) => {
      const { middle, worst } = errorsOf(points, formula);
      const gaps = points.filter(({ errors }) => errors[formula] > 100 * TOLERATED_ERROR).length;
      bench.note(
        `${FORMULAS[formula]}: ${gaps} points are over ${100 * TOLERATED_ERROR}%; the worst is ${worst.place}`,
      );
      return [
        { label: `${FORMULAS[formula]}, median error`, value: middle, unit: "%" },
        { label: `${FORMULAS[formula]}, worst error`, value: worst.errors[formula], unit: "%" },
      ];
    });
  }
  return { name, summary: `both formulas for ${what} against the simulation`, measure };
}

export const ROWS: readonly Row[] = [
  row("formula-error-rules", "rule bases", [
    { name: "manners:16", memories: "list" },
    { name: "manners:16", memories: "hashed" },
    { name: "waltz:2", memories: "list" },
    { name: "route", memories: "list" },
    { name: "queens:7", memories: "hashed" },
    { name: "bm-a2", memories: "list" },
    { name: "bm-b1", memories: "list" },
  ]),
  row(
    "formula-error-nets",
    "nets",
    [48, 150, 384, 700].map((units) => ({ name: `backprop:${units}`, units })),
  ),
  row("formula-error-concepts", "concept search", [
    { name: "concepts", options: { searches: "5" } },
    { name: "concepts:1500", options: { searches: "5", modulation: "3" } },
  ]),
];
