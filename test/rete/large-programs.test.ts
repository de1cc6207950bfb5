import { describe, expect, test } from "vitest";
import { loadMachine } from "../../src/machines/load.js";
import { ElementStore } from "../../src/rete/elements.js";
import { Network } from "../../src/rete/network/network.js";
import { openMatcher } from "../../src/rete/open.js";
import { AdaptiveMatcher } from "../../src/rete/parallel/adaptive.js";
import { KeyedPlanner } from "../../src/rete/partition/keyed.js";
import { Random } from "../../src/support/random.js";
import { start } from "../ops5/support.js";
import { largeProgram } from "./large-programs.js";
import { lazyPartition } from "./lazy-partition.js";
import { NaiveMatcher } from "./naive-matcher.js";
import { HASTY } from "./random-runs.js";

const SEEDS = Array.from({ length: Number(process.env.TWINLAB_SEEDS ?? 4) }, (_, at) => at + 1);
const presto = loadMachine("presto");

const opened = (options) => (store) => openMatcher(store, { memories: "hashed", ...options });

/** Moves to three PEs at one firing, and back at a later one. */
function moving(store, seed) {
  const options = { memories: "hashed", thresholds: HASTY };
  const partition = () => lazyPartition(store, new KeyedPlanner(3, 3), 3, options);
  const matcher = new AdaptiveMatcher(
    store,
    seed % 2 ? options : { memories: "list" },
    3,
    partition,
  );
  const markFired = matcher.markFired.bind(matcher);
  let firings = 0;
  matcher.markFired = () => {
    markFired();
    if (++firings === 20 + 7 * (seed % 9)) matcher.handOver();
    if (firings === 100) while (!matcher.comeBack("light cycles"));
  };
  return { matcher };
}

/** Joins a sample of what waits, at every third search. */
function forecasting(store) {
  const matcher = new Network(store, { memories: "hashed", thresholds: HASTY });
  const best = matcher.best.bind(matcher);
  let searches = 0;
  matcher.best = () => {
    if (++searches % 3 === 0) matcher.forecast(1 + (searches % 7) * 5000);
    return best(searches % 2 ? 10 : 100_000);
  };
  return { matcher, close: () => {} };
}

const MODES = {
  "one thread": opened({}),
  "every shortcut": opened({ thresholds: HASTY }),
  "every shortcut, and forecasts": forecasting,
  "list memories": opened({ memories: "list" }),
  "keyed on Presto": opened({ machine: presto, scheme: "keyed", pes: 5 }),
  "twin on Presto": opened({ machine: presto, scheme: "twin", pes: 4, copies: 3 }),
  "node on Presto": opened({ machine: presto, scheme: "node", pes: 2 }),
  "two threads": (store, seed) =>
    opened({ threads: 2, copies: 2, scheme: seed % 2 ? "keyed" : "twin", thresholds: HASTY })(
      store,
    ),
  "a move to three PEs and back": moving,
};

async function outcome(text, store, matcher, sweepEvery) {
  const { engine, result } = start(text, { store, matcher, sweepEvery });
  await engine.finish();
  const { firings, output } = result();
  return { firings, output };
}

describe.each(SEEDS)("large program %i", (seed) => {
  const { opening, steps } = largeProgram(seed);

  test("fires as under the naive matcher, though its codes are used again and again", async () => {
    const text = `${opening}\n${steps.join("\n")} (cs) (wm)`;
    const plain = new ElementStore();
    const expected = await outcome(text, plain, new NaiveMatcher(plain), Number.POSITIVE_INFINITY);
    expect(expected.firings.length).toBeGreaterThan(100);
    for (const [mode, open] of Object.entries(MODES)) {
      const store = new ElementStore();
      const { matcher, close } = await open(store, seed);
      expect(await outcome(text, store, matcher, 3).finally(close), mode).toEqual(expected);
    }
  });

  test("comes back to each earlier conflict set", async () => {
    const store = new ElementStore();
    const { matcher } = await Object.values(MODES).at([0, 1, 5, 8][seed % 4])(store, seed);
    const { engine } = start(opening, { store, matcher, sweepEvery: 3, implicitRun: false });
    const type = (text) => {
      engine.load(engine.check({ name: "typed", text }));
      return engine.finish();
    };
    const waiting = async () =>
      (await engine.conflictSet()).map(({ rule, elements }) => ({
        rule,
        tags: elements.map((element) => store.tagOf(element)),
      }));
    await engine.finish();
    const random = new Random(seed);
    for (const step of steps) {
      await type(step);
      const { rules } = engine.runtime;
      const [before, cycles, added] = [await waiting(), engine.cycles, rules.everAdded];
      await type(`(run ${1 + random.below(32)})`);
      await type(`(back ${engine.cycles - cycles})`);
      // Building and excising are not undone.
      const lasting = ({ rule }) => rule < added && rules.withId(rule);
      expect((await waiting()).filter(lasting), step).toEqual(before.filter(lasting));
    }
  });
});
