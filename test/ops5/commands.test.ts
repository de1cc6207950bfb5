import { describe, expect, test } from "vitest";
import { formatInstantiation } from "../../src/ops5/run/display.js";
import { Random } from "../../src/support/random.js";
import { CASES, outputOf, run, start } from "./support.js";

const COUNTER = `(literalize n v)
(p count (n ^v {<v> < 100}) --> (modify 1 ^v (compute <v> + 1)))
(make n ^v 0)`;

function type(engine, text) {
  engine.load(engine.check({ name: "typed", text }));
  engine.finishSync();
}

describe("commands", () => {
  test("a program that never says run runs once at its end, and only then", () => {
    expect(run(COUNTER).firings).toHaveLength(100);
    expect(run(`${COUNTER} (run 0)`).firings).toHaveLength(0);
    expect(run(COUNTER, { commands: [{ name: "-e", text: "(run 3)" }] }).firings).toHaveLength(3);
  });

  test("the cycle limit holds for all runs together, and later commands are still obeyed", () => {
    const { output, engine } = run(`${COUNTER} (run 2) (run) (run) (wm)`, { maxCycles: 3 });
    expect([output, engine.reachedMaxCycles, engine.loopingRules()]).toEqual([
      "7: (N ^V 3)",
      true,
      ["count"],
    ]);
  });

  test("watch starts at 0, then shows firings, then changes", () => {
    expect(outputOf(`${COUNTER} (watch) (run 1) (watch 1) (run 1) (watch 2) (run 1)`)).toBe(
      "0\n2. COUNT 3\n3. COUNT 5\n<=wm: 5: (N ^V 2)\n=>wm: 7: (N ^V 3)",
    );
  });

  test("wm and ppwm list elements as they could be made again", () => {
    const program = `(literalize a x y v) (vector-attribute v)
      (make a ^y |b c| ^v 1 nil 2) (make b nil // <x>) (make a ^x 1) (run)`;
    const lines = ["1: (A ^Y |b c| ^V 1 NIL 2)", "2: (B NIL |<X>|)", "3: (A ^X 1)"];
    expect(outputOf(`${program} (wm)`)).toBe(lines.join("\n"));
    expect(outputOf(`${program} (wm 2 9)`)).toBe(lines[1]);
    expect(outputOf(`${program} (ppwm a ^x nil)`)).toBe(lines[0]);
    expect(outputOf(`${program} (ppwm)`)).toBe(lines.join("\n"));
  });

  test("remove takes tags or *, and a tag that is gone does nothing", () => {
    expect(
      outputOf("(make a) (make b) (remove 1) (remove 1 7) (make c) (wm) (remove *) (make d) (wm)"),
    ).toBe("2: (B)\n4: (C)\n7: (D)");
  });

  test("pm, cs, matches and strategy print", () => {
    const rule = "(p r (a <x>) - (c <x>) (b <x>) --> (halt))";
    const facts = "(make a 1) (make a 2) (make a 3) (make b 1) (make b 2) (make b 3) (make c 2)";
    expect(
      outputOf(`${rule} ${facts} (pm r) (cs) (strategy) (matches r) (exit)`).split("\n"),
    ).toEqual([
      rule,
      "R 3 6",
      "R 1 4",
      "LEX",
      "R",
      "  condition 1, (a <x>): 1, 2, 3",
      "  condition 2, - (c <x>): 7",
      "  conditions 1 to 2: 1, 3",
      "  condition 3, (b <x>): 4, 5, 6",
      "  conditions 1 to 3: 1 4, 3 6",
    ]);
  });

  test("pbreak stops a run after the rule, lists the rules, and toggles", () => {
    const { output, firings, warnings } = run(
      `${COUNTER} (pbreak count) (pbreak) (run) (wm) (pbreak count) (run)`,
    );
    expect([output, firings.length]).toEqual(["COUNT\n3: (N ^V 1)", 100]);
    expect(warnings).toEqual(["Stopped after rule count, in cycle 1 (pbreak)."]);
  });

  test("excise removes a rule, and names one that does not exist", () => {
    expect(run(`${COUNTER} (run 1) (excise count) (run)`).firings).toHaveLength(1);
    expect(() => run(`${COUNTER}\n(excise cont)`)).toThrow(
      "t.ops:4:1: there is no rule cont. Did you mean count?",
    );
  });

  test("exit ends the program", () => {
    expect(run(`${COUNTER} (exit) (wm)`)).toMatchObject({ output: "", firings: [] });
  });

  test("declarations, rules and makes come in any order, and a new rule sees old elements", () => {
    const program =
      "(make a ^x 1) (run) (write first) (p r (a ^x <x>) --> (write <x>)) (run) (literalize a y x)";
    expect(outputOf(program)).toBe("FIRST 1");
  });
});

describe("back", () => {
  test("old tags return, the cycle count goes on, and undoing advances the tags", () => {
    const { output, firings } = run(`${COUNTER} (run 3) (back 2) (wm) (run 1) (wm)`);
    expect([output, firings[3]]).toEqual(["3: (N ^V 1)\n13: (N ^V 2)", "4. COUNT 3"]);
  });

  test("it goes back 32 firings at most", () => {
    const { output, warnings } = run(`${COUNTER} (run 40) (back 50) (ppwm n)`);
    expect([output, warnings]).toEqual([
      "17: (N ^V 8)",
      ["Went back 32 of 50 firings: no more are kept."],
    ]);
  });

  test("what had fired long before stays fired when its element returns", () => {
    const program = `(p note (keep) --> (write noted)) (p drop (keep) (n ^v 100) --> (remove 1))
      ${COUNTER} (make keep) (run) (back 1) (cs)`;
    expect(outputOf(program)).toBe("NOTED\nDROP 2 202");
  });

  test.each([
    ["a rule", "(make blink) (run 41)"],
    ["commands", "(make busy) (remove 2) (make count 40) (run 40)"],
  ])("what %s blocked and freed long ago comes back as waiting", (_, blinking) => {
    const program = `(p greet (guest) - (busy) --> (write hello (crlf)))
      (p blink (blink) --> (remove 1) (make busy) (cbind <b>) (remove <b>) (make count 40))
      (p count (count { <n> > 0 }) --> (modify 1 ^2 (compute <n> - 1)))
      (p leave (count 0) (guest) --> (remove 2))
      (make guest) (run 1) ${blinking} (run 1) (back 1) (cs)`;
    expect(outputOf(program)).toMatch(/^HELLO\nLEAVE \d+ 1\nGREET 1$/);
  });

  test("what a command blocked and freed stays new, since commands are not undone", () => {
    const program = `(p greet (guest) - (busy) --> (write hello (crlf))) (p tick (tick) --> (remove 1))
      (make tick) (make guest) (run) (make busy) (remove 4) (back 1) (cs)`;
    expect(outputOf(program)).toBe("HELLO\nGREET 2\nTICK 1");
  });

  test("a firing that other firings, since undone, have left far behind is undone exactly", () => {
    const program = `(p note (keep) --> (write noted (crlf))) (p drop (keep) (go) --> (remove 1))
      (p spin (wheel) --> (modify 1)) (make go) (make keep) (excise drop) (run)
      (p drop (keep) (go) --> (remove 1)) (run) (make wheel) ${"(run 1) (back 1) ".repeat(40)}
      (back 1) (excise spin) (cs)`;
    expect(outputOf(program)).toBe("NOTED\nDROP 2 1");
  });

  test("an element that a command removed does not return", () => {
    expect(outputOf(`${COUNTER} (make b) (run 2) (remove 6 2) (back 2) (wm) (cs)`)).toBe(
      "1: (N ^V 0)\nCOUNT 1",
    );
  });

  const silent = CASES.filter(({ input, text }) => input === "" && !/\((run|build)/.test(text));
  test.each(silent)("it restores each earlier state of $name", ({ text }) => {
    const { engine } = start(text, { implicitRun: false });
    engine.finishSync();
    const { runtime } = engine;
    const state = () => ({
      elements: runtime.memory.elements.ordered().map((one) => runtime.store.tagOf(one)),
      waiting: runtime.matcher.conflictSet().map((one) => formatInstantiation(runtime, one)),
    });
    const random = new Random(text.length);
    const states = [state()];
    for (let step = 0; step < 60; step++) {
      if (
        states.length < 30 &&
        states.at(-1).waiting.length > 0 &&
        (step < 8 || random.below(4) > 0)
      ) {
        type(engine, "(run 1)");
        states.push(state());
      } else if (states.length > 1) {
        const count = 1 + random.below(Math.min(4, states.length - 1));
        type(engine, `(back ${count})`);
        states.length -= count;
        expect(state()).toEqual(states.at(-1));
      }
    }
  });
});

describe("a live engine", () => {
  test("text with a mistake changes nothing, and a fault keeps the state", () => {
    const { engine, result } = start("(p r (a <n>) --> (modify 1 ^2 (compute 1 // <n>)))");
    engine.finishSync();
    expect(() => type(engine, "(literalize b x) (make c) (make b ^y 1)")).toThrow(
      "no attribute ^y",
    );
    expect(() => type(engine, "(make a 0) (run) (make never)")).toThrow("division by zero");
    type(engine, "(wm)");
    expect([result().output, engine.runtime.declarations.classes.size]).toEqual(["1: (A 0)", 0]);
  });

  test("declarations typed one at a time get the fields that a file would give", () => {
    const { engine, result } = start("", { implicitRun: false });
    engine.finishSync();
    for (const form of [
      "(literalize a x y)",
      "(literalize b y z)",
      "(write (litval x) (litval y))",
    ])
      type(engine, form);
    expect(result().output).toBe("3 2");
  });

  test("a class declared late keeps apart attributes that share a field", () => {
    const { engine, result } = start("(literalize a x) (literalize b y) (make a ^x 1)");
    engine.finishSync();
    type(
      engine,
      "(literalize c x y) (make c ^x 2 ^y 3) (p r (c ^x <x> ^y <y>) (a ^x 1) --> (write <x> <y>)) (run) (wm)",
    );
    expect(result().output).toBe("2 3\n1: (A ^X 1)\n2: (C ^X 2 ^Y 3)");
  });

  test("an aborted run keeps its state and can go on", async () => {
    const { engine } = start("(p r (n <v>) --> (modify 1 ^2 (compute <v> + 1))) (make n 0)");
    expect(await engine.finish(AbortSignal.timeout(20))).toBe(false);
    const { cycles } = engine;
    type(engine, "(run 2)");
    const { memory, store, values } = engine.runtime;
    expect(values.atomOf(store.field(memory.elements.ordered()[0], 1))).toBe(cycles + 2);
  });
});
