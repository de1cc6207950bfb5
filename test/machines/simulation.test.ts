import { describe, expect, test } from "vitest";
import { BUNDLED_MACHINES, loadMachine } from "../../src/machines/load.js";
import { extrapolations } from "../../src/machines/machine.js";
import { Simulation, simulate } from "../../src/machines/simulation.js";
import { formatTraceEvents, MAX_SPANS } from "../../src/machines/timeline.js";
import { UsageError } from "../../src/support/errors.js";
import { reductions, storm } from "./programs.js";
import { bare, micro, microseconds } from "./support.js";

const sum = (spent) => Object.values(spent).reduce((a, b) => a + b);

describe.each(BUNDLED_MACHINES)("%s", (name) => {
  const machine = loadMachine(name);
  const runStorm = (pes) =>
    simulate(machine, pes, (port) => storm(port, { seed: pes, count: 40, longest: 300 }), {
      timeline: true,
    });

  test.each([1, 2, 7, 12])("delivers in order on %i PEs, and their times add up", (count) => {
    const { results, pes, elapsed, timeline } = runStorm(count);
    expect(results).toEqual(Array(count).fill(0));
    for (const spent of pes) expect(sum(spent) / elapsed).toBeCloseTo(1, 9);
    for (const spans of timeline.tracks) {
      const starts = spans.filter((_, at) => at % 3 === 1);
      const ends = spans.filter((_, at) => at % 3 === 2);
      expect(starts).toEqual([0, ...ends.slice(0, -1)]);
    }
  });

  test("gives the same times for the same input", () => {
    expect(runStorm(6)).toEqual(runStorm(6));
  });

  test("charges one PE for its work alone, so its speed-up is 1", () => {
    const { elapsed, messages } = simulate(machine, 1, function* (port) {
      port.work("match", "comparison", 1000);
      port.broadcast(new Int32Array(50));
      port.send(0, new Int32Array(50));
      yield* port.receive();
      yield* port.poll();
      yield* reductions(port);
    });
    expect([elapsed, messages]).toEqual([1000 * machine.seconds.comparison, 0]);
  });

  test("reduces", () => {
    const expected = [
      [15, -10, 0.1 + 0.2 + 0.1 * 3 + 0.4 + 0.5],
      [1, -4, 0.1],
      [5, -0, 0.5],
    ];
    expect(simulate(machine, 5, reductions).results).toEqual(Array(5).fill(expected));
  });

  test("lets nobody through a barrier before the last has come", () => {
    let come = 0;
    const { results } = simulate(machine, 9, function* (port) {
      for (let count = 0; count < port.rank; count++) {
        port.work("compute", "integer", 1e6);
        yield* port.poll();
      }
      come++;
      yield* port.barrier();
      return come;
    });
    expect(results).toEqual(Array(9).fill(9));
  });

  test("ends a loop of polls", () => {
    const { results } = simulate(machine, 2, function* (port) {
      port.work("compute", "integer", port.rank * 500);
      if (port.rank === 1) return port.send(0, Int32Array.of(1));
      let polls = 1;
      while (!(yield* port.poll())) polls++;
      return polls;
    });
    expect(results[0] > 1).toBe(!machine.lockStep);
  });

  test("reports a deadlock", () => {
    const program = (port) => (port.rank === 0 ? port.receive(1, 7) : port.barrier());
    expect(() => simulate(machine, 2, program)).toThrow(
      `Deadlock on ${name}: PE 0 waits for a message with tag 7 from PE 1; PE 1 waits at a barrier`,
    );
  });

  test("pauses for a host at no cost, and can report there", () => {
    const host = { question: 0, answers: [] };
    const program = (pauses) =>
      function* (port) {
        for (let round = 0; round < 3; round++) {
          if (port.rank === round) {
            port.work("act", "action", 1);
            if (pauses) yield* port.pause();
            port.broadcast(Int32Array.of(host.question));
          } else host.answers.push((yield* port.receive(round)).data[0]);
          port.work("match", "test", 50);
        }
      };
    const simulation = new Simulation(machine, 3, program(true));
    while (simulation.advance() === "paused") {
      const { pes, elapsed } = simulation.report();
      for (const spent of pes) expect(sum(spent) / elapsed).toBeCloseTo(1, 9);
      host.question += 10;
    }
    expect(host.answers.toSorted()).toEqual([10, 10, 20, 20, 30, 30]);
    expect(simulation.report().elapsed).toBeCloseTo(
      simulate(machine, 3, program(false)).elapsed,
      12,
    );
  });
});

const presto = bare("presto");

test("the code after a poll runs in the order of simulated time", () => {
  const order = [];
  simulate(presto, 3, function* (port) {
    for (let round = 0; round < 2; round++) {
      port.work("compute", "integer", [7, 2, 3][port.rank] * 100);
      yield* port.poll();
      order.push(port.rank);
    }
  });
  expect(order).toEqual([1, 2, 1, 2, 0, 0]);
});

function* handOver(port) {
  if (port.rank === 1) yield* port.receive();
  port.work(port.rank === 0 ? "act" : "match", "integer", 100);
  if (port.rank === 0) port.send(1, new Int32Array(10));
}

test("a wait is idle until the message is sent, and communication after", () => {
  const { elapsed, pes, total } = simulate(presto, 2, handOver);
  expect(micro(elapsed)).toBe(206);
  expect(microseconds(pes[1])).toEqual({ idle: 100, communicating: 6, match: 100 });
  expect(microseconds(total)).toEqual({ act: 100, idle: 206, communicating: 6, match: 100 });
});

test("a timeline is written as trace events in microseconds", () => {
  const { timeline } = simulate(presto, 2, handOver, { timeline: true });
  const { traceEvents } = JSON.parse(formatTraceEvents([timeline]));
  const names = traceEvents.filter(({ ph }) => ph === "M").map(({ args }) => args.name);
  const spans = traceEvents.filter(({ ph }) => ph === "X");
  expect(names).toEqual(["presto, 2 PEs, simulated", "PE 0", "PE 1"]);
  expect(spans.map(({ name, tid, ts, dur }) => [name, tid - spans[0].tid, ts, dur])).toEqual([
    ["act", 0, 0, 100],
    ["idle", 1, 0, 100],
    ["communicating", 1, 100, 6],
    ["match", 1, 106, 100],
  ]);
});

test("a timeline stops growing when it is full, and the clock goes on", () => {
  function* program(port) {
    for (let round = 0; round < MAX_SPANS + 10; round++) {
      port.work(round % 2 ? "match" : "act", "integer", 1);
      yield* port.poll();
    }
  }
  const { timeline, elapsed } = simulate(presto, 1, program, { timeline: true });
  expect([timeline.truncated, timeline.tracks[0].length]).toEqual([true, MAX_SPANS * 3]);
  expect(elapsed * 1e6).toBeCloseTo(MAX_SPANS + 10, 3);
});

test("a processor's mistakes are errors", () => {
  const run = (mistake) => () =>
    simulate(presto, 2, function* (port) {
      yield* mistake(port) ?? [];
    });
  expect(run((port) => port.send(2, new Int32Array(1)))).toThrow("no PE 2 among 2");
  expect(run((port) => port.broadcast(new Int32Array(1), -2))).toThrow("not a message tag");
  expect(run((port) => port.work("match", "test", Number.NaN))).toThrow("NaN is not a count");
  expect(run((port) => port.reduce("sum", new Float64Array(port.rank)))).toThrow("equally many");
  expect(() => simulate(presto, 5000, handOver)).toThrow(UsageError);
});

test("going beyond the real machine is an extrapolation", () => {
  expect(extrapolations(presto, 10, 4 * 2 ** 20)).toEqual([]);
  expect(extrapolations(presto, 11, 5 * 2 ** 20)).toEqual([
    "presto has only 10 PEs",
    "a PE needs 5 MB and has 4 MB",
  ]);
});
