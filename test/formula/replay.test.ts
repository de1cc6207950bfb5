import { expect, test } from "vitest";
import { loadMachine } from "../../src/machines/load.js";
import { ElementStore } from "../../src/rete/elements.js";
import { openMatcher } from "../../src/rete/open.js";
import { compareWithNaive } from "../rete/random-runs.js";
import { PRESTO, repeat, study } from "./support.js";

const SM1 = loadMachine("sm1");
const FREE = loadMachine("presto", { "communication.scale": 0 });

/** One element, compared with 64 stored ones in one activation. */
const SCAN = `(literalize a key) (literalize b key) (p r (a ^key <k>) (b ^key <k>) --> (halt))
  ${repeat(64, (at) => `(make b ^key ${at})`)} (make a ^key none)`;

test.each([
  ["presto", "node"],
  ["pie64", "join-slice"],
  ["sm1", "join-slice"],
])("%s under %s keeps the conflict set of a naive matcher", async (name, scheme) => {
  for (let seed = 1; seed <= 20; seed++) {
    const store = new ElementStore();
    const memories = seed % 2 ? "list" : "hashed";
    const open = await openMatcher(store, {
      memories,
      machine: loadMachine(name),
      scheme,
      pes: 1 + (seed % 5),
    });
    await compareWithNaive(seed, store, open.matcher);
    expect(open.simulatedSeconds()).toBeGreaterThan(0);
  }
});

test.each(["node", "join-slice"])("%s on one PE takes the unpartitioned time", async (scheme) => {
  const { speedup } = await study("manners:8");
  expect(await speedup(PRESTO, { scheme, pes: 1 })).toBeCloseTo(1, 2);
});

test("node moves work but adds none", async () => {
  const { simulate } = await study("waltz:1");
  const [alone, spread] = [
    await simulate(PRESTO, { scheme: "node", pes: 1 }),
    await simulate(PRESTO, { scheme: "node", pes: 7 }),
  ];
  expect(spread.report.total.match).toBeCloseTo(alone.report.total.match, 6);
  expect(spread.report.pes.every(({ match }) => match > 0)).toBe(true);
});

test("join-slice divides one scan, which node cannot", async () => {
  const { simulate } = await study(SCAN);
  const elapsed = async (scheme, pes) => (await simulate(FREE, { scheme, pes })).report.elapsed;
  const saved = (await elapsed("node", 8)) - (await elapsed("join-slice", 8));
  // The home PE still stores the token before it compares its own eighth.
  expect(saved / FREE.seconds.comparison).toBeCloseTo(64 - 8, 6);
});

test("in lock-step a scan takes as many rounds as the fullest PE has tokens", async () => {
  const { simulate } = await study(SCAN);
  const matching = async (pes) =>
    (await simulate(SM1, { scheme: "join-slice", pes })).report.pes[0].match;
  const saved = async (pes) =>
    ((await matching(1)) - (await matching(pes))) / SM1.seconds.comparison;
  expect(await saved(10)).toBeCloseTo(64 - 7, 6);
  expect(await saved(1024)).toBeCloseTo(64 - 1, 6);
});

test("a scheme that cannot run somewhere says why", async () => {
  const open = (options) => openMatcher(new ElementStore(), { memories: "list", ...options });
  await expect(open({ threads: 2, scheme: "node" })).rejects.toThrow(/only simulated.*threads/);
  await expect(open({ machine: SM1, scheme: "node" })).rejects.toThrow(/one instruction stream/);
  await expect(open({ machine: SM1, scheme: "join-slise" })).rejects.toThrow(
    /Did you mean join-slice/,
  );
});
