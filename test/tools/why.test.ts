import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { candidatesFor, partialMatches } from "../../src/ops5/run/naive.js";
import { RunLog } from "../../src/ops5/tools/why/run-log.js";
import { search } from "../../src/ops5/tools/why/search.js";
import { explain } from "../../src/ops5/tools/why/why.js";
import { extendedProgram } from "../ops5/extended-programs.js";
import { CASES, start } from "../ops5/support.js";
import { scratchFolder, twinlab } from "../support/cli.js";

async function why(text, rule, { tag = undefined, ...options } = {}) {
  const { engine } = start(`(literalize a x y) (literalize b x y) ${text}`, options);
  const log = new RunLog(engine);
  engine.finishSync();
  return (await explain(log, engine.runtime.rules.named(rule), tag)).join("\n");
}

test("names the first condition that fails, the nearest element and its values", async () => {
  const answer = await why(
    `(p r (a ^x <k>) (b ^x <k> ^y > 5) (c) --> (halt))
     (make a ^x 1) (make b ^x 2 ^y 9) (make b ^x 1 ^y 4) (make b ^x 3 ^y 0)`,
    "R",
  );
  expect(answer).toContain("fails at condition 2");
  expect(answer).toMatch(/The nearest:\n +3: .*\n +\^y is 4, but must be > 5/);
});

test.each([
  ["red", "|red|", "bars keep letter case"],
  ["1", "|1|", "a symbol is no number"],
  ["> 1", "nil", "only numbers have an order"],
])("says why %s is not met by %s", async (wanted, given, hint) => {
  expect(await why(`(p r (a ^x ${wanted}) --> (halt)) (make a ^x ${given})`, "R")).toContain(hint);
});

test("names the element that blocks a negation, and its maker", async () => {
  const text = `(p r (a ^x <k>) - (b ^x <k>) --> (halt))
    (p m (go) --> (make b ^x 1) (make b ^x 2) (make a ^x 1)) (make go)`;
  expect(await why(text, "R")).toMatch(
    /1 element blocks.*\n +2: \(B \^X 1\), made by m in cycle 1/,
  );
});

test.each([
  ["(p w (b) --> (halt)) (p r (a) --> (halt))", "lex", "recency: its element 2 is newer than 1"],
  ["(p w (b) (a) --> (halt)) (p r (b) --> (halt))", "lex", "and more of them"],
  ["(p w (b) --> (halt)) (p r (a) (b) --> (halt))", "mea", "MEA's first step"],
  ["(p r (b) --> (halt)) (p w (b ^x nil) --> (halt))", "lex", "2 tests against 1"],
  ["(p w (b) --> (halt)) (p r (b) --> (halt))", "lex", "written earlier"],
])("names the winner and the step: %s", async (rules, strategy, step) => {
  const answer = await why(`${rules} (make a) (make b)`, "R", { strategy });
  expect(answer).toContain("lost to w");
  expect(answer).toContain(step);
});

test("finds a match that came and went, and what ended it", async () => {
  const text = `(p r (a) - (b) --> (halt)) (p w (go) --> (make b)) (make a) (make go)`;
  const answer = await why(text, "R");
  expect(answer).toContain("It matched in cycle 1, but lost");
  expect(answer).toContain("blocked by 3: (B), made by w in cycle 1");
});

test("does not join elements that were never there together", async () => {
  const text = `(p r (a) (b) --> (halt)) (p w (a) --> (remove 1) (make b)) (make a)`;
  expect(await why(text, "R")).toContain("3: (B) would fit, but came too late");
});

test("follows a missing element to the rule that should have made it", async () => {
  const text = `(p r (b ^x 1) --> (halt)) (p m (a) (c) --> (make b ^x 1)) (p n (a) --> (make b ^x 2)) (make a)`;
  expect(await why(text, "R")).toMatch(
    /could make one:\n +m: never got past its condition 2, \(c\)$/,
  );
});

test("tells refraction, and answers for one element", async () => {
  const text = "(p r (a ^x > 1) --> (write x)) (make a ^x 2) (make a ^x 1)";
  expect(await why(text, "R")).toContain("already fired with these elements, in cycle 1");
  expect(await why(text, "R", { tag: 2 })).toContain("^x is 1, but must be > 1");
});

test("does not make the joins that a halt has spared", async () => {
  const many = Array.from({ length: 2000 }, (_, at) => `(make a ^x ${at})`).join("");
  const text = `(p w (go) --> (halt)) (p r (a ^x <p>) (a ^x <q>) (a ^x <s>) (b ^x <p> ^y <q> ^4 <s>) --> (halt))
    ${many} (make b) (make go)`;
  const answer = await why(text, "R");
  expect(answer).toContain("fails at condition 4");
  expect(answer).toContain("too many combinations");
});

test("agrees with the naive matcher and the conflict set, cycle by cycle", async () => {
  const verdicts = new Set();
  const programs = [
    ...CASES.filter((one) => /random|refraction|negation/.test(one.name)),
    ...[1, 2, 3, 4, 5, 6, 7, 8, 9].map((seed) => ({
      name: `seed ${seed}`,
      ...extendedProgram(seed),
    })),
  ];
  for (const { name, text, integerDivision } of programs) {
    const options = { implicitRun: false, integerDivision };
    const { engine } = start(text.replace(/^\(run.*/gm, ""), options);
    const log = new RunLog(engine);
    const { memory, rules, store } = engine.runtime;
    const deepest = new Map();
    for (let cycle = 0; cycle < 12; cycle++) {
      engine.finishSync();
      const waiting = await engine.conflictSet();
      for (const active of rules.all()) {
        const { pattern } = active;
        const elements = memory.elements.ordered();
        const candidates = pattern.conditions.map((_, at) =>
          candidatesFor(store, pattern, at, elements),
        );
        let depth = pattern.conditions.length;
        while (partialMatches(store, pattern, candidates, depth, 1).length === 0) depth--;
        deepest.set(active, Math.max(depth, deepest.get(active) ?? 0));
        const ever = search(log, active.rule, { from: 0, until: log.now + 1 });
        expect(ever.depth, name).toBe(deepest.get(active));

        let verdict = `Now it fails at condition ${depth + 1} `;
        if (depth === pattern.conditions.length) verdict = "has already fired";
        if (waiting.some(({ rule }) => rule === pattern.id)) {
          verdict =
            waiting[0].rule === pattern.id ? "is the next to fire" : "waits in the conflict set";
          if (engine.ending === "halt") verdict = "before its turn";
        }
        verdicts.add(verdict);
        expect((await explain(log, active)).join("\n"), name).toContain(verdict);
      }
      engine.queueRun(1);
    }
  }
  expect(verdicts.size).toBeGreaterThan(5);
});

test("the command answers after a fault, writes no file, and knows its rules", () => {
  const text = `(p w (go) --> (openfile f out.txt out) (write f x) (closefile f) (write (compute 1 // 0)))
    (p late (a) --> (halt)) (make a) (make go)`;
  const cwd = scratchFolder({ "t.ops": text, "OUT.TXT": "kept" });
  const { status, stdout, stderr } = twinlab(["why", "t.ops", "late"], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringContaining("in rule w")]);
  expect(stdout).toContain("lost to w");
  expect(readFileSync(join(cwd, "OUT.TXT"), "utf8")).toBe("kept");
  const unknown = twinlab(["why", "t.ops", "laet"], { cwd });
  expect([unknown.status, unknown.stderr]).toEqual([
    2,
    "There is no rule laet. Did you mean late?\n",
  ]);
});

test.each([
  ["7", false, "^x is 3.5, but must be > (compute <k> // 2), which is 3.5"],
  ["9", true, "^x is 3.5, but must be > (compute <k> // 2), which is 4\n"],
  ["many", false, "(compute <k> // 2) has no value: <k> is MANY, which is no number"],
])("works out a computed test for %s", async (value, integerDivision, fault) => {
  const text = `(p r (a ^x <k>) (b ^x > (compute <k> // 2)) -->) (make a ^x ${value}) (make b ^x 3.5)`;
  expect(await why(text, "R", { integerDivision })).toContain(fault);
});

test("explains a rule of negations alone", async () => {
  const text = "(p r - (a) -->) (p s (b) -->) (p t (b) -->) (make b)";
  expect(await why(`${text} (run 1)`, "R")).toContain("a match of no element is the least recent");
  expect(await why(text, "R")).toContain(
    "fires once (refraction), until it has been blocked and freed",
  );
  expect(await why(`${text} (make a)`, "R")).toMatch(/fails at condition 1.*1 element blocks/s);
});

test("finds the cycle in which a rule came closest", async () => {
  // Until the first firing closes the shop, the rule gets past two conditions.
  const answer = await why(
    `(p r (shop open) (a ^x <k>) (b ^x > <k>) --> (halt))
     (p close (shop open) --> (modify 1 ^2 closed))
     (make a ^x 5) (make b ^x 4) (make shop open)`,
    "R",
  );
  expect(answer).toMatch(/came closest in cycle 1, when it failed at condition 3/);
  expect(answer).toMatch(/Now it fails at condition 1/);
});

test("speaks of the elements that a condition had, after they are gone", async () => {
  const answer = await why(
    "(p r (a ^x <k> ^y <k>) --> (halt)) (p eat (a) --> (remove 1)) (make a ^x 1 ^y 2)",
    "R",
  );
  expect(answer).toMatch(/came closest in cycle 1.*\^y is 2, but must be/s);
});

test("knows a rule that was built, fired and excised", () => {
  const text = `(p make (go) --> (build late (item) --> (make done)) (remove 1))
    (p end (done) --> (excise late)) (make item) (make go)`;
  expect(twinlab(["why", "-e", text, "late"]).stdout).toBe(
    "late has fired once, in cycle 2.\nIt was excised by end in cycle 3. To ask about the time before, add --max-cycles 2.\n",
  );
});
