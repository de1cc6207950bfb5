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

test("an abort does not wait for the promise, and the next run ends that firing", async () => {
  let answer = (_price) => {};
  const session = sessionWith(
    () =>
      new Promise((resolve) => {
        answer = resolve;
      }),
  );
  const running = session.runAsync({ signal: AbortSignal.timeout(5) });
  expect(() => session.run()).toThrow("is running");
  expect(await running).toMatchObject({ ending: "aborted", output: "before " });
  expect(() => session.save()).toThrow("still waits for its promise");
  expect(sessionWith(() => 1).run().firings).toBe(1);
  answer(7);
  expect(await session.runAsync()).toMatchObject({ ending: "idle", output: "after " });
  expect(session.elements("done")[0].attributes.price).toBe(7);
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
