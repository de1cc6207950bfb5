import { expect, test } from "vitest";
import { scratchFolder, twinlab } from "../support/cli.js";
import { testDocExamples } from "../support/doc-examples.js";

testDocExamples("docs/logic.md");

const FILES = {
  "pick.pl": "% Picks one.\n\n% goal: pick(X)\npick(X) :- member(X, [a, 'B c']), write(x).",
  "twice.fleng": "twice(X, Y) :- X > 0 | Y is 2 * X.\nmain(Y) :- twice(X, Y), X = 4.",
};
const run = (line, options) =>
  twinlab(["logic", "run", ...line.split(" ")], { cwd: scratchFolder(FILES), ...options });

test("JSON has the answers, the output and the counts", () => {
  expect(JSON.parse(run("pick.pl --all --json").stdout)).toMatchObject({
    version: 1,
    answers: [{ X: "a" }, { X: "'B c'" }],
    output: "xx",
    reductions: 0,
  });
  expect(JSON.parse(run("twice.fleng --goal main(Y) --json").stdout)).toMatchObject({
    answers: [{ Y: "8" }],
    reductions: 2,
  });
});

test("only the first answer is sought without --all, and none prints false", () => {
  expect(run("pick.pl").stdout).toBe("x\nX = a\n");
  expect(run("pick.pl --goal pick(z)").stdout).toBe("false\n");
});

test("what a program wrote before a fault is not lost with the JSON", () => {
  const { status, stderr } = run("pick.pl --json --goal ?-write(early),nothing");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^early\n.*no predicate nothing/)]);
});

test("the list of built-in predicates has the library's, and no inner ones", () => {
  const { stdout } = twinlab(["logic", "predicates"]);
  expect(stdout.split("\n")).toEqual(expect.arrayContaining(["append/3", "functor/3"]));
  expect(stdout).not.toContain("$");
});

test("the counts are the same where generated code is forbidden", () => {
  const env = { NODE_OPTIONS: "--disallow-code-generation-from-strings" };
  const [usual, forbidden] = [{}, { env }].map((options) => run("prolog:tak --json", options));
  expect(JSON.parse(forbidden.stdout)).toEqual(JSON.parse(usual.stdout));
});
