import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readProgram } from "../../src/logic/bundled.js";
import { packagePath } from "../../src/support/package.js";
import { HAS_SWI, prolog, swi } from "./prolog-support.js";
import { shortPrograms } from "./random-prolog.js";

const SEEDS = Number(process.env.TWINLAB_SEEDS ?? 150);
const GOALS = readFileSync(packagePath("test/logic/fixtures/goals.pl"), "utf8");
const EXPECTED = [...GOALS.matchAll(/^%= (.*)$/gm)].map((match) => match[1]);
const bundled = (name, options = {}) => {
  const { source, goal } = readProgram(`prolog:${name}`);
  return prolog(source.text, goal, options);
};

test.each([0, 1])("goals give their known solutions, with hotAfter %i", (hotAfter) => {
  expect(prolog(GOALS, "main", { hotAfter }).output.trim().split("\n")).toEqual(EXPECTED);
});

test.each([
  ["append", 10],
  ["nreverse", (31 * 32) / 2],
  ["qsort", 101 + 275 + 225],
])("%s makes %i inferences", (name, count) => {
  expect(bundled(name).inferences).toBe(count);
});

test("unification is counted by kind, the goal's term first", () => {
  const { unifications } = prolog(
    "p(a, [1|T], f(T), X, X, g).",
    "p(Z, [1, 2], f([2]), U, V, W), a = U, f(b) \\= f(1), f = [_]",
  );
  expect(unifications).toEqual({
    "variable/variable": 1,
    "variable/term": 2,
    "term/variable": 1,
    "constant/constant": 4,
    "list/list": 2,
    "structure/structure": 2,
    other: 1,
  });
});

const CASES = shortPrograms(SEEDS, (name) => `${name}top(_, _)`);
const DRIVER = `
  main :- forall(case(Goal), show(Goal)).
  show(Goal) :- catch(findall(Goal, Goal, All), ball(Ball), All = Ball), numbervars(All, 0, _), writeq(All), nl.`;
const RANDOM = `:- discontiguous case/1.\n${CASES.map(({ text, goal }) => `${text}\ncase(${goal}).`).join("\n")}${DRIVER}`;

test("generated code gives the interpreter's answers and counts", () => {
  const [cold, hot] = [0, 1].map((hotAfter) => prolog(RANDOM, "main", { hotAfter }));
  expect(cold.output.match(/top\(/g).length).toBeGreaterThan(SEEDS);
  expect(hot).toEqual(cold);
  for (const name of ["serialise", "dbquery", "queens", "divide10", "tak"]) {
    expect(bundled(name, { hotAfter: 1 })).toEqual(bundled(name, { hotAfter: 0 }));
  }
});

test("a hot predicate still sees the clauses that it gains and loses", () => {
  const goal = "p(1), p(1), assertz(p(2)), p(2), retract(p(1)), \\+ p(1), q(1), q(2)";
  const text = "p(1). q(1). :- q(1), q(1). q(2).";
  expect(prolog(text, goal, { hotAfter: 1 }).answers).toEqual(["true"]);
});

describe.runIf(HAS_SWI)("SWI-Prolog", () => {
  test("has the solutions that the goals are held to", () => {
    expect(swi(GOALS, "main").trim().split("\n")).toEqual(EXPECTED);
  });

  test("gives the same answers on random programs", () => {
    expect(prolog(RANDOM, "main").output.split("\n")).toEqual(swi(RANDOM, "main").split("\n"));
  });

  test.each(
    "append nreverse qsort times10 divide10 log10 ops8 serialise dbquery primes queens tak".split(
      " ",
    ),
  )("gives the same answers on %s", (name) => {
    const { source, goal } = readProgram(`prolog:${name}`);
    const text = `${source.text}\ncase(${goal}).${DRIVER}`;
    expect(prolog(text, "main").output).toBe(swi(text, "main"));
  });
});

test("a program's own append/3 and length/2 take the library's place, but not inside it", () => {
  const { answers } = prolog(
    "append(_, _, mine). length(_, mine).",
    "append(a, b, A), length(a, L), append([[1], [2]], B), permutation([1], P)",
  );
  expect(answers).toEqual(["A = mine, L = mine, B = [1,2], P = [1]"]);
});

test("directives run as they are read, and initialization goals afterwards", () => {
  const text =
    ":- mode p(+). :- initialization(p(X)). :- write(first), fail. p(_) :- write(' then').";
  expect(prolog(text)).toMatchObject({
    output: "first then",
    warnings: [expect.stringMatching(/^p.pl:1:40: warning: this directive fails/)],
  });
});

test("a variable that appears once gets a warning, unless those are switched off", () => {
  const text = "double(X, Y, _Unused) :-\n  Z is 2 * X, write(Y).";
  expect(prolog(text).warnings).toEqual([expect.stringMatching(/^p.pl:2:3: warning: Z appears/)]);
  expect(prolog(`:- style_check(-singleton).\n${text}`).warnings).toEqual([]);
});

test.each([
  ["chars", "[a,b]"],
  ["atom", "ab"],
])("double_quotes may be set to %s", (flag, value) => {
  const text = `p("a"). :- set_prolog_flag(double_quotes, ${flag}). q("ab").`;
  expect(prolog(text, "p(X), q(Y)").answers).toEqual([`X = [97], Y = ${value}`]);
});

test("format fills columns, and halt keeps its status", () => {
  const goal = `format("~w~t~6|~a~t~q~8+~n~2f ~d ~s~*c~~~2e", [ab, c, 'D', 1/3.0, 7, "hi", 2, 0'!, 1500]), halt(3), nl`;
  expect(prolog("", goal)).toMatchObject({
    output: "ab    c    'D'\n0.33 7 hi!!~1.50e+03",
    haltStatus: 3,
  });
});

test("deep recursion and deep terms need no stack", () => {
  const text = `
    count([], 0). count([_|Rest], N) :- count(Rest, M), N is M + 1.
    sum(0, _) :- !. sum(N, Left + 1) :- M is N - 1, sum(M, Left).
    bottom(X) :- ( var(X) -> X = 0 ; X = Left + _, bottom(Left) ).`;
  const goal = `length(_L, 100000), count(_L, N), sum(20000, _S), assertz(kept(_S, _L)), kept(_T, _), findall(_T, true, [_U]),
    bottom(_T), _T = _U, _T == _U, V is _U, write(_U)`;
  expect(prolog(text, goal)).toMatchObject({
    answers: ["N = 100000, V = 20000"],
    output: `0${"+1".repeat(20_000)}`,
  });
});

test("a queue, a stack and a table of clauses take no longer for being large", () => {
  const goal = `forall(between(1, 20000, N), (assertz(q(N)), asserta(s(N)))),
    forall(between(1, 20000, N), (once(retract(q(_))), asserta(s(0)), once(retract(s(_))), s(N))), \\+ q(_)`;
  // A clause that is passed over would be a failure, or at least a step.
  const { answers, unifications } = prolog("", goal);
  expect(answers).toEqual(["true"]);
  expect(unifications["constant/constant"]).toBeLessThan(100_000);
});

test.each([
  ["p :- q(1).\nq(1, 2).", "p", /^p.pl:1:6: there is no predicate q\/1. There is q\/2/],
  ["p :-\n  true,\n  memebr(1, [1]).", "p", /^p.pl:3:3: .*Did you mean member\?/],
  ["p(X) :- Y is X + 1, p(Y).", "p(a)", /^p.pl:1:9: a\/0 is not a number/],
  ["p(X) :- X > 0.", "p(_)", /^p.pl:1:9: a variable is unbound/],
  ["p :- true,\n  sum_list([a], _).", "p", /^p.pl:2:3: a\/0 is not a number/],
  ["p :- _ is 2 ** 53.", "p", /no big integers/],
  ["p :- throw(oops(1)).", "p", /^p.pl:1:6: nothing catches the exception oops\(1\)/],
  ["p.\nwrite(_).", "p", /^p.pl:2:1: cannot modify the built in predicate write\/1/],
  ["p.\np :- 1.", "p", /^p.pl:2:1: 1 is not of the type callable/],
  [":- module(m, []).", "true", /^p.pl:1:1: .*no modules/],
  [":- table p/1.", "true", /no tabling/],
  [":- use_module(library(clpfd)).", "true", /no constraints/],
  ["p(X) :- X #= 1.", "true", /^p.pl:1:11: .*no constraints/],
  ["p(X) :- X <= 1.", "true", /^p.pl:1:11: .*Write =</],
  ["", "aggregate_all(mean(X), X = 1, _)", /outside the domain "aggregate"/],
  ["p(1).", "p(", /^--goal:1:3: a term is missing/],
  ["p :- X = f(X), write(X).", "p", /contains itself/],
  ["p :- catch(q, _, true). q :- q, true, q.", "p", /5,000,000 calls have yet to return/],
])("%j with the goal %s is a located error", (text, goal, message) => {
  expect(() => prolog(text, goal)).toThrow(message);
});

test.each(["p :- p.", "p :- repeat, fail."])("%s meets the limit on inferences", (text) => {
  expect(() => prolog(text, "p", { mostInferences: 1000 })).toThrow(
    /^p.pl:1.*passed 1,000 inferences/,
  );
});
