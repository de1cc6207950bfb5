import { describe, expect, test } from "vitest";
import { readProgram } from "../../src/logic/bundled.js";
import { runFleng } from "../../src/logic/fleng/run.js";
import { InputError } from "../../src/support/errors.js";
import { Random } from "../../src/support/random.js";

function run(text, goal, mostSteps = undefined) {
  let output = "";
  const write = (more) => {
    output += more;
  };
  const source = { name: "p.fleng", text };
  return { ...runFleng(source, { name: "goal", text: goal }, { write, mostSteps }), output };
}

function bundled(name, goal = undefined) {
  const program = readProgram(`fleng:${name}`);
  return run(program.source.text, goal ?? program.goal);
}

function faultOf(...args) {
  try {
    run(...args);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
  throw new Error("It ran.");
}

const upTo = (last) => Array.from({ length: last }, (_, at) => at + 1);
const STREAMS = `
range(N, To, Out) :- N =< To | Out = [N|Rest], Next := N + 1, range(Next, To, Rest).
range(N, To, Out) :- N > To | Out = [].
sum([X|Xs], Sum) :- sum(Xs, Rest), Sum is X + Rest.
sum([], Sum) :- Sum = 0.
merge([X|Xs], Ys, Out) :- Out = [X|Rest], merge(Xs, Ys, Rest).
merge(Xs, [Y|Ys], Out) :- Out = [Y|Rest], merge(Xs, Ys, Rest).
merge([], Ys, Out) :- Out = Ys.
merge(Xs, [], Out) :- Out = Xs.
set(X, Value) :- X = Value.
`;

describe("the bundled programs", () => {
  test("append and nreverse make Table 2's reductions", () => {
    expect(bundled("append")).toMatchObject({ reductions: 101, answer: { All: `[${upTo(100)}]` } });
    expect(bundled("nreverse")).toMatchObject({
      reductions: 496,
      answer: { Reversed: `[${upTo(30).reverse()}]` },
    });
  });

  test("qsort sorts", () => {
    const random = new Random(1);
    const items = upTo(200).map(() => random.below(90) - 30);
    const { answer } = bundled("qsort", `qsort([${items}], S, [])`);
    expect(JSON.parse(answer.S)).toEqual(items.sort((a, b) => a - b));
  });

  test("primes finds those of trial division", () => {
    const primes = upTo(100).filter((n) => upTo(n).filter((by) => n % by === 0).length === 2);
    expect(JSON.parse(bundled("primes").answer.Primes)).toEqual(primes);
  });

  test("queens finds the 92 boards", () => {
    const boards = JSON.parse(bundled("queens").answer.Boards);
    expect(new Set(boards.map(String)).size).toBe(92);
    for (const slope of [-1, 0, 1]) {
      const lines = boards.map((board) => new Set(board.map((at, row) => at + slope * row)).size);
      expect(lines).toEqual(Array(92).fill(8));
    }
  });

  test.each([
    ["nreverse", "nreverse([a,b,c,d,e,f], R)"],
    ["qsort", "qsort([5,3,9,1,5,7,0], S, [])"],
    ["primes", "primes(30, P)"],
  ])("%s gives the same with its goals in any order", (name, goal) => {
    const { text } = readProgram(`fleng:${name}`).source;
    const { answer, reductions } = run(text, goal);
    const suspensions = upTo(12).map((seed) => {
      const random = new Random(seed);
      const shuffled = text.replace(/(:-(?:[^.]*? \|\s)?)([^.]*)\./g, (_, neck, body) => {
        return `${neck} ${random.shuffle(body.split(/,(?![^()]*\))/))}.`;
      });
      const other = run(shuffled, goal);
      expect(other).toMatchObject({ answer, reductions });
      return other.suspensions;
    });
    expect(new Set(suspensions).size).toBeGreaterThan(1);
  });
});

describe("committed choice", () => {
  test("a head waits rather than bind, and the steps are those of a hand count", () => {
    const { answer, unifications, ...counts } = run(
      "p([a], Y) :- Y = f(1). q(X) :- X = [a].",
      "p(X, Y), q(X)",
    );
    expect(answer).toEqual({ X: "[a]", Y: "f(1)" });
    expect(counts).toMatchObject({ reductions: 2, suspensions: 1 });
    expect(unifications).toEqual({
      "variable/variable": 3,
      "variable/term": 3,
      "term/variable": 0,
      "constant/constant": 2,
      "list/list": 1,
      "structure/structure": 0,
      other: 0,
    });
  });

  test("a merge takes from whichever stream is ready, and keeps each in order", () => {
    expect(run(STREAMS, "merge(A, [x,y], M), set(A, [1])").answer.M).toBe("[x,y,1]");
    const { answer } = run(STREAMS, "merge(_A, _B, M), range(1, 5, _A), range(6, 9, _B)");
    const merged = JSON.parse(answer.M);
    expect([...merged.filter((n) => n < 6), ...merged.filter((n) => n >= 6)]).toEqual(upTo(9));
  });

  test("a stream can be driven by its reader's demands", () => {
    const program = `
      squares(N, [X|Xs]) :- X is N * N, M is N + 1, squares(M, Xs).
      squares(_, []).
      until(Most, Xs) :- Xs = [X|Rest], next(X, Most, Rest).
      next(X, Most, Xs) :- X < Most | until(Most, Xs).
      next(_, _, Xs) :- otherwise | Xs = [].`;
    expect(run(program, "squares(1, S), until(20, S)").answer.S).toBe("[1,4,9,16,25]");
  });

  test("a long list needs no stack", () => {
    const { answer } = run(STREAMS, "sum(_L, S), range(1, 50000, _L)");
    expect(answer).toEqual({ S: String((50000 * 50001) / 2) });
    expect(run(`${STREAMS} l(L) :- L = [${upTo(20000)}].`, "l(_L), sum(_L, S)").answer.S).toBe(
      String((20000 * 20001) / 2),
    );
  });

  const KINDS = `${STREAMS}
    same(X, X, R) :- R = yes.
    same(_, _, R) :- otherwise | R = no.
    kind(X, R) :- integer(X) | R = integer.
    kind(X, R) :- f(Y) = X, Y > 0 | R = Y.
    kind(X, R) :- X \\= f(_) | R = other.`;
  test.each([
    ["same(A, B, R), set(A, B)", "yes"],
    ["same(g(A), g(2), R), set(A, 2)", "yes"],
    ["same(g(A), g(2), R), set(A, 2.0)", "no"],
    ["same(g(_, 1), g(_, 2), R)", "no"],
    ["kind(X, R), set(X, 0)", "integer"],
    ["kind(X, R), set(X, f(Y)), set(Y, 7)", "7"],
    ["kind([], R)", "other"],
    ["R is A * B, B := A + 1, A = 6", "42"],
  ])("%s gives %s", (goal, result) => {
    expect(run(KINDS, goal).answer.R).toBe(result);
  });

  test("output waits for its whole term, and can be put in order", () => {
    const program = `${STREAMS} after(done, X) :- write(X), nl.`;
    const goal = "after(D, 'the end'), writeln(l(L), D), range(1, 3, L)";
    expect(run(program, goal).output).toBe("l([1,2,3])\nthe end\n");
  });

  test("op/3 is obeyed and mode is skipped", () => {
    const program = ":- op(700, xfx, [to]). :- mode f(+, -). f(A to B, R) :- R = (B to A).";
    expect(run(program, "f(1 to 2, R)").answer.R).toBe("(2 to 1)");
  });
});

test.each([
  ["p :- q(X, Y),\n  q(Y, X).\nq(a, _).", /deadlock: 2 goals.*q\(_,_\) at p.fleng:1:6.*fleng:2:3/s],
  ["p :- q(2).\nq(1).", /^p.fleng:1:6: no clause matches q\(2\)/],
  ["p :- q(_, 2).\nq(a, 1).", /no clause matches q\(_,2\)/],
  ["p :- q(X), X = 2.\nq(X) :- X = 1.\nq(_).", /^p.fleng:2:9: 2 does not unify with 1/],
  ["p :- apend(1).\nappend(_).", /^p.fleng:1:6: .*apend\/1. Did you mean append\/1/],
  ["p :- p(1).", /p\/1. Did you mean p\/0/],
  ["p :- 1 < 2.", /is a test. Put it in a guard/],
  ["p :- !.", /Fleng has no !/],
  ["p :- q | true.", /^p.fleng:1:6: a guard holds only built-in tests/],
  ["p :- X > 1 | true.", /not in the head/],
  ["p :- q(a).\nq(X) :- X > 1 | true.", /^p.fleng:2:9: a\/0 is not a number/],
  ["p :- _ is 1 // 0.", /^p.fleng:1:6: this divides by zero/],
  ["p :- X.", /a goal must be/],
  ["X = X.", /=\/2 is built in/],
  [":- dynamic p/0.", /directives are op\/3 and mode/],
  [":- op(7000, xfx, to).", /op\/3 takes/],
  ["p :- p.", /^p.fleng:1:6: .*limit of 1,000 reductions/],
])("%j is refused", (program, message) => {
  expect(faultOf(program, "p", 1000)).toMatch(message);
});
