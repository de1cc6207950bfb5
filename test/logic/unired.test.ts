import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readProgram } from "../../src/logic/bundled.js";
import { Recorder } from "../../src/logic/fleng/recorder.js";
import { runFleng } from "../../src/logic/fleng/run.js";
import { loadMachine } from "../../src/machines/load.js";
import { pricesOf } from "../../src/machines/parts.js";
import { costsOf } from "../../src/machines/unired/costs.js";
import * as Step from "../../src/machines/unired/recording.js";
import { replay } from "../../src/machines/unired/replay.js";
import { bodyBound, recordRun, workOverSpan } from "../../src/study/fleng/recorded-run.js";
import { open, prepare } from "../../src/study/fleng/subject.js";
import { planSweep } from "../../src/study/plan.js";
import { resolveSites } from "../../src/study/sites.js";
import { subjectOf } from "../../src/study/subjects.js";
import { scratchFolder } from "../support/cli.js";

const costs = (set = {}) => costsOf(loadMachine("pie64", set));
const record = (text, goal) => recordRun({ name: "p", text }, { name: "goal", text: goal });
const subject = (name, goal = undefined) => open(prepare({ names: [name], options: { goal } }));

/** Each goal is a list of steps. */
function recording(...goals) {
  const steps = goals.map((goal) => goal.flatMap(([kind, a = 0, b = 0]) => [kind, a, b]));
  const starts = steps.map((_, at) => steps.slice(0, at).flat().length);
  return {
    steps: Int32Array.from(steps.flat()),
    starts: Int32Array.from(starts),
    arities: new Int32Array(goals.length),
    bindings: 1,
  };
}

describe("one unit", () => {
  const APPEND = readProgram("fleng:append").source.text;
  /** What each further pass of append's loop adds. */
  function perPass(copies, set) {
    const [short, long] = [50, 150].map((length) => {
      const goal = Array(copies).fill(`append([${Array(length).fill(0)}], [], _)`);
      return replay(record(APPEND, goal.join()).recording, costs(set), 1);
    });
    return ["instructions", "clocks"].map((key) => (long[key] - short[key]) / 100 / copies);
  }

  test("append's loop is 8 instructions, and 3 clocks more for its load and for its jump", () => {
    expect(perPass(1)).toEqual([8, 14]);
    expect(perPass(1, { "pipeline.load": 1, "pipeline.jump": 2 })).toEqual([8, 11]);
  });

  test("four contexts fill every delay, and one fills none", () => {
    expect(perPass(4)).toEqual([8, 8]);
    expect(perPass(4, { contexts: 1 })).toEqual([8, 14]);
  });

  test.each([
    ["a variable", [Step.READ, 0, 0], 16],
    ["a list cell", [Step.FETCH, 2, 0], 19],
    ["a binding", [Step.BIND, 0, 0], 17],
  ])("%s that is remote adds Table 1's clocks", (_, step, clocks) => {
    const run = (last, isRemote) => {
      const steps = recording([[Step.BIND, 0, 0], ...last, [Step.END]]);
      return replay(steps, costs({ "pipeline.load": 0 }), 1, { seemsRemote: () => isRemote })
        .clocks;
    };
    const added = (last) => run(last, true) - run(last, false);
    expect(added([step]) - added([])).toBe(clocks);
  });

  test("a goal that suspends goes on after the suspend and activate commands", () => {
    const steps = recording(
      [[Step.FORK, 1], [Step.READ, 0, 0], [Step.END]],
      [[Step.BIND, 0, 0], [Step.END]],
    );
    // The fork, its command, the suspend and activate commands, and the waiter's last instruction.
    const report = replay(steps, costs({ contexts: 1 }), 1);
    expect(report).toMatchObject({ clocks: 1 + 1 + 7 + 8 + 1, suspensions: 1, goals: 2 });
  });
});

describe("many units", () => {
  test("goals go to the least-loaded unit, each by a message", () => {
    const work = [[Step.PLAIN, 10_000], [Step.END]];
    const forks = [1, 2, 3].map((goal) => [Step.FORK, goal]);
    const steps = recording([...forks, ...work], work, work, work);
    const { perUnit, clocks } = replay(
      steps,
      costs({ "send.message": 0, "receive.message": 0 }),
      4,
    );
    expect(perUnit.map(({ compute }) => Math.round(compute * 1e3))).toEqual([1, 1, 1, 1]);
    // The first fork and its command, three messages of 27 clocks and a word, and the last goal.
    expect(clocks).toBeCloseTo(2 + 3 * 28 + 10_001, 6);
  });

  const SPIN = `
    spin(0, Done) :- Done = done.
    spin(N, Done) :- N > 0 | M is N - 1, spin(M, Done).
    after(done, N, Done) :- spin(N, Done).
    pass(From, To) :- To = From.`;
  test.each([
    ["spin(500, _), spin(500, _), spin(500, _)", 3],
    ["spin(500, A), after(A, 500, B), after(B, 500, _)", 1],
    ["spin(500, A), pass(A, B), after(B, 500, _)", 1],
  ])("the work of %s is %d times its span, and that is its speed-up", (goal, times) => {
    const run = record(SPIN, goal);
    const one = costs({ contexts: 1 });
    const [alone, shared] = [1, 8].map((units) => replay(run.recording, one, units).clocks);
    expect(workOverSpan(run, one)).toBeCloseTo(times, 1);
    expect(alone / shared).toBeCloseTo(times, 1);
  });

  test("min(k, n) is that of a hand count", () => {
    const program = "a :- b, b, b, c. b. c :- b, b.";
    expect(record(program, "a")).toMatchObject({ goalsPerBody: 3, chains: 5, reductions: 7 });
    expect(bodyBound(record(program, "a"))).toBe(3);
  });

  test("a run too long to replay is refused at its place", () => {
    const options = { write() {}, recorder: new Recorder(1000) };
    expect(() =>
      runFleng({ name: "p", text: "p :- p." }, { name: "g", text: "p" }, options),
    ).toThrow(/^p:1:6: the run is too long to replay/);
  });
});

describe("the subject", () => {
  test("every unit's time is accounted for, and the timeline agrees", () => {
    const queens = subject("fleng:queens", "queens(6, B)");
    const [machine, watch] = [loadMachine("pie64"), { timeline: true }];
    const [alone, run] = [1, 8].map((pes) => queens.simulate(machine, { pes }, watch));
    expect(run.answer).toBe(alone.answer);
    expect([alone, run].map(({ extras }) => extras.remoteReferences > 0)).toEqual([false, true]);
    expect(alone.seconds / run.seconds).toBeGreaterThan(1.5);
    expect(alone.seconds / run.seconds).toBeLessThan(queens.formula(machine, { pes: 8 }).speedup);
    for (const [rank, { compute, communicating, idle }] of run.perPe.entries()) {
      expect(compute + communicating + idle).toBeCloseTo(run.seconds, 12);
      expect(run.timeline.tracks[rank].at(-1)).toBeCloseTo(run.seconds, 12);
    }
  });

  test("it takes its files and names, and needs a goal", () => {
    const file = join(scratchFolder({ "p.fleng": "p." }), "p.fleng");
    expect(subjectOf([file])).toBe(subjectOf(["fleng:qsort"]));
    expect(subject(file, "p").description.settings.reductions).toBe(1);
    expect(() => subject(file)).toThrow(/--goal/);
  });

  test("other machines say which can run it, and a copy of that one can", () => {
    const append = subject("fleng:append");
    const plan = (machine) => {
      const sweep = { machines: [machine], pes: [2] };
      return planSweep(append, sweep, resolveSites(sweep));
    };
    for (const name of ["presto", "host", "mpi"]) {
      expect(() => plan(name)).toThrow(/cannot run fleng:append.*--machine pie64/);
    }
    const { points, refused } = plan("all");
    expect(points.map(({ site }) => site.name)).toEqual(["pie64"]);
    expect(refused.filter(({ reason }) => !reason.includes("--machine pie64"))).toEqual([]);
    const folder = scratchFolder({ "mine.json": '{ "version": 1, "extends": "pie64" }' });
    expect(plan(join(folder, "mine.json")).points).toHaveLength(1);
  });

  test("other workloads are priced as on a plain processor", () => {
    const machine = loadMachine("pie64", { contexts: 1 });
    expect(machine.seconds).toEqual(pricesOf({ ...machine, processor: "plain" }, machine.numbers));
  });
});
