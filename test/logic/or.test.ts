import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { searchTogether } from "../../src/logic/or/processor.js";
import { Searcher } from "../../src/logic/or/searcher.js";
import { loadProgram } from "../../src/logic/prolog/load.js";
import { loadMachine } from "../../src/machines/load.js";
import { simulate } from "../../src/machines/simulation.js";
import { open, prepare } from "../../src/study/prolog/subject.js";
import { UNWATCHED } from "../../src/study/subject.js";
import { packagePath } from "../../src/support/package.js";
import { Random } from "../../src/support/random.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { prolog, sourceOf } from "./prolog-support.js";
import { shortPrograms } from "./random-prolog.js";

const SEEDS = Number(process.env.TWINLAB_SEEDS ?? 150);
const PROGRAMS = shortPrograms(SEEDS, (p) => `(${p}top(X, Y) ; ${p}3(X, Y)), ${p}2(Y, Z)`);
const TRIPLES = `triple(A, B, C) :- between(1, 30, C), between(1, C, B), leg(1, B, A), A * A + B * B =:= C * C.
  leg(Low, High, X) :- Low =< High, ( X = Low ; Next is Low + 1, leg(Next, High, X) ).`;

function subjectOf(text, goal) {
  const file = `${scratchFolder({ "p.pl": text })}/p.pl`;
  return open(prepare({ names: [file], seed: 1, options: { goal } }));
}

/** The answers, when a branch is given away after every few calls. */
function cutUp(text, goal, seed, hotAfter) {
  const random = new Random(seed);
  const { program } = loadProgram(sourceOf(text));
  const searcher = new Searcher(program, sourceOf(goal), { hotAfter });
  const branches = [];
  let given = 0;
  for (searcher.startQuery(); searcher.isBusy || branches.length > 0; ) {
    if (!searcher.isBusy) searcher.startBranch(branches.pop());
    searcher.advance(1 + random.below(4));
    const branch = searcher.giveBranch();
    if (branch) given += Math.sign(branches.push(branch));
  }
  return { answers: searcher.answers.toSorted(), given };
}

test("every goal of the fixture that changes nothing has the same answers however it is cut up", () => {
  const text = readFileSync(packagePath("test/logic/fixtures/goals.pl"), "utf8");
  const goals = [...text.matchAll(/^case\((.*)\)\.$/gm)]
    .map(([, goal]) => goal)
    .filter((goal) => !/assert|retract|nb_setval/.test(goal));
  const rules = text.replace(/^case\(.*\n/gm, "");
  let given = 0;
  for (const [seed, goal] of goals.entries()) {
    const caught = `catch(${goal}, _, fail)`;
    const isSafe = prolog(rules, `catch((${goal}, fail), _, true)`).answers.length === 0;
    const cut = cutUp(rules, isSafe ? goal : caught, seed, seed % 2);
    expect(cut.answers, goal).toEqual(prolog(rules, caught).answers.toSorted());
    given += cut.given;
  }
  expect(given).toBeGreaterThan(10);
});

test.each([
  ["select(X, [1, 2, 3], R), select(Y, R, _)", 6],
  ["append(A, B, [1, 2, 3]), append(C, _, A)", 10],
  ["select(X, [a, b, c], z, L), nextto(P, Q, L)", 6],
  ["length(L, 2), maplist(between(1, 3), L), nth1(N, L, X, R)", 18],
])("the library's choices in %s are shared out", (goal, count) => {
  for (const seed of [0, 1, 2, 3]) {
    expect(cutUp("", goal, seed, seed % 2).answers).toHaveLength(count);
  }
});

test("a fault in a branch that was given away has its own place", () => {
  const text = `pick([], 0, []).
    pick([X|T], N, [X|S]) :- X =< N, M is N - X, pick(T, M, S).
    pick([_|T], N, S) :- pick(T, N, S).
    bad(S) :- numlist(1, 14, L), pick(L, 40, S), S = [3|_],
      _ is foo + 1.`;
  expect(() => subjectOf(text, "bad(S)")).toThrow(/p.pl:5:7: foo/);
});

test.each([0, 1])(
  "a random program has the same answers however it is cut up, with hotAfter %i",
  (hotAfter) => {
    let given = 0;
    for (const { seed, text, goal, answers } of PROGRAMS.filter((one) => one.answers)) {
      const cut = cutUp(text, goal, seed, hotAfter);
      expect(cut.answers, `seed ${seed}`).toEqual(answers.toSorted());
      given += cut.given;
    }
    expect(given).toBeGreaterThan(3 * SEEDS);
  },
);

test.each([
  ["pie64", 13],
  ["presto", 2],
  ["ethernet", 7],
  ["ace", 3],
])("%s finds the Pythagorean triples on %i PEs", (name, pes) => {
  const { program } = loadProgram(sourceOf(TRIPLES));
  const { results } = simulate(loadMachine(name), pes, (port) =>
    searchTogether(port, program, sourceOf("triple(A, B, C)")),
  );
  const expected = [];
  for (let c = 1; c <= 30; c++) {
    for (let b = 1; b <= c; b++) {
      for (let a = 1; a <= b; a++)
        if (a * a + b * b === c * c) expected.push(`A = ${a}, B = ${b}, C = ${c}`);
    }
  }
  expect(results[0].toSorted()).toEqual(expected.toSorted());
});

test("the work is shared, and the formula is near the simulation", () => {
  const subject = subjectOf(TRIPLES, "triple(A, B, C)");
  const machine = loadMachine("pie64");
  const [one, four] = [1, 4].map((pes) => subject.simulate(machine, { pes }, UNWATCHED).seconds);
  expect(one / four).toBeGreaterThan(3);
  expect(Math.abs((subject.formula(machine, { pes: 4 }).speedup * four) / one - 1)).toBeLessThan(
    0.25,
  );
});

test.each([
  ["first(X) :- member(X, [1, 2, 3]),\n  !.", "first(X)", /the cut at \S*p.pl:2:3 must have/],
  [
    "all(L) :-\n  findall(X, member(X, [1, 2]), L).",
    "all(L)",
    /findall\/3 at \S*p.pl:2:3 must have/,
  ],
  [
    "loud(X) :- member(X, [1, 2]),\n write(X).",
    "loud(X)",
    /write\/1 at \S*p.pl:2:2 has a side effect/,
  ],
  [
    "note(X) :- member(X, [1, 2]), maplist(assertz, [seen(X)]).",
    "note(X)",
    /assertz\/1 at \S*p.pl:1:31 has/,
  ],
])("%j is refused, with the place", (text, goal, reason) => {
  const [scheme] = subjectOf(text, goal).schemes;
  const on = (name) => scheme.refusal({ name, model: loadMachine(name) }, 1);
  expect([on("pie64"), on("pegasus")]).toEqual([expect.stringMatching(reason), undefined]);
});

test("a cut inside a branch is no obstacle, but is named if it holds most of the work", () => {
  const text = `${TRIPLES}\nlarge(N, A) :- member(N, [1, 2]), once((triple(A, _, C), C > 25)).`;
  const subject = subjectOf(text, "large(N, A)");
  const model = loadMachine("pie64");
  expect(subject.schemes[0].refusal({ model }, 4)).toBeUndefined();
  expect(subject.simulate(model, { pes: 4 }, UNWATCHED).notes[0].text).toMatch(
    /once\/1 at \S*p.pl:3:35/,
  );
});

test("a puzzle gets its three figures on threads, and its place among the machines", () => {
  const cwd = scratchFolder({ "p.pl": TRIPLES });
  const line = [
    "speedup",
    "p.pl",
    "--goal",
    "triple(A, B, C)",
    "--machine",
    "host,all",
    "--pes",
    "2",
    "--repeat",
    "1",
    "--json",
  ];
  const { points, refused } = JSON.parse(twinlab(line, { cwd }).stdout);
  const [{ formula, simulated, measured }] = points;
  expect([formula, simulated, measured].map((figure) => figure > 0)).toEqual([true, true, true]);
  expect(refused.map(({ machine }) => machine)).toEqual([
    "sm1",
    "space",
    "blair-cam",
    "nrl",
    "ordered-memory",
  ]);
});

describe("a Prolog processor's time is as counted by hand", () => {
  // One inference, a choice point of two arguments that is saved and restored, and two steps on heads.
  const instructions = (name, set = {}, text = "p(_, 1). p(_, 2).", goal = "p(a, X), fail") => {
    const machine = loadMachine(name, set);
    const { program } = loadProgram(sourceOf(text));
    const { elapsed } = simulate(machine, 1, (port) =>
      searchTogether(port, program, sourceOf(goal)),
    );
    return Number((elapsed * 1e6 * machine.numbers.mips.value).toFixed(6));
  };
  const words = 2 * (6 + 2);

  test("on pegasus, where half of the other instructions hide a word each", () => {
    expect(instructions("pegasus", { shadow: 0 })).toBe(10 + 2 * 5 + words);
    expect(instructions("pegasus")).toBe(20 + 2 + (words - 10));
  });

  test("on libra, which saves four cycles a step", () => {
    expect([0, 1].map((table) => instructions("libra", { "unify.table": table }))).toEqual([
      10 + words + 16,
      10 + words + 8,
    ]);
  });

  test("on unific, whose host does again what is too deep", () => {
    const chip = (pairs) => 4 + (1 + 18 * pairs) * 0.2;
    expect(instructions("unific")).toBeCloseTo(10 + words + 2 * chip(2));
    const nested = ["p(f(g(X, 1), 2), 3).", "p(f(g(a, 1), 2), 3)"];
    expect(instructions("unific", { "coprocessor.depth": 2 }, ...nested)).toBeCloseTo(10 + chip(6));
    expect(instructions("unific", { "coprocessor.depth": 1 }, ...nested)).toBeCloseTo(
      10 + chip(6) + 6 * 15,
    );
  });
});
