// The results of the papers on QA-1 and QA-2, held against what the scheduler packs.
import { formatFigure } from "../../support/figures.js";
import {
  atMost,
  between,
  type Check,
  type Finding,
  near,
  type PublishedResult,
  publishedSeries,
  type Series,
  simulated,
} from "../../support/published.js";
import { median } from "../../support/statistics.js";
import { loadMachine } from "../load.js";
import type { Overrides } from "../overrides.js";
import { microcodeOf, pack, stepsOf } from "./microcode.js";
import { PUBLISHED_STEPS, type PublishedSteps, publishedGains, WIDTHS } from "./published.js";
import { ROUTINES, type Routine } from "./routines.js";

const QA2_PAPER = "Kitamura, Yuasa et al. on QA-2";
const ALU_AXIS = { label: "ALUs", log: true };

/** A point (v1, v2, v3, v4) times a 4 × 4 matrix. */
export const TRANSFORM: readonly string[] = [1, 2, 3, 4].flatMap((column) => [
  ...[1, 2, 3, 4].map((row) => `p${row} = v${row} *. a${row}${column}`),
  "upper = p1 +. p2",
  "lower = p3 +. p4",
  `w${column} = upper +. lower`,
]);

export const CHAINING_EXAMPLE: readonly string[] = [
  "sum = A + B",
  "left = sum * C",
  "right = D * E",
  "F = left + right",
];

function stepsOn(machine: string, lines: readonly string[], set: Overrides = {}): number {
  return pack(lines, loadMachine(machine, set).numbers).words.length;
}

function overWidths(name: string, figure: (alus: number, at: number) => number): Series {
  return { name, kind: "simulated", points: WIDTHS.map((x, at) => ({ x, y: figure(x, at) })) };
}

function transform(): Finding {
  const { numbers, seconds } = loadMachine("qa1");
  const steps = stepsOn("qa1", TRANSFORM);
  const millions = 1e-6 / (seconds.floatMultiply + seconds.floatAdd);
  return {
    setup: [
      "The scheduler packs 16 multiplications of 4 ALU steps and 12 additions of 3. As in the paper, the point and the matrix are in registers.",
      "Adding each column's products in pairs is our choice. A step is taken as 400 ns, which the paper prints as 400 ms.",
    ],
    checks: [
      near(simulated("steps for one point", steps), 25, 0),
      atMost(simulated("time for one point", steps / numbers.mips.value, " µs"), 20),
    ],
    remarks: [
      `With its loads and loop counting, a net's multiply-add runs ${formatFigure(millions)} million times a second.`,
    ],
    machines: ["qa1"],
    charts: [
      {
        title: "QA-1: one point through a 4 × 4 transform",
        x: ALU_AXIS,
        y: { label: "steps", log: true },
        series: [
          overWidths("transform", (alus) => stepsOn("qa1", TRANSFORM, { alus })),
          publishedSeries("transform", [4, 25]),
        ],
      },
    ],
  };
}

function chaining(): Finding {
  const steps = (set: Overrides): number => stepsOn("qa2", CHAINING_EXAMPLE, set);
  const curve = (name: string, chaining: number, published: number): Series[] => [
    overWidths(name, (alus) => steps({ alus, chaining })),
    publishedSeries(name, [4, published]),
  ];
  return {
    setup: ["The scheduler packs the four operations, with A to F in registers as in the paper."],
    checks: [
      near(simulated("steps with chaining", steps({})), 1, 0),
      near(simulated("steps without it", steps({ chaining: 0 })), 3, 0),
    ],
    machines: ["qa2"],
    charts: [
      {
        title: "QA-2: F = (A + B) × C + D × E",
        x: ALU_AXIS,
        y: { label: "steps" },
        series: [...curve("with chaining", 1, 1), ...curve("without", 0, 3)],
      },
    ],
  };
}

/** The operations of a rule base, and the arithmetic of a net and of a concept search. */
const KERNELS: Readonly<Record<string, Routine>> = {
  change: ROUTINES.change,
  test: ROUTINES.test,
  activation: ROUTINES.activation,
  comparison: ROUTINES.comparison,
  token: ROUTINES.token,
  ranking: ROUTINES.ranking,
  action: ROUTINES.action,
  "multiply-add": { ...ROUTINES.floatMultiply, ...ROUTINES.floatAdd },
  division: ROUTINES.floatDivide,
};

/** Our kernels' steps, in the form of the papers' tables. */
function kernelSteps(): Record<string, PublishedSteps> {
  const sets: Overrides[] = [{ chaining: 0 }, { "branch.tests": 1 }];
  const microcodes = [...sets, ...WIDTHS.map((alus) => ({ alus }))].map((set) =>
    microcodeOf(loadMachine("qa2", set).numbers),
  );
  const rows = Object.entries(KERNELS).map(([name, routine]) => {
    const [unchained, simpleBranches, ...byWidth] = microcodes.map((one) => stepsOf(routine, one));
    return [name, { byWidth, unchained, simpleBranches }];
  });
  return Object.fromEntries(rows);
}

interface Comparison {
  what: string;
  unit: string;
  /** Not a number where a paper does not give it. */
  of(steps: PublishedSteps): number;
}

const at = ({ byWidth }: PublishedSteps, alus: (typeof WIDTHS)[number]): number =>
  byWidth[WIDTHS.indexOf(alus)];

const COMPARISONS: readonly Comparison[] = [
  {
    what: "gain of 4 ALUs over 1",
    unit: "×",
    of: (steps: PublishedSteps): number => at(steps, 1) / at(steps, 4),
  },
  {
    what: "steps saved by 8 ALUs over 4",
    unit: "%",
    of: (steps: PublishedSteps): number => 100 * (1 - at(steps, 8) / at(steps, 4)),
  },
  {
    what: "steps without chaining",
    unit: "×",
    of: (steps: PublishedSteps): number => steps.unchained / at(steps, 4),
  },
  {
    what: "steps with one test to a branch",
    unit: "×",
    of: (steps: PublishedSteps): number => Number(steps.simpleBranches) / at(steps, 4),
  },
];

function compare(
  { what, unit, of }: Comparison,
  kernels: Record<string, PublishedSteps>,
): { check: Check; remark: string } {
  const theirs = Object.values(PUBLISHED_STEPS).map(of).filter(Number.isFinite);
  const [low, high] = [Math.min(...theirs), Math.max(...theirs)];
  const figures = Object.entries(kernels)
    .map(([name, steps]) => ({ name, value: of(steps) }))
    .sort((a, b) => a.value - b.value);
  const middle = simulated(
    `${what}, median kernel`,
    median(figures.map(({ value }) => value)),
    unit,
  );
  const inside = figures.filter(({ value }) => value >= low && value <= high).length;
  const [least, most] = [figures[0], figures[figures.length - 1]].map(
    ({ name, value }) => `${formatFigure(value)}${unit} (${name})`,
  );
  const check = between(middle, Number(formatFigure(low)), Number(formatFigure(high)));
  return {
    // A ratio of 1 is no saving, however near it is to a small one.
    check: { ...check, holds: check.holds && (unit !== "×" || middle.value > 1) },
    remark: `The ${what}: from ${least} to ${most}, with ${inside} of ${figures.length} kernels inside the published range.`,
  };
}

function widths(): Finding {
  const kernels = kernelSteps();
  const compared = COMPARISONS.map((comparison) => compare(comparison, kernels));
  const gains = (name: string): Series =>
    overWidths(name, (_, index) => at(kernels[name], 1) / kernels[name].byWidth[index]);
  const ranges = WIDTHS.map((x) => {
    const all = publishedGains(x, true);
    return { x, y: median(all), low: Math.min(...all), high: Math.max(...all) };
  });
  return {
    setup: [
      "This is a comparison, not a reproduction: the papers' microprograms and scenes are lost. Their figures are for five graphics routines, a Prolog and a Lisp.",
      `Ours are for our own assumed routines: ${Object.keys(KERNELS).join(", ")}. The memory ports grow with the ALUs, as in the papers.`,
    ],
    checks: compared.map(({ check }) => check),
    remarks: compared.map(({ remark }) => remark),
    reason:
      "These are other programs. Ours mostly follow pointers and wait for each load, and they are packed a short block at a time.",
    cause: "lost",
    machines: ["qa2"],
    charts: [
      {
        title: "QA-2: the gain of a wider word",
        x: ALU_AXIS,
        y: { label: "gain over one ALU" },
        series: [
          ...["test", "comparison", "token", "action", "multiply-add", "division"].map(gains),
          { name: "the papers' programs", kind: "published", points: ranges },
        ],
        note: "Published: the median and the range of other programs, for comparison only. Our routines are assumed.",
      },
    ],
  };
}

export const RESULTS: PublishedResult[] = [
  {
    id: "qa1-transform",
    title: "A 4 × 4 transform on QA-1",
    paper: "Oyanagi et al. on QA-1",
    source: "Oyanagi et al., section 4.2",
    claim: "Four ALUs transform a point in 25 steps, within the 20 µs that moving pictures allow.",
    basis: "arithmetic",
    reproduce: transform,
  },
  {
    id: "qa2-chaining",
    title: "Chained ALUs on QA-2",
    paper: QA2_PAPER,
    source: "Kitamura et al., section 3.2",
    claim: "F = (A + B) × C + D × E takes one step with chaining, and three without.",
    basis: "arithmetic",
    reproduce: chaining,
  },
  {
    id: "qa2-widths",
    title: "The width of QA-2's word",
    paper: QA2_PAPER,
    source: "Kitamura et al., Table 3; Yuasa et al., Tables 2 and 3",
    claim:
      "Four ALUs are 2.5 to 3.8 times as fast as one, and eight add little. Chaining and many-way branches both save steps.",
    basis: "measurement",
    reproduce: widths,
  },
];
