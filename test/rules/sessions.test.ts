import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ElementStore } from "../../src/rete/elements.js";
import {
  checkRules,
  compileRules,
  ProgramError,
  RunError,
  UsageError,
} from "../../src/rules/index.js";
import { packagePath } from "../../src/support/package.js";
import { Random } from "../../src/support/random.js";
import { start } from "../ops5/support.js";
import { largeProgram, Writer } from "../rete/large-programs.js";
import { NaiveMatcher } from "../rete/naive-matcher.js";

const ORDERS = `(literalize order state total) (literalize note text)
  (p take (order ^state new) --> (modify 1 ^state taken))
  (p thank (order ^total > 100 ^state taken) - (note ^text closed) --> (write thanks))
  (p drop (order ^state void) --> (remove 1))`;
const orders = await compileRules(ORDERS, { name: "orders.ops" });

describe("a handle", () => {
  test("follows its element through a rule's modify and one from outside", () => {
    const session = orders.session();
    const [order, other] = [1, 2].map((total) => session.make("order", { state: "new", total }));
    session.run();
    session.modify(order, { total: 200 });
    expect(session.run().output).toBe("thanks ");
    expect(session.get(order.id)).toEqual({
      id: order.id,
      tag: 8,
      class: "order",
      attributes: { state: "taken", total: 200 },
    });
    expect([session.remove(order), session.remove(order), order.exists]).toEqual([
      true,
      false,
      false,
    ]);
    expect([order.attributes.total, session.get(order)]).toEqual([200, undefined]);
    expect(session.elements().map(({ id }) => id)).toEqual([other.id]);
    expect(() => session.modify(order, {})).toThrow("It may have been removed.");
    for (const target of [other, session.get(other)]) {
      expect(() => orders.session().remove(target)).toThrow("of another session");
    }
  });

  test("follows it through generated code, and the first of two copies", async () => {
    const rules = await compileRules(`(literalize n value)
      (p count (n ^value { <v> < 3000 }) --> (modify 1 ^value (compute <v> + 1)))
      (p fork (n ^value 3000) --> (modify 1 ^value first) (modify 1 ^value second))`);
    const session = rules.session();
    const counter = session.make("n", { value: 0 });
    session.run();
    expect(counter.attributes).toEqual({ value: "first" });
    expect(session.elements("n").map(({ id }) => id)).toEqual([counter.id, counter.id + 1]);
  });
});

test("reset starts again with the text's own elements, and an old handle names nothing", async () => {
  const rules = await compileRules(`${ORDERS} (make order ^state new ^total 500) (run)
    (p alone - (note) --> (write alone))`);
  const session = rules.session();
  const note = session.make("note", { text: "a" });
  session.remove(note);
  const kept = session.make("order");
  const first = session.run();
  session.reset();
  session.make("order");
  expect([first.output, session.run()]).toEqual(["thanks alone ", first]);
  expect([kept.exists, session.remove(kept), session.elements().length]).toEqual([false, false, 2]);
  expect(rules.session().run().output).toBe("thanks alone ");
});

test("listing a class reads none of the other elements", async () => {
  const session = orders.session();
  for (let total = 0; total < 30_000; total++) session.make("order", { total });
  session.make("note", { text: "one" });
  // A scan of all for each of these would take minutes.
  let found = 0;
  for (let count = 0; count < 100_000; count++) found += session.elements("note").length;
  expect(found).toBe(100_000);
  expect(() => session.elements("notes")).toThrow("Did you mean note?");
});

// The same random work goes to several sessions of one set of rules, which take the engine from
// each other. One is saved and restored all the time. The naive matcher says what should fire.
test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  "sessions that share an engine or are restored fire as one alone does, seed %i",
  async (seed) => {
    const writer = new Writer(seed);
    const random = new Random(seed);
    const { opening } = largeProgram(seed, { elements: 25, steps: 0 });
    // Without build the rules stay as they are, so that the engine can be shared.
    const fixed =
      seed % 2 ? opening.replace(/\(p builder[\s\S]*?excise \\\\ <new>\)\)\)/, "") : opening;
    const text = `${fixed} (strategy ${seed % 3 ? "lex" : "mea"})`;
    const store = new ElementStore();
    const naive = start(text, { store, matcher: new NaiveMatcher(store), implicitRun: false });
    naive.engine.finishSync();
    const rules = await compileRules(text);
    const firings = [[], [], []];
    const listen = (session, at) => {
      session.onFiring(({ cycle, rule, elements }) =>
        firings[at].push(
          `${cycle}. ${rule.toUpperCase()} ${elements.map(({ tag }) => tag).join(" ")}`,
        ),
      );
      return session;
    };
    const sessions = firings.map((_, at) => listen(rules.session(), at));
    for (let step = 0; step < 30; step++) {
      const className = writer.pick(["a", "b", "c", "d", "gate", "blink"]);
      const values = {
        k: random.below(24),
        ...(className.length === 1 && { x: writer.fraction(), s: writer.symbol() }),
      };
      const tag = writer.pick(sessions[0].elements()).tag;
      const cycles = 1 + random.below(5);
      const pairs = Object.entries(values).map(([name, value]) => `^${name} ${value}`);
      const forms = `(make ${className} ${pairs.join(" ")}) (remove ${tag}) (run ${cycles})`;
      naive.engine.load(naive.engine.check({ name: "step", text: forms }));
      naive.engine.finishSync();
      for (const session of sessions) session.make(className, values);
      for (const session of sessions)
        session.remove(session.elements().find((one) => one.tag === tag));
      sessions[2] = listen(rules.restore(JSON.stringify(sessions[2].save())), 2);
      for (const session of sessions) session.run({ maxCycles: cycles });
    }
    const expected = naive.result().firings;
    expect(expected.length).toBeGreaterThan(10);
    expect(firings).toEqual([expected, expected, expected]);
    expect(sessions[2].save()).toEqual(sessions[0].save());
  },
);

test("thousands of open sessions each keep their own state", () => {
  const sessions = Array.from({ length: 15_000 }, (_, total) => {
    const session = orders.session();
    session.make("order", { state: "new", total });
    session.run();
    return session;
  });
  for (const [total, session] of sessions.entries()) {
    if (total % 100 !== 0) continue;
    expect([session.run().firings, session.elements()[0].attributes]).toEqual([
      0,
      { state: "taken", total },
    ]);
  }
});

describe("a saved session", () => {
  const SAMPLE = readFileSync(packagePath("test/rules/fixtures/session-v1.json"), "utf8");
  const TEXT = readFileSync(packagePath("test/rules/fixtures/session-v1.ops"), "utf8");

  test("of version 1 opens whole, and fires only what it had not", async () => {
    const session = (await compileRules(TEXT)).restore(SAMPLE);
    expect(session.save()).toEqual(JSON.parse(SAMPLE));
    expect(session.get(1).attributes).toStrictEqual({
      zip: "02134",
      paid: false,
      due: new Date("2026-03-01T00:00Z"),
      limit: Number.POSITIVE_INFINITY,
      buyer: { name: null },
      tags: ["a", 1.5],
    });
    session.make("order", { zip: "10115", paid: false });
    expect(session.run().output).toBe("banned 10115 unpaid 10115 ");
  });

  test("fits rules with other attributes, and new rules see its elements", async () => {
    const session = orders.session();
    session.make("order", { state: "new", total: 500 });
    session.run();
    const later = ORDERS.replace("order state", "order coupon state");
    const rules = await compileRules(`${later} (p audit (order ^total <t>) --> (write <t>))`);
    expect(rules.restore(session.save()).run().output).toBe("500 ");
    const fewer = await compileRules("(literalize order state)");
    expect(() => fewer.restore(session.save())).toThrow(
      "elements[0] does not fit the rules: order has no attribute ^total.",
    );
  });

  test.each([
    ["{", "it is not JSON"],
    ["[]", "it must be an object"],
    ["{}", "is not what a session's save() gives"],
    [SAMPLE.replace('"version": 1', '"version": 2'), "version 2, which needs a newer twinlab"],
    [SAMPLE.replace('"tag": 1', '"tag": 99'), "elements[0].tag must be a whole number from 1 to"],
    [
      SAMPLE.replace(/"tags": \[\s*1\s*\]/, '"tags": [77]'),
      "fired[0].tags[0] is the tag of no element",
    ],
    [SAMPLE.replace("2026-03-01T", "soon"), "^due of order is an invalid Date"],
    [SAMPLE.replace("-->", ""), "<built rule>"],
  ])("that is damaged is refused: %#", async (text, message) => {
    const rules = await compileRules(TEXT);
    expect(() => rules.restore(text)).toThrow(message);
  });
});

describe("why", () => {
  test("gives the condition that fails, and the tests that the nearest element fails", () => {
    const session = orders.session();
    const order = session.make("order", { state: "new", total: "250" });
    session.run();
    expect(session.why("thank", order)).toMatchObject({
      firings: 0,
      state: "unmatched",
      condition: { number: 1, place: { file: "orders.ops", line: 3 } },
      nearest: [
        {
          element: { id: order.id },
          failed: [{ attribute: "total", value: "250", test: "> 100" }],
        },
      ],
      text: expect.stringContaining(
        '^total is "250", but must be > 100 (it is a string, not a number)',
      ),
    });
    expect(() => session.why("thnak")).toThrow("Did you mean thank?");
  });

  test("tells waiting from fired and from blocked, after another session has had the engine", () => {
    const session = orders.session();
    const order = session.make("order", { state: "taken", total: 200 });
    const ask = () => {
      orders.session().make("order");
      return session.why("thank");
    };
    expect(ask()).toMatchObject({ state: "waiting", matched: [{ id: order.id }] });
    session.run();
    expect(ask()).toMatchObject({ state: "fired", firings: 1 });
    const note = session.make("note", { text: "closed" });
    expect(ask()).toMatchObject({
      state: "blocked",
      condition: { number: 2 },
      blockers: [{ id: note.id }],
    });
  });

  test("with history tells what happened before", async () => {
    const rules = await compileRules(`${ORDERS} (p late (order ^state new) --> (excise drop))`);
    const session = rules.session({ history: true });
    session.make("order", { state: "new" });
    session.run();
    expect(session.why("late").text).toContain("In cycle 1 it lost to take 1");
  });

  test("knows an excised rule", async () => {
    const session = (await compileRules("(p once (go) --> (excise once)) (make go)")).session();
    session.run();
    expect(session.why("once")).toMatchObject({ state: "excised", firings: 1 });
  });
});

test("check gives warnings as data, and checkRules errors too", async () => {
  const text = `(literalize order total status)
    (p big (order ^total > 1 ^status != new) --> (make fee (nosuch 1)))
    (wm)`;
  const found = (await compileRules(text)).check();
  expect(found.map(({ code }) => code)).toEqual(
    expect.arrayContaining(["unknown-function", "command-skipped"]),
  );
  expect(found).toContainEqual(
    expect.objectContaining({ suggestion: expect.stringContaining("<>") }),
  );
  expect(orders.check()).toEqual([]);
  const wrong = "(literalize order total) (p r (order ^totl 1) --> (halt))";
  expect(checkRules(wrong)).toMatchObject([{ severity: "error", suggestion: "^total" }]);
  await expect(compileRules(wrong)).rejects.toThrow(ProgramError);
});

test.each([
  [
    () => compileRules("", { function: {} }),
    "compileRules has no option function. Did you mean functions?",
  ],
  [() => compileRules("", { strategy: "fifo" }), 'must be "lex" or "mea"'],
  [() => compileRules(Buffer.from("")), "must be a string"],
  [() => orders.session({ histroy: true }), "Did you mean history?"],
  [() => orders.session().run({ maxCycle: 1 }), "Did you mean maxCycles?"],
  [() => orders.session().run({ threads: 2 }), "Only runAsync has the option threads."],
  [() => orders.session().runAsync({ maxCycles: -1 }), "a whole number, from 0"],
])("a wrong option is refused: %#", async (call, message) => {
  const calling = (async () => call())();
  await expect(calling).rejects.toThrow(message);
  await expect(calling).rejects.toThrow(UsageError);
});

test.each([
  ["(literalize a b b.c)", "b cannot be a value and an object too"],
  ["(p r (a) --> (halt)) (excise r)", "excise cannot stand here"],
  ["(load |other.ops|)", "load"],
])("%s does not compile", async (text, message) => {
  await expect(compileRules(text)).rejects.toThrow(message);
});

test("a fault or a passed limit in one session does not reach the next", async () => {
  const rules = await compileRules(
    `(literalize n x) (p pair (n ^x <a>) (n ^x <b>) (n ^x <c>) --> (write (compute 1 // <a>)))`,
    { matchLimit: 2000 },
  );
  const sessionOf = (...values) => {
    const session = rules.session();
    for (const x of values) session.make("n", { x });
    return session;
  };
  expect(() => sessionOf(0).run()).toThrow(RunError);
  const large = sessionOf(...Array.from({ length: 40 }, (_, at) => at + 1));
  expect(() => large.run()).toThrow("the limit of 2,000 partial matches");
  expect([large.elements().length, sessionOf(2).run().output]).toEqual([40, "0.5 "]);
  large.reset();
  large.make("n", { x: 4 });
  expect(large.run().output).toBe("0.25 ");
});
