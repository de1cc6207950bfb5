import { describe, expect, test } from "vitest";
import { loadMachine } from "../../src/machines/load.js";
import { timeSpent } from "../../src/machines/timeline.js";
import { gapNotes, observe } from "../../src/study/gaps.js";
import { estimateRules } from "../../src/study/rules/estimate.js";
import { twinlab } from "../support/cli.js";
import { PRESTO, repeat, study } from "./support.js";

const run = (speedup, spent) => observe(speedup, [timeSpent((activity) => spent[activity] ?? 0)]);
const texts = (...args) => gapNotes(...args).map(({ text }) => text);

describe("a gap", () => {
  const account = {
    time: { work: 6, messages: 3, waiting: 1 },
    ifMore: { work: "More work.", messages: "More messages.", waiting: "More waiting." },
    ifLess: { messages: "Fewer messages." },
  };

  test.each([
    [12.4, 0],
    [12.6, 1],
    [7.6, 0],
    [7.4, 1],
  ])("between %f and 10 makes %i notes for each formula", (speedup, count) => {
    const ten = run(10, { match: 1 });
    expect(gapNotes({ speedup, thesisSpeedup: 10 }, ten)).toHaveLength(count);
    expect(gapNotes({ speedup: 10, thesisSpeedup: speedup }, ten)).toHaveLength(count);
    expect(gapNotes({ speedup, thesisSpeedup: speedup }, undefined, ten)).toHaveLength(2 * count);
  });

  test.each([
    [5, { match: 7, communicating: 4, idle: 9 }, /above.*more time waiting.* More waiting\.$/],
    [5, { match: 9, communicating: 10, idle: 1 }, /above.*on messages.* More messages\.$/],
    [5, { match: 8, act: 8, communicating: 3, idle: 1 }, /above.*working.* More work\.$/],
    // Work is most of this run, but it is not what the formula has wrong.
    [14, { match: 6, idle: 1 }, /below.*less time on messages.* Fewer messages\.$/],
  ])("is put down to the part of the time that is most off: %f, %j", (speedup, spent, text) => {
    expect(texts({ speedup: 10, account }, run(speedup, spent))).toEqual([
      expect.stringMatching(text),
    ]);
  });

  test("that the clock alone shows is put down to the model of this computer", () => {
    const [near, far] = [10, 5].map((speedup) => run(speedup, { compute: 1 }));
    const estimate = { speedup: 10, account };
    expect(texts(estimate, near, far)).toEqual([
      expect.stringMatching(/above the measurement.*working.*model of this computer/),
    ]);
    expect(texts(estimate, far, far)[1]).toMatch(/measurement.*More work\.$/);
  });
});

describe("the thesis's formula for a rule base is told which premise fails", () => {
  async function gapsOf(program, machine, partition) {
    const { profile, simulate, speedup } = await study(program);
    const estimate = estimateRules(profile, machine, { copies: null, ...partition });
    const { report } = await simulate(machine, partition);
    return texts(estimate, observe(await speedup(machine, partition), report.pes)).join("\n");
  }
  const pairs = (rule, count) =>
    repeat(count, (at) => `(make a ^r ${rule} ^k ${at}) (make b ^r ${rule} ^k x${at})`);
  const classes = "(literalize a r k) (literalize b r k)";

  test("where one subnet has nearly all the work", async () => {
    const heavy = "(p heavy (a ^k <k>) (b ^k <k>) --> (halt))";
    const light = repeat(8, (at) => `(p r${at} (c ^k ${at}) (a ^k <> y${at}) --> (halt))`);
    const program = `${classes} (literalize c k) ${heavy} ${light} ${pairs(0, 200)}`;
    expect(await gapsOf(program, PRESTO, { scheme: "top-node", pes: 8 })).toMatch(
      /thesis's formula is over 25% above.*waiting.*in effect it lies in 1\.\d\d\./,
    );
  });

  test("where each token goes to one subnet, but all are busy in the same cycle", async () => {
    const joins = repeat(
      8,
      (at) => `(p r${at} (a ^r ${at} ^k <k>) (b ^r ${at} ^k <k>) --> (halt))`,
    );
    const program = `${classes} ${joins} ${repeat(8, (rule) => pairs(rule, 80))}`;
    expect(await gapsOf(program, PRESTO, { scheme: "top-node", pes: 8 })).toMatch(
      /thesis's formula is over 25% below.*in 1\.00 subnets, and in effect it lies in 8\.00\./,
    );
  });

  test("where messages are dear", async () => {
    const slow = loadMachine("presto", { "communication.scale": 100 });
    expect(await gapsOf("manners:8", slow, { scheme: "twin", pes: 2, copies: 2 })).toMatch(
      /thesis's formula is over 25% above.*It counts no messages/,
    );
  });
});

test("speedup notes just the points with a gap, in few footnotes, and agrees with predict", () => {
  const where =
    "manners:8 --machine pie64 --scheme twin,node,join-slice --copies 3 --pes 1,2,8,16,32 --json";
  const [points, predicted] = ["speedup", "predict"].map(
    (command) => JSON.parse(twinlab([command, ...where.split(" ")]).stdout).points,
  );
  const gaps = points.map(({ notes }) =>
    notes.filter(({ kind }) => kind === "gap").map(({ text }) => text),
  );
  for (const [at, { formula, thesisFormula, simulated, extras }] of points.entries()) {
    const far = [formula, thesisFormula].filter((one) => Math.abs(one / simulated - 1) > 0.25);
    expect(gaps[at]).toHaveLength(far.length);
    expect(extras.matchThesisFormula).toBe(predicted[at].formula);
  }
  expect(new Set(gaps.flat()).size).toBeLessThan(gaps.flat().length);
});
