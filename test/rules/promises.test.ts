import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { compileRules, RunError } from "../../src/rules/index.js";

const TEXT = `(literalize job n) (literalize done n id price tax said)
  (p work (job ^n <n>) -->
    (write before)
    (bind <id> (genatom))
    (remove 1)
    (make done ^n <n> ^id <id> ^said (accept) ^price (price <n> (genatom)) ^tax (compute (tax <n>) + 1))
    (call log <id>)
    (write after))`;

/** `later` makes the functions' results wait. */
async function outcome(jobs, later, rules) {
  const calls = [];
  const noting =
    (name, result) =>
    (...values) => {
      calls.push([name, ...values]);
      return later(result(...values));
    };
  const session = rules.session({
    input: Array.from({ length: jobs }, (_, at) => `word${at}`).join(" "),
    functions: {
      price: noting("price", (n) => n * 10),
      tax: noting("tax", (n) => n / 4),
      log: noting("log", () => undefined),
    },
  });
  for (let n = 1; n <= jobs; n++) session.make("job", { n });
  return { run: await session.runAsync(), calls, elements: session.elements() };
}

const rules = await compileRules(TEXT);

// After a thousand firings a rule runs as generated code.
test.each([3, 1500])(
  "promises give what plain results give, each call made once, in %i firings",
  async (jobs) => {
    const plain = await outcome(jobs, (value) => value, rules);
    expect(plain.calls.length).toBe(3 * jobs);
    expect(plain.elements[0].attributes).toEqual({
      n: jobs,
      id: "G:1",
      price: 10 * jobs,
      tax: jobs / 4 + 1,
      said: "word0",
    });
    expect(await outcome(jobs, async (value) => value, rules)).toEqual(plain);
  },
);

test("runs that wait at the same time do not mix", async () => {
  const sizes = Array.from({ length: 20 }, (_, at) => 1 + (at % 4));
  const together = await Promise.all(
    sizes.map((jobs) => outcome(jobs, (value) => sleep(jobs, value), rules)),
  );
  for (const [at, jobs] of sizes.entries()) {
    expect(together[at]).toEqual(await outcome(jobs, (value) => value, rules));
  }
});

function sessionWith(price) {
  const session = rules.session({ functions: { price, tax: () => 0, log: () => {} } });
  session.make("job", { n: 1 });
  return session;
}

test("a rejection names its rule and keeps its cause, and run cannot wait", async () => {
  const cause = new Error("no such item");
  const error = await sessionWith(() => Promise.reject(cause))
    .runAsync()
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(RunError);
  expect(error).toMatchObject({ rule: "work", cause, output: "before " });
  expect(() => sessionWith(() => Promise.reject(cause)).run()).toThrow("only runAsync can wait");
});

test("a halt before a promise still ends the run, and promises that resolve at once let timers run", async () => {
  const functions = { next: async (n) => n + 1 };
  const loop = "(literalize n v) (make n ^v 0) (p r (n ^v <v>) --> @ (modify 1 ^v (next <v>)))";
  const halting = (await compileRules(loop.replace("@", "(halt)"), { functions })).session();
  expect(await halting.runAsync()).toMatchObject({ ending: "halt", firings: 1 });
  const endless = (await compileRules(loop.replace("@", ""), { functions })).session();
  expect((await endless.runAsync({ signal: AbortSignal.timeout(5) })).ending).toBe("aborted");
});

test("a function may change its own session, and run another of the same rules", async () => {
  const session = sessionWith(async (n) => {
    if (n === 1) session.make("job", { n: 2 });
    return sessionWith(() => 5).run().firings;
  });
  expect((await session.runAsync()).firings).toBe(2);
  expect(
    session.elements("done").map(({ attributes }) => [attributes.n, attributes.price]),
  ).toEqual([
    [1, 1],
    [2, 1],
  ]);
});

test("an abort does not wait for the promise: it takes that firing back, and the next run fires it anew", async () => {
  const session = sessionWith(() => new Promise(() => {}));
  const [job] = session.elements();
  const running = session.runAsync({ signal: AbortSignal.timeout(5) });
  expect(() => session.run()).toThrow("is running");
  const later = session.make("done", { n: 0 });
  expect(await running).toMatchObject({ ending: "aborted", firings: 0 });
  expect(session.elements()).toEqual([job, session.get(later)]);
  expect(session.why("work")).toMatchObject({ state: "waiting", firings: 0 });
  const functions = { price: async () => 7, tax: () => 0, log: () => {} };
  const restored = rules.restore(session.save(), { functions });
  expect(await restored.runAsync()).toMatchObject({ ending: "idle", firings: 1 });
  expect(restored.elements("done")[1].attributes.price).toBe(7);
});

const WORK = await compileRules(
  "(literalize job state v) (p go (job ^state new) --> (modify 1 ^state done ^v (f)))",
);

test.each([
  ["modify", [{ state: "cancelled", v: 1 }]],
  ["remove", []],
])("a %s from outside comes after the firing that is under way", async (method, expected) => {
  for (const waits of [true, false]) {
    const change = () => session[method](job, { state: "cancelled" });
    const f = () =>
      waits
        ? sleep(1)
            .then(change)
            .then(() => 1)
        : [change(), 1][1];
    const session = WORK.session({ functions: { f } });
    const job = session.make("job", { state: "new" });
    await session.runAsync({ maxCycles: 5 });
    expect(session.elements().map(({ attributes }) => attributes)).toEqual(expected);
  }
});

test("a firing that failed is not tried again, until one of its elements is modified", async () => {
  const answers = [() => Promise.reject(new Error("busy")), async () => 1];
  const session = WORK.session({ functions: { f: () => answers.shift()() } });
  const job = session.make("job", { state: "new" });
  const { matched } = await session.runAsync().catch((error) => error);
  expect([matched, (await session.runAsync()).firings]).toEqual([[job.id], 0]);
  session.modify(matched[0], {});
  await session.runAsync();
  expect(job.attributes).toEqual({ state: "done", v: 1 });
});
