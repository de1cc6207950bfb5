import { expect, test } from "vitest";
import {
  createRuleEngine,
  exact,
  InputError,
  ProgramError,
  RunError,
  UsageError,
} from "../../src/index.js";
import { scratchFolder } from "../support/cli.js";

const RULES = `(literalize ball color size tags) (vector-attribute tags)
  (p grow (ball ^color red ^size {<s> < 3}) --> (write <s>) (modify 1 ^size (compute <s> + 1)))`;

function loaded(options = {}) {
  const engine = createRuleEngine(options);
  engine.load(RULES);
  return engine;
}

test("it loads, makes, runs and reads", () => {
  const engine = loaded();
  expect(engine.make("ball", { color: "red", Size: 1, tags: ["a", 2] })).toBe(1);
  expect(engine.run({ maxCycles: 1 })).toEqual({
    firings: 1,
    ending: "limit",
    output: "1 ",
    warnings: [],
  });
  expect(engine.run()).toMatchObject({ firings: 1, ending: "idle", output: "2 " });
  const attributes = { color: "RED", size: 3, tags: ["A", 2] };
  expect(engine.elements("ball")).toEqual([
    { tag: 5, class: "BALL", attributes, fields: ["BALL", "RED", 3, "A", 2] },
  ]);
  expect([engine.remove(5), engine.remove(5), engine.elements()]).toEqual([true, false, []]);
});

test("a string is the atom that a user would have typed, unless it is exact", () => {
  const engine = createRuleEngine();
  engine.make("v", [
    "red",
    "12",
    "New York",
    "|Ann|",
    exact("red"),
    exact("12"),
    exact("|a|"),
    true,
    null,
    "",
  ]);
  expect(engine.elements()[0].fields).toEqual([
    "V",
    "RED",
    12,
    "New York",
    "Ann",
    "red",
    "12",
    "|a|",
    "TRUE",
    "NIL",
    "",
  ]);
});

test("a listener sees each firing until it is removed", () => {
  const engine = loaded();
  const seen = [];
  const stop = engine.onFiring(({ cycle, rule, elements }) => {
    seen.push([cycle, rule, elements[0].attributes.size]);
    if (cycle === 2) stop();
  });
  engine.load("(make ball ^color red ^size 0) (run)");
  expect(seen).toEqual([
    [1, "GROW", 0],
    [2, "GROW", 1],
  ]);
});

test("two engines never meet", () => {
  const [one, other] = [loaded(), createRuleEngine({ strategy: "mea" })];
  one.load("(make ball ^color red ^size (genatom))");
  expect(other.load("(literalize ball size) (make ball ^size (genatom)) (wm) (pm)").output).toBe(
    "1: (BALL ^SIZE G:1)\n",
  );
  expect(one.load("(strategy) (wm)").output).toBe("LEX\n1: (BALL ^COLOR RED ^SIZE G:1)\n");
});

test("a function may make elements in the middle of an action, but not run", () => {
  const engine = createRuleEngine({
    functions: { note: () => engine.make("note", [1, 2, 3]), again: () => engine.run() },
  });
  engine.load("(p r (go) --> (make made a (note) b)) (make go) (run)");
  expect(engine.elements("made")[0].fields).toEqual(["MADE", "A", 2, "B"]);
  expect(() => engine.load("(call again)")).toThrow("already running");
});

test("input, output and files are the caller's", () => {
  const folder = scratchFolder({ "r.ops": "(write (accept) (acceptline))" });
  const pieces = [];
  const engine = createRuleEngine({ input: "a\r\nb c", write: (text) => pieces.push(text) });
  expect([engine.loadFile(`${folder}/r.ops`).output, pieces.join("")]).toEqual(["", "A B C "]);
  const open = `(openfile f |${folder}/r.ops| in) (write (accept f))`;
  expect(() => engine.load(open)).toThrow("outside the working directory");
  expect(createRuleEngine({ allowFiles: [folder] }).load(open).output).toBe(
    "WRITE ACCEPT ACCEPTLINE ",
  );
});

test("errors have their kinds, and the engine outlives them", () => {
  const engine = loaded();
  expect(() => engine.load("(make ball ^colour red)")).toThrow(ProgramError);
  expect(() => engine.make("ball", { colour: "red" })).toThrow(
    new InputError("ball has no attribute ^colour. Did you mean ^color?"),
  );
  expect(() => engine.run({ maxCycles: -1 })).toThrow(UsageError);
  expect(() => engine.load("(p bad (go) --> (call f)) (make go) (run)")).toThrow(RunError);
  expect(engine.elements()).toHaveLength(1);
});

test("a signal stops an endless run", async () => {
  const engine = createRuleEngine();
  engine.load("(p r (a) --> (modify 1)) (make a)");
  const { ending } = await engine.runAsync({ signal: AbortSignal.timeout(10) });
  expect([ending, engine.run({ maxCycles: 2 }).firings]).toEqual(["aborted", 2]);
});

test("listing a class reads none of the other elements, and keeps the order through back", () => {
  const engine = createRuleEngine();
  for (let count = 0; count < 30_000; count++) engine.make("payment", [count]);
  engine.load("(p r (alert 1) --> (remove 1)) (make alert 1) (make alert 2) (run) (back 1)");
  // A scan of all for each of these would take minutes.
  let found = 0;
  for (let count = 0; count < 50_000; count++) found += engine.elements("alert").length;
  expect(found).toBe(100_000);
  expect(engine.elements("alert").map(({ fields }) => fields[1])).toEqual([1, 2]);
});
