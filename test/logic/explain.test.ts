import { expect, test } from "vitest";
import {
  ANCESTOR_LISTS,
  IMPROVEMENTS,
  ORDERS,
  RuleSet,
} from "../../src/logic/reasoners/contrapositives.js";
import { explain, firstExplanation } from "../../src/logic/reasoners/explain.js";
import { adder, andGate, hamiltonWalk, problemOf } from "../../src/logic/reasoners/problems.js";
import { packagePath } from "../../src/support/package.js";
import { Random } from "../../src/support/random.js";
import { twinlab } from "../support/cli.js";

const EVERY_OPTION = [
  ...ORDERS.map((order) => ({ order })),
  ...ANCESTOR_LISTS.map((ancestors) => ({
    ancestors,
    without: IMPROVEMENTS,
    order: "hypotheses-first",
  })),
  ...IMPROVEMENTS.map((one) => ({ without: [one], ancestors: "n", order: "hypotheses-first" })),
];

const solve = (text, goal, options = {}) => explain(...problemOf(text, goal), options);
const texts = (sets) => sets.map((set) => set.toSorted().join(" ")).sort();
const subsets = (items) =>
  Array.from({ length: 2 ** items.length }, (_, bits) => items.filter((_, at) => (bits >> at) & 1));
const minimal = (sets) =>
  sets.filter(
    (set) => !sets.some((part) => part !== set && part.every((one) => set.includes(one))),
  );

function expectAlways(problem, expected) {
  for (const options of EVERY_OPTION) {
    const { explanations, stopped } = explain(...problem, options);
    expect([texts(explanations), stopped], JSON.stringify(options)).toEqual([
      texts(expected),
      undefined,
    ]);
  }
}

test("the AND gate and the walk have the paper's explanations, under every option", () => {
  expectAlways(andGate(0), [["ok(gate)"]]);
  expectAlways(andGate(1), [["faulty(gate)"]]);
  expectAlways(hamiltonWalk(3), [
    ["arc(0,1)", "arc(1,2)", "arc(2,0)"],
    ["arc(0,2)", "arc(2,1)", "arc(1,0)"],
  ]);
  expect(explain(...hamiltonWalk(4)).explanations).toHaveLength(3 * 2);
});

test("a one-bit adder's explanations are the faults that give its outputs, under every option", () => {
  const gates = ["half0", "both0", "passed0", "sum0", "carry1"];
  const faults = subsets(gates).filter((faulty) => {
    const [half, both, passed, sum, carry] = gates.map((gate) => Number(faulty.includes(gate)));
    return (half ^ sum) === 1 && ((both | passed) ^ carry) === 0;
  });
  expectAlways(
    adder(1),
    faults.map((faulty) =>
      gates.map((gate) => `${faulty.includes(gate) ? "faulty" : "ok"}(${gate})`),
    ),
  );
});

test("random propositional bases give the explanations of their truth tables", () => {
  const random = new Random(1);
  const atoms = ["p", "q", "r", "s", "t"];
  const pick = (items) => items[random.below(items.length)];
  const literal = () => pick(["", "", "not "]) + pick(atoms);
  const holds = (text, world) => world.includes(text.at(-1)) !== text.startsWith("not");
  const formula = (depth) => {
    if (depth === 0) {
      const text = literal();
      return { text, isTrue: (world) => holds(text, world) };
    }
    const [a, b] = [formula(random.below(depth)), formula(random.below(depth))];
    return pick([
      { text: `(${a.text} ; ${b.text})`, isTrue: (w) => a.isTrue(w) || b.isTrue(w) },
      { text: `(${a.text} :- ${b.text})`, isTrue: (w) => a.isTrue(w) || !b.isTrue(w) },
      { text: `not (${a.text}, ${b.text})`, isTrue: (w) => !(a.isTrue(w) && b.isTrue(w)) },
    ]);
  };
  const seen = { contradictory: 0, none: 0, several: 0 };
  for (let round = 0; round < 600; round++) {
    const facts = Array.from({ length: 2 + random.below(5) }, () => formula(pick([0, 1, 1, 2, 2])));
    const hypotheses = [...new Set([literal(), literal(), literal(), literal()])];
    const goal = [literal(), literal()].slice(random.below(2));
    const text = [
      ...facts.map((one) => `fact ${one.text}.`),
      ...hypotheses.map((one) => `hypothesis ${one}.`),
    ].join("\n");
    if (!goal.every((one) => new RegExp(`\\b${one.at(-1)}\\b`).test(text))) continue;
    const options = {
      order: pick(ORDERS),
      ancestors: pick(ANCESTOR_LISTS),
      without: IMPROVEMENTS.filter(() => random.below(3) === 0),
    };
    const run = () => solve(text, goal.join(", "), options);
    const models = subsets(atoms).filter((world) => facts.every((one) => one.isTrue(world)));
    if (models.length === 0) {
      expect(run, text).toThrow("the facts contradict");
      seen.contradictory++;
      continue;
    }
    const explaining = subsets(hypotheses).filter((set) => {
      const left = models.filter((world) => set.every((one) => holds(one, world)));
      return left.length > 0 && left.every((world) => goal.every((one) => holds(one, world)));
    });
    const expected = texts(minimal(explaining));
    expect(texts(run().explanations), `${text}\n${goal}`).toEqual(expected);
    if (expected.length !== 1) seen[expected.length === 0 ? "none" : "several"]++;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(15);
});

test.each([
  ["reasons by cases", "fact p ; q. fact p :- q.", "p", [[]]],
  ["unifies with an ancestor", "fact p(a) ; p(b). fact g :- p(X).", "g", [[]]],
  ["checks occurrence", "fact same(X, X). fact g :- same(Y, f(Y)).", "g", []],
  ["ends a loop", "fact p :- q. fact q :- p. fact q :- h. hypothesis h.", "p", [["h"]]],
  [
    "takes no variant for a loop",
    "fact p(f(X)) :- p(X), q(X). fact p(a), q(a). fact g :- p(f(a)).",
    "g",
    [[]],
  ],
  [
    "checks a hypothesis that is bound later",
    "hypothesis h(_). fact g :- h(X), d(X). fact d(1), d(2), not h(1).",
    "g",
    [["h(2)"]],
  ],
])("the prover %s", (_, text, goal, expected) => expectAlways(problemOf(text, goal), expected));

test("a step is one comparison", () => {
  // p meets its rule. q meets the ancestor p in the loop check, and then its fact.
  const problem = problemOf("fact p :- q. fact q.", "p");
  const steps = (options) => explain(...problem, options).steps;
  expect(steps({ without: IMPROVEMENTS })).toBe(3);
  expect(steps({ without: IMPROVEMENTS, ancestors: "1" })).toBe(4);
  expect(steps({ without: IMPROVEMENTS, ancestors: "n" })).toBe(2);
  expect(steps({})).toBe(2);
});

test.each([
  ["loop-checks", "fact g :- q. fact q."],
  ["tautologies", "fact g :- g. fact g."],
  ["undefined-calls", "fact g :- u. fact u :- v. fact g."],
  ["duplicate-clauses", "fact g :- q(X), r. fact g :- q(Y), r. fact q(1). fact r :- g."],
  ["duplicate-literals", "fact g :- q, q. fact q."],
])("dropping %s saves steps", (improvement, text) => {
  const steps = (without) => solve(text, "g", { without, ancestors: "1" }).steps;
  const others = IMPROVEMENTS.filter((one) => one !== improvement);
  expect(steps(others)).toBeLessThan(steps(IMPROVEMENTS));
});

test("the complement of a predicate with only facts has no ancestor check", () => {
  const problem = problemOf("fact g :- q. fact q.", "g, not q, not g");
  const checks = (without) =>
    new RuleSet(...problem, { without }).observation.map(
      ({ predicate }) => predicate.checksAncestors,
    );
  expect(checks([])).toEqual([false, false, true]);
  expect(checks(["ancestor-checks"])).toEqual([true, true, true]);
});

test("with negations last, the check of consistency ends on a recursive fact", () => {
  const text = `fact path(X, X). fact path(X, Z) :- road(X, Y), open(Y), path(Y, Z).
    fact road(a, b), road(b, a), road(b, c). hypothesis open(_).`;
  const { explanations, stopped } = solve(text, "path(a, c)", { order: "negations-last" });
  expect([explanations, stopped]).toEqual([[["open(b)", "open(c)"]], undefined]);
});

test.each([
  ["as-is", "a"],
  ["instantiated-first", "a"],
  ["instantiated-last", "b"],
  ["hypotheses-first", "b"],
  ["hypotheses-last", "a"],
])("the order %s decides which literal binds first", (order, first) => {
  const text = "fact g :- p(X, 1), h(X). fact p(a, 1), p(b, 1). hypothesis h(b). hypothesis h(a).";
  expect(firstExplanation(...problemOf(text, "g"), { order }).explanations).toEqual([
    [`h(${first})`],
  ]);
});

test("a proof may be deeper than JavaScript's stack", () => {
  const chain = Array.from({ length: 12_000 }, (_, at) => `fact p${at} :- p${at + 1}.`).join("\n");
  const { explanations } = solve(`${chain} hypothesis p12000.`, "p0", { ancestors: "n" });
  expect(explanations).toEqual([["p12000"]]);
});

test("an endless branch hides no explanation, and meets a limit", () => {
  const text =
    "fact g :- p(_). fact p(X) :- p(Y), q(X, Y). fact q(b, b). fact g :- h. hypothesis h.";
  expect(solve(text, "g", { mostSteps: 5000 })).toMatchObject({
    explanations: [["h"]],
    steps: 5000,
    stopped: "it met the limit of 5,000 steps.",
  });
  expect(solve("fact p(X) :- p(f(X)).", "p(a)", { mostSteps: 5000 }).stopped).toMatch("too large");
});

test.each([
  ["fact p.\nq :- p.", "p", /^problem:2:1: a statement is/],
  ["hypotesis(p).", "p", /Did you mean hypothesis/],
  ["fact(p :- q, r).", "p", /^problem:1:1: fact takes one formula/],
  ["fact p :-\n  q, X.", "p", /^problem:2:6: a predicate must stand here/],
  ["fact p :- \\+ q.", "p", /^problem:1:11: .*means nothing here/],
  ["fact p :- q(X), X > 1.", "p", /^problem:1:17: >\/2 means nothing/],
  ["hypothesis p ; q.", "p", /^problem:1:1: a hypothesis is one literal/],
  ["fact p(1).\nfact not p(_).", "p(1)", /^problem:2:1: the facts contradict/],
  ["fact g :- h(_).\nhypothesis h(_).", "g", /^problem:2:1: a proof assumes h\(_\)/],
  [`fact ${Array(30).fill("a, b").join(" ; ")}.`, "a", /^problem:1:\d+: .*1,000,000 literals/],
  ["fact p(1).", "p(X)", /^goal:1:1: an observation has no variables/],
  ["fact p.", "p ; p", /^goal:1:1: an observation is literals/],
  ["fact wet.", "wett", /mentions wett\/0. Did you mean wet\/0/],
])("mistake %# is refused with its place and cause", (text, goal, message) => {
  expect(() => solve(text, goal)).toThrow(message);
});

test("the command explains the example, and fails at its limit", () => {
  const line = ["logic", "explain", packagePath("examples/lamps.kb"), "--goal", "not lit(desk)"];
  expect(twinlab([...line, "--without", "all", "--ancestors", "n"]).stdout).toMatch(
    /^{blown\(bulb\(desk\)\)}\n{blown\(fuse\)}\n{unplugged\(desk\)}\n3 minimal explanations/,
  );
  const { status, stdout, stderr } = twinlab([...line, "--max-steps", "9", "--json"]);
  expect([status, JSON.parse(stdout).steps]).toEqual([1, 9]);
  expect(stderr).toMatch(/lamps.kb: the search stopped: it met the limit of 9 steps/);
});
