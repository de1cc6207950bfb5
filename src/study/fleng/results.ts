// The results of the paper on UNIRED-II, and Vishnyakov's speed-up for AND-parallel inference.
import { readProgram } from "../../logic/bundled.js";
import { loadMachine } from "../../machines/load.js";
import { type Costs, costsOf } from "../../machines/unired/costs.js";
import { type ReplayReport, replay } from "../../machines/unired/replay.js";
import { formatFigure } from "../../support/figures.js";
import { counted, grouped } from "../../support/phrases.js";
import {
  atMost,
  type Chart,
  type Check,
  type Finding,
  near,
  type Ours,
  ordering,
  type PublishedResult,
  publishedSeries,
  type Series,
  simulated,
} from "../../support/published.js";
import { Random } from "../../support/random.js";
import { checksWithRanges, OTHER_SEEDS, varied } from "../ranges.js";
import { bodyBound, type RecordedRun, recordRun, workOverSpan } from "./recorded-run.js";

const MACHINE = "pie64";
const UNIRED_PAPER = "Shimada, Koike and Tanaka on UNIRED-II";
const ONE_TO_FOUR = [1, 2, 3, 4];
const COUNTS_ASSUMED =
  "The compiler is lost. Our counts of instructions extend its one published listing, of append.";

const TABLE_2 = {
  append: { reductions: 101, suspensions: 0, instructions: 816, clocks: 1435 },
  nreverse: { reductions: 496, suspensions: 29, instructions: 4858, clocks: 5427 },
  qsort: { reductions: 381, suspensions: 118, instructions: 7654, clocks: 7954 },
  primes: { reductions: 726, suspensions: 103, instructions: 39352, clocks: 41068 },
  queens: { reductions: 38878, suspensions: 558, instructions: 647933, clocks: 656011 },
};
type Name = keyof typeof TABLE_2;
const NAMES = Object.keys(TABLE_2) as Name[];

/** With `copies`, so many of its goal at once, each with a result of its own. */
function record(name: Name, copies: number = 1): RecordedRun {
  const { source, goal = "" } = readProgram(`fleng:${name}`);
  const text = Array(copies)
    .fill(goal.replace(/\b[A-Z]\w*/g, "_"))
    .join(", ");
  return recordRun(source, { name, text });
}

const costsWith = (contexts?: number): Costs =>
  costsOf(loadMachine(MACHINE, contexts === undefined ? {} : { contexts }));

function curve(name: string, xs: readonly number[], y: (x: number) => number): Series {
  return { name, kind: "simulated", points: xs.map((x) => ({ x, y: y(x) })) };
}

function table2(): Finding {
  const rows = NAMES.map((name) => {
    const { recording, reductions } = record(name);
    return {
      name,
      paper: TABLE_2[name],
      run: { ...replay(recording, costsWith(), 1), reductions },
    };
  });
  const checks = rows.flatMap(({ name, paper, run }) => {
    const check = (figure: keyof typeof paper, tolerance?: number): Check =>
      near(simulated(`${name}: ${figure}`, run[figure]), paper[figure], tolerance);
    const isCertain = name === "append" || name === "nreverse";
    const counts = [check("reductions", isCertain ? 0 : undefined), check("suspensions")];
    return name === "append" ? counts : [...counts, check("instructions"), check("clocks")];
  });
  const [{ run: append, paper }] = rows;
  return {
    setup: [
      "One unit with four contexts replays each bundled program, at the costs of Table 1.",
      "Only append and nreverse are certain, so only their reductions must be exact. The other three programs are ours.",
      COUNTS_ASSUMED,
    ],
    checks,
    remarks: [
      `Append takes ${grouped(append.instructions)} instructions and ${grouped(append.clocks)} clocks, against ${grouped(paper.instructions)} and ${grouped(paper.clocks)}. Its loop matches by construction, so these are not among the checks.`,
    ],
    reason:
      "The paper's qsort, primes and queens are lost, with its compiler and the order in which that starts a body's goals. Ours choose by guards, which its listing does not have.",
    cause: "lost",
    machines: [MACHINE],
    charts: [
      {
        title: "UNIRED-II: the five programs",
        x: { label: "reductions", log: true },
        y: { label: "clocks", log: true },
        series: rows.flatMap(({ name, paper, run }) => [
          { ...curve(name, [run.reductions], () => run.clocks), scatter: true },
          publishedSeries(name, [paper.reductions, paper.clocks]),
        ]),
      },
    ],
  };
}

function contexts(): Finding {
  const rates = ONE_TO_FOUR.map((copies) => {
    const { recording, reductions } = record("append", copies);
    return reductions / replay(recording, costsWith(), 1).seconds / 1000;
  });
  return {
    setup: [
      "One unit with four contexts runs one to four appends of 100 items at once.",
      "The contexts take strict turns, as we read section 3.1. The order depends on that: a pipeline that always found a ready context would be full with two.",
      "The loop's instructions and their delays are published. The figure's values are lost, so only the order is checked.",
    ],
    checks: ONE_TO_FOUR.slice(1).map((copies) => {
      const gain = rates[copies - 1] / rates[copies - 2];
      return ordering(
        simulated(`speed of ${copies} over ${copies - 1}`, gain, "×"),
        "faster",
        gain > 1,
      );
    }),
    fitted: "the contexts' strict turns, which were chosen to give this order",
    machines: [MACHINE],
    charts: [
      {
        title: "UNIRED-II: appends at once",
        x: { label: "appends" },
        y: { label: "thousand reductions a second" },
        series: [curve("append", ONE_TO_FOUR, (copies) => rates[copies - 1])],
      },
    ],
  };
}

interface RemoteSetup {
  percent: number;
  seed: number;
}

async function remote(): Promise<Finding> {
  const programs = (["nreverse", "queens"] as const).map((name) => ({ name, ...record(name) }));
  const known = new Map<string, number>();
  function clocks(at: number, contexts: number, { percent, seed }: RemoteSetup): number {
    const key = `${at} ${contexts} ${percent} ${percent && seed}`;
    const random = new Random(seed);
    const seemsRemote = (): boolean => random.below(100) < percent;
    const run = (): ReplayReport =>
      replay(programs[at].recording, costsWith(contexts), 1, { seemsRemote });
    known.set(key, known.get(key) ?? run().clocks);
    return known.get(key) as number;
  }
  const checksOf = (setup: RemoteSetup): Check[] =>
    programs.flatMap(({ name }, at) => {
      const added = (contexts: number): number =>
        clocks(at, contexts, setup) - clocks(at, contexts, { ...setup, percent: 0 });
      const share = (more: number, fewer: number): Ours =>
        simulated(
          `${name}: clocks added with ${more} contexts, of those with ${fewer}`,
          (100 * added(more)) / added(fewer),
          "%",
        );
      const [two, four, further] = [share(2, 1), share(4, 1), share(4, 2)];
      return [
        ordering(two, "far fewer", two.value < 50),
        ordering(four, "far fewer", four.value < 50),
        ordering(further, "fewer", further.value < 100),
      ];
    });
  const chosen = { percent: 20, seed: 1 };
  const shares = varied("percent", [10, 40], "10% to 40% remote");
  return {
    setup: [
      "As in the paper, one unit treats a share of its references as remote, at the costs of Table 1.",
      'The shares and the curves are lost. We take 20%, drawn at random, and read "far fewer" as under half.',
      "The contexts take strict turns, a rule that was chosen on unired-contexts. Without it nreverse is just over half.",
      COUNTS_ASSUMED,
    ],
    checks: await checksWithRanges(checksOf, chosen, [OTHER_SEEDS, shares]),
    reason:
      "A context that waits for a reply no longer fills the others' delays, and replies queue at the one command processor. How much that shows depends on the share, which is lost.",
    fitted: "the contexts' strict turns, without which one check fails",
    machines: [MACHINE],
    charts: programs.map(
      ({ name }, at): Chart => ({
        title: `UNIRED-II: ${name} with remote references`,
        x: { label: "remote references, %" },
        y: { label: "clocks" },
        series: ONE_TO_FOUR.map((contexts) =>
          curve(counted(contexts, "context"), [0, 10, 20, 40], (percent) =>
            clocks(at, contexts, { ...chosen, percent }),
          ),
        ),
      }),
    ),
  };
}

function andParallelBound(): Finding {
  const costs = costsWith(1);
  const units = [1, 2, 4, 8, 16, 32, 64];
  const rows = NAMES.map((name) => {
    const run = record(name);
    const times = units.map((size) => replay(run.recording, costs, size).clocks);
    const speedups = times.map((time) => times[0] / time);
    return { name, run, speedups, bound: Number(bodyBound(run).toPrecision(3)) };
  });
  const ideals = rows.map(({ name, run }) => `${name} ${formatFigure(workOverSpan(run, costs))}`);
  return {
    setup: [
      "The book times nothing, so the five Fleng programs and the machine are our choice: 1 to 64 units of PIE64, each with one context so that a single unit is sequential.",
      "k is the mean number of goals, built in or not, in the bodies that ran and had any. n is the number of chains of calls. Each limit is min(k, n) for our program.",
    ],
    checks: rows.map(({ name, speedups, bound }) =>
      atMost(simulated(`${name}: best speed-up`, Math.max(...speedups), "×"), bound),
    ),
    remarks: [`Work over span, which leaves out communication: ${ideals.join(", ")}.`],
    reason:
      "The formula lets the goals of one body run at a time. On PIE64 those goals start goals of their own, so the chains under way multiply.",
    cause: "model",
    machines: [MACHINE],
    charts: [
      {
        title: "AND-parallel speed-up against min(k, n)",
        x: { label: "units", log: true },
        y: { label: "speed-up", log: true },
        series: rows.flatMap(({ name, speedups, bound }): Series[] => [
          curve(name, units, (size) => speedups[units.indexOf(size)]),
          { ...curve(name, units, (size) => Math.min(size, bound)), kind: "formula" },
        ]),
      },
    ],
  };
}

export const RESULTS: PublishedResult[] = [
  {
    id: "unired-table-2",
    title: "Five Fleng programs on UNIRED-II",
    paper: UNIRED_PAPER,
    source: "Shimada et al., evaluation by simulation, Table 2",
    claim: "Five programs take from 101 to 38,878 reductions, and from 1,435 to 656,011 clocks.",
    basis: "forecast",
    reproduce: table2,
  },
  {
    id: "unired-contexts",
    title: "One to four appends at once",
    paper: UNIRED_PAPER,
    source: "Shimada et al., evaluation by simulation, Figure 8",
    claim: "Each further append fills more of the pipeline, up to four.",
    basis: "forecast",
    reproduce: contexts,
  },
  {
    id: "unired-remote",
    title: "Contexts hide remote references",
    paper: UNIRED_PAPER,
    source: "Shimada et al., evaluation by simulation, Figures 10 and 11",
    claim: "With remote references, time grows steeply with one context and little with more.",
    basis: "forecast",
    effort: 3,
    reproduce: remote,
  },
  {
    id: "and-parallel-bound",
    title: "AND-parallel speed-up, min(k, n)",
    paper: "Vishnyakov, Bulanzhe and German on inference processors",
    source: "Vishnyakov et al., sections 9.1 to 9.3",
    claim: "With k goals in a mean body and n chains of calls, the speed-up is at most min(k, n).",
    basis: "forecast",
    reproduce: andParallelBound,
  },
];
