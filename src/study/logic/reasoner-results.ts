// The published results of the two reasoners.
import { queryAnswers } from "../../logic/reasoners/clique-join.js";
import { largestClique, type Matrix } from "../../logic/reasoners/cliques.js";
import { IMPROVEMENTS, type Order } from "../../logic/reasoners/contrapositives.js";
import { type ExplainOptions, explain, firstExplanation } from "../../logic/reasoners/explain.js";
import { adder, andGate, hamiltonWalk, type Problem } from "../../logic/reasoners/problems.js";
import { answerText } from "../../logic/syntax/messages.js";
import { Atom, struct, Var } from "../../logic/terms/terms.js";
import { formatFigure } from "../../support/figures.js";
import { grouped } from "../../support/phrases.js";
import {
  type Check,
  type Finding,
  ordering,
  type PublishedResult,
  publishedSeries,
  simulated,
} from "../../support/published.js";
import { Random } from "../../support/random.js";

const setText = (items: readonly (string | number)[]): string => `{${items.join(", ")}}`;

/** For an answer that is not a number. */
function sameAnswer(what: string, answer: string, published: string): Check {
  return {
    what,
    kind: "simulated",
    published,
    ours: answer,
    error: null,
    holds: answer === published,
  };
}

/** The book's examples in its order, with its answers. It counts rows from 1. */
const MATRICES = [
  { rows: "1000110 0100100 0011001 0011011 1100101 1001010 0011101", answer: [3, 4, 7] },
  { rows: "111000 110000 101010 000110 001110 000001", answer: [4, 5] },
  { rows: "100101 011100 011101 111110 000111 101011", answer: [2, 3, 4] },
];
const RELATIONS = { a: ["m", "m2", "m1"], b: ["m", "n1", "m1"], c: ["q", "q1", "m1"] };
const TRIALS = 24;

function randomMatrix(size: number, random: Random): Matrix {
  const lower = Array.from({ length: size }, (_, row) =>
    Array.from({ length: row }, () => random.below(2) === 1),
  );
  return lower.map((_, a) => lower.map((_, b) => a === b || lower[Math.max(a, b)][Math.min(a, b)]));
}

function withoutRecursion(size: number): number {
  const random = new Random(1);
  const trials = Array.from({ length: TRIALS }, () => largestClique(randomMatrix(size, random)));
  return trials.filter(({ recursions }) => recursions === 0).length;
}

function cliqueJoin(): Finding {
  const solved = MATRICES.map(({ rows }) =>
    largestClique(rows.split(" ").map((row) => [...row].map((bit) => bit === "1"))),
  );
  const rowsText = (rows: readonly number[]): string => setText(rows.map((row) => row + 1));
  const x = new Var();
  const answers = queryAnswers(
    Object.keys(RELATIONS).map((name) => struct(name, x)),
    new Map([["X", x]]),
    Object.entries(RELATIONS).flatMap(([name, all]) =>
      all.map((one) => struct(name, Atom.of(one))),
    ),
  );
  const points = [6, 7, 10, 15, 20, 30].map((size) => ({ x: size, y: withoutRecursion(size) }));
  return {
    setup: [
      "The three matrices and the query are the book's. Of rows with equally many zeros the first is struck out, as it suggests.",
      "The query is answered by our extension of the method to all answers.",
    ],
    checks: [
      ...MATRICES.map(({ answer }, at) =>
        sameAnswer(`rows of matrix ${at + 1}`, rowsText(solved[at].rows), setText(answer)),
      ),
      sameAnswer("matrix 3 after procedure A", rowsText(solved[2].first), setText([5, 6])),
      sameAnswer("a(X), b(X), c(X)", answers.map(answerText).join("; "), "X = m1"),
    ],
    remarks: [
      `The book needed no recursion in 22 of ${TRIALS} trials, which it does not give, so that is not checked. Of ${TRIALS} random matrices that are half ones, we need none in ${points.map(({ x, y }) => `${y} with ${x} rows`).join(", ")}.`,
    ],
    charts: [
      {
        title: "The clique search without recursion",
        x: { label: "rows" },
        y: { label: `matrices of ${TRIALS}` },
        series: [{ name: "random matrices, half ones", kind: "simulated", points }],
      },
    ],
  };
}

/** Seconds for the 5-bit adder with two lists and the improvements, from the fastest order. */
const PUBLISHED_SECONDS: readonly (readonly [Order, number])[] = [
  ["instantiated-first", 0.04],
  ["hypotheses-first", 0.19],
  ["as-is", 2.94],
  ["instantiated-last", 5.44],
  ["hypotheses-last", 191.3],
];
const BITS = 2;
const VERTICES = 5;

function stepsToFirst(problem: Problem, options: ExplainOptions = {}): number {
  const { explanations, steps, stopped } = firstExplanation(...problem, options);
  if (explanations.length === 0) throw new Error(`No explanation was found: ${stopped}`);
  return steps;
}

function modelElimination(): Finding {
  const [circuit, walk] = [adder(BITS), hamiltonWalk(VERTICES)];
  const answer = (problem: Problem): string =>
    explain(...problem)
      .explanations.map(setText)
      .join(" ");
  const steps = PUBLISHED_SECONDS.map(([order]) => stepsToFirst(circuit, { order }));
  const ranking = PUBLISHED_SECONDS.slice(1).map(([order], at) => {
    const ratio = steps[at + 1] / steps[at];
    const what = `adder: steps of ${order} over ${PUBLISHED_SECONDS[at][0]}`;
    return ordering(simulated(what, ratio, "×"), "more than 1×", ratio > 1);
  });
  const saving = (what: string, before: number, after: number): Check =>
    ordering(simulated(what, 100 * (1 - after / before), "%"), "more than 0%", after < before);
  const [asIs, plain] = [steps[2], { without: IMPROVEMENTS }];
  const growth = stepsToFirst(adder(BITS + 1), { order: "instantiated-first" }) / steps[0];
  return {
    setup: [
      "The knowledge bases are ours, from the paper's descriptions: its listings are partial and have lost negations. No gate is both ok and faulty, and no wire carries both bits.",
      `We count steps where the paper gives seconds, so only directions are checked. A step compares a goal with one ancestor, assumption, hypothesis or head of a rule. There are two lists, the order as is and all improvements, unless said.`,
      `The walk has ${VERTICES} vertices, as in the paper. We meant to take its 5-bit adder too, but that is beyond our limit of steps. Ours has ${BITS} bits, the most that every order solves.`,
      "Our choices: the search is depth first and ends at the first explanation; each hypothesis is checked for consistency as it is assumed; a literal's instantiation is the share of its arguments that are not variables; ties keep the written order.",
    ],
    checks: [
      sameAnswer("AND gate, output 0", answer(andGate(0)), "{ok(gate)}"),
      sameAnswer("AND gate, output 1", answer(andGate(1)), "{faulty(gate)}"),
      ...ranking,
      saving("adder: steps saved by the improvements", stepsToFirst(circuit, plain), asIs),
      saving(
        "walk: steps saved by the improvements",
        stepsToFirst(walk, plain),
        stepsToFirst(walk),
      ),
      saving("adder: steps saved by n lists", asIs, stepsToFirst(circuit, { ancestors: "n" })),
    ],
    remarks: [
      `Steps for the adder: ${PUBLISHED_SECONDS.map(([order], at) => `${order} ${grouped(steps[at])}`).join(", ")}.`,
      `One more bit multiplies our steps by ${formatFigure(growth)} with instantiated-first. The paper's seconds grow only about 1.5 times a bit, from 5 bits to 9, so its search is much smaller than ours.`,
      `The walk on 3 vertices has the explanations ${answer(hamiltonWalk(3))}.`,
    ],
    reason:
      "The paper's rules already have their hypotheses last, and those are their only literals without variables. So in our translation as-is is the same program as hypotheses-last, and instantiated-first the same as hypotheses-first. The paper's translator, which is lost, may have moved other literals too.",
    cause: "lost",
    charts: [
      {
        title: `Orders of literals on an adder`,
        x: { label: "rank in the paper" },
        y: { label: "cost over that of as-is", log: true },
        series: [
          {
            name: "orders",
            kind: "simulated",
            scatter: true,
            points: steps.map((count, at) => ({ x: at + 1, y: count / asIs })),
          },
          publishedSeries(
            "orders",
            ...PUBLISHED_SECONDS.map(
              ([, time], at) => [at + 1, time / PUBLISHED_SECONDS[2][1]] as const,
            ),
          ),
        ],
        note: `From the left: ${PUBLISHED_SECONDS.map(([order]) => order).join(", ")}. Ours are steps at ${BITS} bits, and the paper's are seconds at 5.`,
      },
    ],
  };
}

export const RESULTS: PublishedResult[] = [
  {
    id: "clique-join",
    title: "A join as a search for a clique",
    paper: "Vishnyakov, Bulanzhe and German on inference processors",
    source: "Vishnyakov et al., sections 9.1 to 9.3 and 9.5",
    claim:
      "Striking out rows finds a largest all-ones submatrix, which answers a conjunctive query.",
    basis: "arithmetic",
    reproduce: cliqueJoin,
  },
  {
    id: "model-elimination",
    title: "Improvements to model elimination",
    paper: "Hagen, Goodwin and Sattar on model elimination",
    source: "Hagen et al., Figure 2 and Tables 3 and 4",
    claim:
      "Six improvements and a list of ancestors for each predicate save time. On an adder, instantiated literals first is the fastest order, then hypotheses first, as is, instantiated last and hypotheses last.",
    basis: "measurement",
    effort: 3,
    reproduce: modelElimination,
  },
];
