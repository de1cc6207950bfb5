// The published results of the Prolog processors.
import { readProgram } from "../../logic/bundled.js";
import { searchTogether } from "../../logic/or/processor.js";
import { loadProgram } from "../../logic/prolog/load.js";
import { type Counts, runProlog } from "../../logic/prolog/run.js";
import { termText } from "../../logic/syntax/writer.js";
import { unifyByTable } from "../../logic/tag-table.js";
import { Store } from "../../logic/terms/store.js";
import { Atom, Float, listOf, struct, type Term, Var } from "../../logic/terms/terms.js";
import { variablesOf } from "../../logic/terms/walks.js";
import { loadMachine } from "../../machines/load.js";
import type { Overrides } from "../../machines/overrides.js";
import { simulate } from "../../machines/simulation.js";
import { formatFigure } from "../../support/figures.js";
import { grouped } from "../../support/phrases.js";
import {
  atLeast,
  type Finding,
  near,
  ordering,
  type PublishedResult,
  publishedSeries,
  simulated,
} from "../../support/published.js";
import { Random } from "../../support/random.js";
import { sumOf } from "../../support/statistics.js";

const PEGASUS = "Seo and Yokota on Pegasus";

/** From the paper of 1992: cycles in all, those saved on branches, on loads (A), those added (B), and B's part for failures. */
const PIPELINE: Record<
  string,
  [cycles: number, branch: number, a: number, b: number, failures: number]
> = {
  nreverse: [6052, 991, 496, 60, 0],
  qsort: [11_675, 977, 701, 497, 122],
  times10: [793, 66, 56, 27, 0],
  divide10: [910, 66, 56, 27, 0],
  log10: [419, 53, 52, 20, 0],
  ops8: [569, 47, 41, 22, 3],
  serialise: [10_671, 975, 856, 369, 86],
  dbquery: [101_787, 3901, 8301, 2602, 625],
};
/** From the paper of 1986. */
const TIMED = [
  { name: "append", microseconds: 41.8, klips: 239 },
  { name: "qsort", microseconds: 4030, klips: 149 },
];
/** Golnabi's µs for 1 to 16 variables against as many constants. */
const UNIFIC_TIMES = [
  1.9, 3.65, 5.5, 7.3, 9.1, 10.9, 12.7, 14.5, 16.3, 18.1, 19.9, 21.7, 23.5, 25.3, 27.1, 28.9,
];
const RANDOM_PAIRS = 5000;

function countsOf(name: string): Counts {
  const { source, goal = "" } = readProgram(`prolog:${name}`);
  return runProlog(source, { name, text: goal });
}

function runOn(
  machine: string,
  text: string,
  goal: string,
  set: Overrides = {},
): ReturnType<typeof simulate> {
  const { program } = loadProgram({ name: machine, text }, { hotAfter: 0 });
  return simulate(loadMachine(machine, set), 1, (port) =>
    searchTogether(port, program, { name: "goal", text: goal }),
  );
}

function secondsOn(machine: string, name: string, set?: Overrides): number {
  const { source, goal = "" } = readProgram(`prolog:${name}`);
  return runOn(machine, source.text, goal, set).elapsed;
}

function inferences(): Finding {
  const rows = TIMED.map((row) => ({ ...row, count: countsOf(row.name).inferences }));
  const modelled = rows.map(
    ({ name, microseconds }) =>
      `${name} ${formatFigure(1e6 * secondsOn("pegasus", name), "count")} µs against ${grouped(microseconds)}`,
  );
  const saved = 1 - secondsOn("pegasus", "qsort") / secondsOn("pegasus", "qsort", { shadow: 0 });
  return {
    setup: [
      "Our engine counts the inferences of append on 9 items and of qsort on the paper's 50 numbers. A comparison counts as one. The count is divided by the published time, and must give the published rate to within 0.5%.",
    ],
    checks: rows.map(({ name, microseconds, klips, count }) =>
      near(
        simulated(
          `${name}: ${count} inferences in the published time`,
          (1000 * count) / microseconds,
          " KLIPS",
        ),
        klips,
        0.005,
      ),
    ),
    remarks: [
      `The model pegasus takes ${modelled.join(", and ")}, and its shadow registers save ${formatFigure(saved, "share")} of qsort against the published 17.2%. Its counts of instructions are assumed, and were chosen knowing these times, so this is no evidence.`,
    ],
    machines: ["pegasus"],
    charts: [],
  };
}

function failures(): Finding {
  const rows = Object.entries(PIPELINE);
  const readings = rows.map(([name, [cycles, branch, a, b]]) => {
    const saved = branch + a - b;
    return `${name} ${((cycles + saved) / cycles).toFixed(3)} or ${(cycles / (cycles - saved)).toFixed(3)}`;
  });
  return {
    setup: [
      "Each failure costs the new pipeline one cycle, so that column of the paper's table counts returns to a choice point. The paper only names its programs. Ours are written from their usual descriptions, and indexed on the first argument.",
    ],
    checks: rows.map(([name, row]) =>
      near(simulated(`failures in ${name}`, countsOf(name).failures), row[4], 0),
    ),
    remarks: [
      `The paper does not say which pipeline its totals are of. Its own figures give a speed-up, by the one reading or the other, of: ${readings.join("; ")}.`,
    ],
    charts: [],
  };
}

/** The coprocessor's own µs for n variables against n constants, and whether it overflowed. */
function unificTime(count: number): { microseconds: number; overflows: boolean } {
  const args = (make: (at: number) => string): string =>
    Array.from({ length: count }, (_, at) => make(at)).join();
  const free = { "logic.inference": 0, "coprocessor.issue": 0 };
  const { elapsed, counters } = runOn(
    "unific",
    `p(${args((at) => `c${at}`)}).`,
    `p(${args((at) => `X${at}`)})`,
    free,
  );
  return { microseconds: elapsed * 1e6, overflows: (counters?.overflows ?? 0) > 0 };
}

function unific(): Finding {
  const times = UNIFIC_TIMES.map((_, at) => unificTime(at + 1).microseconds);
  const firstOverflow = [16, 17].find((count) => unificTime(count).overflows) ?? 0;
  const gain =
    secondsOn("unific", "qsort", { "coprocessor.bindings": 0 }) / secondsOn("unific", "qsort");
  return {
    setup: [
      "A goal of n variables is unified with a fact of n constants, and the pairs that it takes are priced at 1 + 18 n clocks of 100 ns.",
    ],
    checks: [
      ...[1, 2, 8, 16].map((count) =>
        near(simulated(`n = ${count}`, times[count - 1], " µs"), UNIFIC_TIMES[count - 1]),
      ),
      ordering(
        simulated("bindings at which it first overflows", firstOverflow),
        "more than 16",
        firstOverflow === 17,
      ),
    ],
    remarks: [
      `If unification is 55 to 70% of the time, as the thesis quotes, no coprocessor gains more than 2.22 to 3.33 times. On our assumed host, qsort gains ${formatFigure(gain)}.`,
    ],
    fitted: "the clocks for a start and for a pair, which are read off this table",
    machines: ["unific"],
    charts: [
      {
        title: "Time of one unification",
        x: { label: "pairs of terms" },
        y: { label: "µs" },
        series: [
          { name: "unific", kind: "simulated", points: times.map((y, at) => ({ x: at + 1, y })) },
          publishedSeries("unific", ...UNIFIC_TIMES.map((time, at) => [at + 1, time] as const)),
        ],
      },
    ],
  };
}

/** Pairs of random terms with shared variables: how many unify, and on how many the two unifiers differ. */
function compareUnifiers(): { unified: number; differing: number } {
  const random = new Random(1);
  const store = new Store();
  let [unified, differing] = [0, 0];
  for (let pair = 0; pair < RANDOM_PAIRS; pair++) {
    // A variable appears at only one depth, so that no term comes to contain itself.
    const variables = Array.from({ length: 4 }, () => [new Var(), new Var()]);
    const term = (depth: number): Term => {
      const kind = random.below(depth === 0 ? 4 : 10);
      if (kind < 2) return variables[depth][kind];
      if (kind < 4) return [1, 2, new Float(1), Atom.of("a")][random.below(4)];
      const [a, b] = [term(depth - 1), term(depth - 1)];
      return kind < 6 ? listOf([a], b) : struct(kind < 9 ? "f" : "g", a, b);
    };
    const both = struct("=", term(3), term(3));
    const [a, b] = both.args;
    const outcome = (unify: () => boolean): string =>
      store.tentatively(() => {
        if (!unify()) return "";
        const order = [...variablesOf(both)];
        return termText(both, { nameOf: (variable) => `V${order.indexOf(variable)}` });
      });
    const branching = outcome(() => store.unify(a, b));
    if (branching !== "") unified++;
    if (branching !== outcome(() => unifyByTable(a, b, store))) differing++;
  }
  return { unified, differing };
}

function libra(): Finding {
  const { unified, differing } = compareUnifiers();
  const runs = Object.keys(PIPELINE).map((name) => {
    const { unifications, descents } = countsOf(name);
    return { name, steps: sumOf(Object.values(unifications)), descents };
  });
  const steps = sumOf(runs, (run) => run.steps);
  const flatShare = (all: number, descents: number): number => 100 * (1 - descents / all);
  const [worst] = runs.toSorted((a, b) => b.descents / b.steps - a.descents / a.steps);
  return {
    setup: [
      `A unifier that only looks tags up in a table meets the branching one on ${grouped(RANDOM_PAIRS)} pairs of random terms (seed 1), of which ${grouped(unified)} unify.`,
      "The steps are those of Warren's eight programs. A step is recursive if it meets two compound terms that are not written in the clause's head, whose own structure is compiled.",
    ],
    checks: [
      ordering(
        simulated("pairs on which the two unifiers differ", differing),
        "none",
        differing === 0,
      ),
      atLeast(
        simulated(
          "steps that are not recursive",
          flatShare(
            steps,
            sumOf(runs, (run) => run.descents),
          ),
          "%",
        ),
        95,
      ),
    ],
    remarks: [
      `The ${grouped(steps)} steps take as many cycles by the table, and ${grouped(5 * steps)} by branches, at the published 1 and 5. The least share that is not recursive is ${formatFigure(flatShare(worst.steps, worst.descents))}%, in ${worst.name}.`,
    ],
    machines: ["libra"],
    charts: [],
  };
}

export const RESULTS: readonly PublishedResult[] = [
  {
    id: "pegasus-inferences",
    title: "Inferences behind Pegasus's rates",
    paper: PEGASUS,
    source: "Seo and Yokota, 1986",
    claim: "Pegasus runs append at 239 KLIPS and qsort at 149.",
    basis: "measurement",
    reproduce: inferences,
  },
  {
    id: "pegasus-failures",
    title: "Failures in Warren's eight programs",
    paper: PEGASUS,
    source: "Seo and Yokota, 1992",
    claim:
      "Of the eight programs only four ever fail: qsort 122 times, ops8 3, serialise 86 and dbquery 625.",
    basis: "measurement",
    reproduce: failures,
  },
  {
    id: "unific-times",
    title: "UNIFIC's times",
    paper: "Golnabi on a unification coprocessor",
    source: "Golnabi, 1988",
    claim: "Unifying n variables with n constants takes from 1.9 µs for one to 28.9 µs for 16.",
    basis: "forecast",
    reproduce: unific,
  },
  {
    id: "libra-unify",
    title: "Unification by a table of tags",
    paper: "Mills on LIBRA",
    source: "Mills, 1989, quoting Tick for the share",
    claim:
      "One look at a table does a step of unification, and over 95% of unifications need no more.",
    basis: "measurement",
    reproduce: libra,
  },
];
