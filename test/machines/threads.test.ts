import { describe, expect, onTestFinished, test } from "vitest";
import { loadMachine } from "../../src/machines/load.js";
import { JobPool } from "../../src/machines/pool.js";
import { simulate } from "../../src/machines/simulation.js";
import { advanceToEnd, advanceToPause, startThreads } from "../../src/machines/threads.js";
import { InputError, UsageError } from "../../src/support/errors.js";
import { echo, misbehave, reductions, storm } from "./programs.js";

const module = new URL("./programs.js", import.meta.url).href;
const leaders = { echo, misbehave, reductions, storm };

async function start(size, name, input, options = {}) {
  const run = await startThreads({
    size,
    worker: { module, export: name, input },
    leader: (port) => leaders[name](port, input),
    ...options,
  });
  onTestFinished(() => run.close());
  return run;
}

async function results(size, name, input) {
  const run = await start(size, name, input);
  await advanceToEnd(run);
  return [run.result, ...(await run.workerResults())];
}

describe("threads", () => {
  test.each([1, 2, 4])(
    "%i deliver messages longer than a ring whole and in order",
    async (size) => {
      const input = { seed: size, count: 300, longest: 150_000 };
      expect(await results(size, "storm", input)).toEqual(Array(size).fill(0));
    },
  );

  test("reduce to the very same numbers as a simulation", async () => {
    const simulated = simulate(loadMachine("pie64"), 3, reductions).results;
    expect(await results(3, "reductions")).toEqual(simulated);
  });

  test("let the caller in at each pause, and pick messages by tag", async () => {
    const shared = { question: 0, answer: 0 };
    function* leader(port) {
      for (yield* port.pause(); shared.question > 0; yield* port.pause()) {
        port.send(1, Int32Array.of(-1), 1);
        port.send(1, Int32Array.of(shared.question), 2);
        shared.answer = (yield* port.receive(1, 2)).data[0];
        yield* port.receive(1, 1);
      }
      port.send(1, new Int32Array(0));
      return "over";
    }
    const run = await start(2, "echo", undefined, { leader });
    await advanceToPause(run);
    for (shared.question = 20_000; shared.question > 0; shared.question--) {
      await advanceToPause(run);
      if (shared.answer !== shared.question) break;
    }
    expect(shared).toEqual({ question: 0, answer: 1 });
    expect(await advanceToPause(run)).toBe("done");
    expect(run.result).toBe("over");
  });

  test("end although a long message is never read", async () => {
    const leader = function* (port) {
      port.send(1, new Float64Array(500_000));
      return yield* port.poll();
    };
    const run = await start(2, "misbehave", "return", { leader });
    await advanceToEnd(run);
    expect(run.advance()).toBe("done");
  });

  test.each([
    ["throw", "Thread 1 failed: broken"],
    ["exit", "Thread 1 failed: it exited with code 3."],
    ["hoard", "Thread 1 failed: it ran out of memory."],
    ["pause", "only rank 0 may pause"],
    ["return", "thread 1 has ended"],
  ])("end with an error when a worker does a %s", async (how, message) => {
    const run = await start(3, "misbehave", how, { heapMegabytes: 32 });
    await expect(advanceToEnd(run)).rejects.toThrow(message);
    expect(() => run.advance()).toThrow(message);
  });

  test("pass on a worker's InputError, even if the event loop gets no turn", async () => {
    const run = await start(2, "misbehave", "input");
    const spin = () => {
      while (run.advance() !== "done");
    };
    expect(spin).toThrow(InputError);
    expect(spin).toThrow(/^a\.ops:3: too many tokens\.$/);
  });

  test("see a lost worker while the leader only polls", async () => {
    const leader = function* (port) {
      while (!(yield* port.poll()));
    };
    const run = await start(2, "misbehave", "hoard", { leader, heapMegabytes: 32 });
    await expect(advanceToEnd(run)).rejects.toThrow("out of memory");
  });

  test("can be aborted and closed in the middle of a computation", async () => {
    const run = await start(2, "misbehave", "loop");
    await expect(advanceToEnd(run, AbortSignal.timeout(100))).rejects.toThrow(/timeout/);
    await run.close();
    expect(run.advance()).toBe("done");
  });

  test("fail to start on a bad request", async () => {
    await expect(start(2, "absent")).rejects.toThrow("exports no absent");
    await expect(start(2, "echo", () => 1)).rejects.toThrow("could not be cloned");
    await expect(start(65, "echo")).rejects.toThrow(UsageError);
  });

  test("account for each thread's time", async () => {
    function* leader(port) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30);
      port.work("act", "action", 1);
      port.send(1, Int32Array.of(1));
      yield* port.receive();
      port.send(1, new Int32Array(0));
    }
    const run = await start(2, "echo", undefined, { leader, timeline: true });
    await advanceToEnd(run);
    const { elapsed, pes, timeline } = run.report();
    expect(pes[0].act).toBeGreaterThan(0.025);
    expect(pes[1].match).toBeGreaterThan(0);
    expect(pes[1].act).toBe(0);
    for (const [rank, spent] of pes.entries()) {
      expect(Object.values(spent).reduce((a, b) => a + b)).toBeCloseTo(elapsed, 2);
      expect(timeline.tracks[rank].at(-1)).toBeCloseTo(elapsed, 2);
    }
  });
});

describe("the job pool", () => {
  function open() {
    const pool = new JobPool(2);
    onTestFinished(() => pool.close());
    return (name, input, signal) => pool.run({ module, export: name, input }, signal);
  }

  test("runs jobs side by side", async () => {
    const run = open();
    const counter = new Int32Array(new SharedArrayBuffer(4));
    const both = [run("rendezvous", counter), run("rendezvous", counter)];
    expect(await Promise.all(both)).toEqual([2, 2]);
  });

  test("reports failures and aborts, and goes on", async () => {
    const run = open();
    await expect(run("job", "input")).rejects.toThrow(InputError);
    await expect(run("job", "exit")).rejects.toThrow("exited with code: 3");
    await expect(run("job", "loop", AbortSignal.timeout(200))).rejects.toThrow(/timeout/);
    expect(await Promise.all([1, 2, 3].map((n) => run("job", n)))).toEqual([2, 4, 6]);
  });
});
