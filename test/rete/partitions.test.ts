import { expect, test } from "vitest";
import { loadMachine } from "../../src/machines/load.js";
import { ElementStore } from "../../src/rete/elements.js";
import { openMatcher } from "../../src/rete/open.js";
import { AdaptiveMatcher } from "../../src/rete/parallel/adaptive.js";
import { openSimulated } from "../../src/rete/parallel/simulated.js";
import { cutsOf } from "../../src/rete/partition/cuts.js";
import { KeyedPlanner } from "../../src/rete/partition/keyed.js";
import { planFromTrial } from "../../src/rete/partition/keyed-plan.js";
import { Trial } from "../../src/rete/partition/trial.js";
import { groupRules } from "../../src/rete/partition/units.js";
import { SCHEMES } from "../../src/rete/schemes.js";
import { createMatcher } from "../../src/rete/sequential.js";
import { Random } from "../../src/support/random.js";
import { start } from "../ops5/support.js";
import { twinlab } from "../support/cli.js";
import { lazyPartition } from "./lazy-partition.js";
import { compareWithNaive } from "./random-runs.js";

const SEEDS = Number(process.env.TWINLAB_SEEDS ?? 8);
const presto = loadMachine("presto");
const plannerFor = (scheme, options) => SCHEMES[scheme].planner(options);

async function forSeeds(offset, makeMatcher, options = {}) {
  let firings = 0;
  for (let seed = offset; seed < offset + SEEDS; seed++) {
    const store = new ElementStore();
    firings += await compareWithNaive(seed, store, await makeMatcher(store, seed), options);
  }
  expect(firings).toBeGreaterThan(SEEDS * 4);
}

const LAYOUTS = [
  ["rule", 3, 1],
  ["top-node", 4, 1],
  ...["twin", "keyed"].flatMap((scheme) => [1, 2, 3, 5].map((copies) => [scheme, 5, copies])),
].map((layout, index) => [...layout, 1000 * index]);

for (const memories of ["list", "hashed"]) {
  test.each(LAYOUTS)(
    `%s on %i PEs with %i copies and ${memories} memories keeps the naive conflict set`,
    (scheme, pes, copies, offset) =>
      forSeeds(offset + memories.length * 100, (store) => {
        const planner = plannerFor(scheme, { pes, copies });
        return openSimulated(store, planner, scheme, { machine: presto, pes, memories }).matcher;
      }),
  );
}

test.each(LAYOUTS)(
  "%s on %i PEs with %i copies fires as the naive matcher does when joins are put off",
  (scheme, pes, copies, offset) =>
    forSeeds(offset, (store) => lazyPartition(store, plannerFor(scheme, { pes, copies }), pes), {
      listEvery: 30,
    }),
);

test.each(["pie64", "snap", "torus", "ethernet"])(
  "the copies agree on %s, where tokens may overtake each other",
  (name) =>
    forSeeds(20_000, (store, seed) => {
      const scheme = seed % 2 ? "twin" : "keyed";
      const options = { machine: loadMachine(name), pes: 9, memories: "list" };
      return openSimulated(store, plannerFor(scheme, { pes: 9 }), scheme, options).matcher;
    }),
);

test("keyed is right with whichever cut it takes", async () => {
  for (const offset of [30_000, 31_000, 32_000, 33_000]) {
    await forSeeds(offset, (store, seed) => {
      const random = new Random(seed);
      const place = (rules) => {
        const choices = groupRules(rules).map((unit) => {
          const cuts = cutsOf(unit);
          return [unit.key, { pes: [2, 0, 1], cut: cuts[random.below(cuts.length)] }];
        });
        return new KeyedPlanner(3, 3, { choices: new Map(choices) }).place(rules);
      };
      return lazyPartition(store, { place, release() {} }, 3);
    });
  }
});

test("keyed is right with the plan of a trial run", () =>
  forSeeds(40_000, async (store, seed) => {
    const network = createMatcher(new ElementStore(), { memories: "hashed", eager: true });
    const trial = new Trial(network, 4, 1000);
    await compareWithNaive(seed, network.store, network);
    const planner = plannerFor("keyed", { pes: 4, plan: planFromTrial(trial) });
    return openSimulated(store, planner, "keyed", { machine: presto, pes: 4, memories: "hashed" })
      .matcher;
  }));

test("moving from one thread to a partition in mid-run, and back, keeps what has fired", () =>
  forSeeds(
    50_000,
    (store, seed) => {
      const partition = (plan) => lazyPartition(store, new KeyedPlanner(3, 3, plan), 3);
      const matcher = new AdaptiveMatcher(store, { memories: "hashed" }, 3, partition);
      const add = matcher.add.bind(matcher);
      let additions = 0;
      matcher.add = (element) => {
        if (++additions === 12 + (seed % 8)) matcher.handOver({ choices: new Map() });
        if (additions === 24) while (!matcher.comeBack("light cycles"));
        add(element);
      };
      return matcher;
    },
    { listEvery: 10 },
  ));

test.each(["rule", "top-node", "twin", "keyed"])(
  "%s on real threads keeps the naive conflict set",
  async (scheme) => {
    for (const [seed, memories] of [
      [60_005, "list"],
      [60_002, "hashed"],
    ]) {
      const store = new ElementStore();
      const { matcher, close } = await openMatcher(store, {
        threads: 3,
        copies: 3,
        scheme,
        memories,
      });
      const firings = await compareWithNaive(seed, store, matcher, {
        cycles: 80,
        listEvery: 4,
      }).finally(close);
      expect(firings).toBeGreaterThan(5);
    }
  },
);

test("threads that start in mid-match and end when cycles turn light give the firings of one", () => {
  const count = "(p count (n {<n> < 300000}) --> (modify 1 ^2 (compute <n> + 1)))";
  const end = "(p end (n 300000) --> (write counted (crlf)))";
  const forms = `(run) ${count} ${end} (make n 0) (run)`;
  const [one, two] = ["1", "2"].map((threads) =>
    twinlab(["run", "skyline:10000", "--threads", threads, "-e", forms]),
  );
  expect(two.stderr).toContain("2 threads, keyed with 2 copies, then on 1");
  expect(two.stdout).toMatch(/UNBEATEN.*\nCOUNTED \n$/);
  expect(two.stdout === one.stdout).toBe(true);
});

/** Runs with two PEs to move to, and gives the plan of the move, if there was one. */
async function planFor(text) {
  const store = new ElementStore();
  const plans = [];
  const matcher = new AdaptiveMatcher(store, { memories: "hashed" }, 2, (plan) => {
    plans.push(plan);
    return lazyPartition(store, new KeyedPlanner(2, undefined, plan), 2);
  });
  const { engine, result } = start(text, { store, matcher });
  await engine.finish();
  return { plan: plans[0], output: result().output };
}

const makes = (count, form) => Array.from({ length: count }, (_, at) => form(at)).join("\n");

test("much data moves to threads before it is matched, and a little does not", async () => {
  const rules = `(p odd (a <x>) (b <=> <x>) --> (write odd <x>))
    (p even (b <x>) (c <x>) (a <=> <x>) --> (write even <x>))`;
  const data = (count) => makes(count, (at) => `(make a ${at}) (make b s${at}) (make c s${at})`);
  const ending = "(make b 7) (make a 5 2) (p first (b 7) (a 5 2) --> (write first))";
  const small = await planFor(`${rules} ${data(1500)}`);
  expect(small.plan).toBeUndefined();
  const large = await planFor(`${rules} ${data(6000)} (run) ${ending} (run 1)`);
  expect([...large.plan.choices.values()]).toEqual([
    { pes: [0, 1], cut: { condition: 0, fields: [] } },
    { pes: [0, 1], cut: { condition: 0, fields: [1] } },
  ]);
  expect(large.output).toBe("FIRST");
});

test("a rule that only needs another join order does not move to threads", async () => {
  const data = makes(20_000, (at) => `(make pair ${at} -${at}) (make a ${at}) (make b ${at})`);
  const { plan, output } = await planFor(
    `(p r (a <x>) (b <y>) (pair <x> <y>) --> (write <x>)) ${data}`,
  );
  expect([plan, output]).toEqual([undefined, "0"]);
});
