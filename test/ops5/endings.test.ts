// How runs end: just at their limit, by a failure, or by reading past the end of their input.
import { describe, expect, test } from "vitest";
import { createRuleEngine, RunError } from "../../src/index.js";
import { prepareProgram } from "../../src/ops5/program.js";
import { ElementStore } from "../../src/rete/elements.js";
import { createMatcher } from "../../src/rete/sequential.js";
import { startRun } from "../../src/study/rules/runs.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { run } from "./support.js";

const JOBS = "(p once (job) --> (remove 1)) (make job) (make job)";
/** After its first firing, finding that `never` does not match takes 900 partial matches. */
const EXPLODES = `(p start (start) --> (remove 1) (make go))
  (p never (go) (n <a>) (n <b>) (n { > <a> < <a> <> <b> }) --> (halt))
  ${Array.from({ length: 30 }, (_, n) => `(make n ${n})`).join(" ")} (make start)`;

function loaded(program, options = {}) {
  const engine = createRuleEngine(options);
  engine.load(program);
  return engine;
}

function command(program, ...args) {
  return twinlab(["run", "t.ops", ...args], { cwd: scratchFolder({ "t.ops": program }) });
}

describe("a run that ends just at its limit", () => {
  test.each([
    [0, "limit"],
    [1, "limit"],
    [2, "idle"],
  ])("after %i of two firings is %s", async (maxCycles, ending) => {
    const expected = { firings: maxCycles, ending };
    expect(loaded(JOBS).run({ maxCycles })).toMatchObject(expected);
    expect(await loaded(JOBS).runAsync({ maxCycles })).toMatchObject(expected);
    expect(loaded(JOBS).load(`(run ${maxCycles}) (make job)`)).toMatchObject(expected);
    const { engine } = run(`${JOBS} (run) (remove *) (run)`, { maxCycles });
    expect(engine.reachedMaxCycles).toBe(ending === "limit");
  });

  test.each([
    [[]],
    [["--threads", "2", "--scheme", "twin"]],
    [["--machine", "presto", "--pes", "4"]],
  ])("has no note with %j", (where) => {
    expect(command(JOBS, "--max-cycles", "1", ...where).stderr).toContain("Stopped after 1");
    const { status, stderr } = command(JOBS, "--max-cycles", "2", ...where);
    expect([status, stderr]).toEqual([0, expect.not.stringContaining("Stopped")]);
  });

  test("looking raises no match limit, and the engine goes on as if it had not looked", () => {
    const [goesOn, averts] = [1, 2].map(() => loaded(EXPLODES, { matchLimit: 100 }));
    for (const engine of [goesOn, averts]) {
      expect(engine.run({ maxCycles: 1 })).toMatchObject({ firings: 1, ending: "limit" });
    }
    expect(() => goesOn.run()).toThrow("the limit of 100 partial matches");
    averts.remove(averts.elements("go")[0].tag);
    expect(averts.run()).toMatchObject({ firings: 0, ending: "idle" });
    expect(loaded(EXPLODES).run({ maxCycles: 1 }).ending).toBe("idle");
  });

  test("stepping does not get round the match limit", () => {
    const grows = "(p r (n <n>) --> (make n (compute <n> + 1))) (make n 1)";
    const engine = loaded(grows, { matchLimit: 50 });
    expect(() => {
      for (let step = 0; step < 100; step++) engine.run({ maxCycles: 1 });
    }).toThrow("the limit of 50");
  });

  test.each([[[]], [["--threads", "2", "--scheme", "twin"]]])(
    "looking raises no match limit with %j",
    (where) => {
      const after = ["-e", "(run) (make last) (ppwm last) (run)", "--match-limit", "200"];
      expect(command(EXPLODES, "--max-cycles", "1", ...after, ...where)).toMatchObject({
        status: 0,
        stdout: "34: (LAST)\n",
        stderr: expect.stringContaining("Stopped after 1"),
      });
    },
  );

  test("a study's runs do not look, since their work is counted", async () => {
    const sources = [{ name: "t.ops", text: EXPLODES }];
    const prepared = await prepareProgram({ sources, maxCycles: 1 });
    const store = new ElementStore();
    const network = createMatcher(store, { memories: "hashed" });
    const { engine } = startRun({ prepared, input: { lines: [], files: [] } }, store, network);
    await engine.finish();
    const counted = network.effort();
    network.best();
    expect(network.effort() - counted).toBeGreaterThan(900);
  });
});

describe("a call that fails", () => {
  const MAIL = `(literalize user name) (p mail (user <name>) --> (write for <name>) (call send <name>))
    (p tab (tab) --> (write (tabto 3) x))`;
  const send = (name) => {
    if (name === "ANN") throw new Error("down");
  };
  const failure = async (call) => {
    try {
      return await call();
    } catch (error) {
      return error;
    }
  };
  const next = (engine) => engine.load("(make tab) (run 1)");
  const CLEAN = { output: "  X ", warnings: [] };

  test.each([
    ["run", (engine) => engine.run(), 0],
    ["runAsync", (engine) => engine.runAsync(), 0],
    ["load", (engine) => engine.load("(setq a 1) (back 1) (run)"), 2],
  ])("%s has its output on the error, and none in the next result", async (_, call, warnings) => {
    const engine = loaded(`${MAIL} (make user ann)`, { functions: { send } });
    const error = await failure(() => call(engine));
    expect(error).toBeInstanceOf(RunError);
    expect([error.output, error.warnings.length]).toEqual(["FOR ANN ", warnings]);
    expect(next(engine)).toMatchObject(CLEAN);
  });

  test.each([
    [new Error("no"), "FOR BO "],
    [Object.assign(new Error("no"), { output: "its own" }), "its own"],
    [Object.freeze(new Error("no")), undefined],
    ["a string", undefined],
  ])("a listener throws %s", async (thrown, output) => {
    const engine = loaded(`${MAIL} (make user cy) (make user bo)`, { functions: { send } });
    engine.onFiring(({ cycle }) => {
      if (cycle === 2) throw thrown;
    });
    expect(await failure(() => engine.run())).toBe(thrown);
    expect(thrown.output).toBe(output);
    expect(next(engine)).toMatchObject(CLEAN);
  });

  test("an aborted run keeps its output and its column to itself", async () => {
    const engine = loaded(`${MAIL} (p loop (a) --> (write a) (modify 1)) (make a)`);
    const { ending, output } = await engine.runAsync({ signal: AbortSignal.timeout(1) });
    expect([ending, output.slice(0, 4)]).toEqual(["aborted", "A A "]);
    expect(next(engine)).toMatchObject(CLEAN);
  });

  test("a call that is refused inside a run, or starts just after it, takes none of its output", async () => {
    const nested = () => expect(() => engine.run()).toThrow("already running");
    const engine = loaded(`${MAIL} (make user bo)`, { functions: { send: nested } });
    const first = engine.runAsync();
    expect(engine.run().output).toBe("");
    expect(await first).toMatchObject({ firings: 1, output: "FOR BO " });
  });
});

describe("reading past the end", () => {
  const asks = (read) => `(p ask (asking) --> (remove 1) (make reply ${read}))
    (p done (reply << yes no >>) --> (halt))
    (p again (reply) --> (remove 1) (make asking)) (make asking)`;

  test("of standard input stops the program, and names the rule", () => {
    const { status, stderr } = command(asks("(accept)"));
    expect([status, stderr]).toEqual([1, expect.stringMatching(/rule ask .*the input has ended/)]);
  });

  test.each(["(accept)", "(acceptline maybe)"])("with %s in the library is a fault", (read) => {
    expect(() => loaded(asks(read), { input: "what\n" }).run()).toThrow(RunError);
  });

  test.each(["(accept f)", "(acceptline f)"])("of a file with %s is a fault", (read) => {
    const program = `(openfile f in in) ${asks(read)}`;
    expect(() => run(program, { files: { IN: "what" } })).toThrow("the file f has ended");
  });

  test("is allowed 5,000 times in a row, in every call", () => {
    const engine = loaded("(p r (a) --> (modify 1 ^2 (accept))) (make a)");
    for (const _ of [1, 2]) expect(engine.run({ maxCycles: 5000 }).firings).toBe(5000);
    expect(() => engine.run({ maxCycles: 5001 })).toThrow("5,000 times");
  });

  test("is counted anew when more input comes", () => {
    let reads = 0;
    const input = () => (++reads % 4000 === 0 ? "x" : undefined);
    const engine = loaded("(p r (a) --> (modify 1 ^2 (accept))) (make a)", { input });
    expect(engine.run({ maxCycles: 12_000 }).firings).toBe(12_000);
  });
});
