import { describe, expect, test } from "vitest";
import { loadMachine } from "../../../src/machines/load.js";
import { messageSeconds } from "../../../src/machines/message-times.js";
import { latencyOf } from "../../../src/machines/shared-memory/layout.js";
import { play } from "../../../src/machines/shared-memory/scripts.js";
import { simulate } from "../../../src/machines/simulation.js";
import { Random } from "../../../src/support/random.js";
import { bare, micro } from "../support.js";
import { layoutOf, NAMES } from "./support.js";

/** Accesses with no computing between them. */
function burst(layout, reads, writes = 0, more = {}) {
  return { seconds: latencyOf(layout, { reads, writes }), reads, writes, ...more };
}
const idle = (microseconds) => ({ seconds: microseconds * 1e-6, reads: 0, writes: 0 });
const endsOf = (layout, scripts) => play(layout, scripts).map(micro);

describe("ACE", () => {
  const layout = layoutOf("ace");

  test("reads queue at the bank, and return over the bus", () => {
    expect(endsOf(layout, Array(3).fill([burst(layout, 1)])).sort()).toEqual([1.2, 2.2, 3.2]);
  });

  test("a PE works on until its three write buffers are full", () => {
    const ends = [3, 4, 5].map((writes) => endsOf(layout, [[burst(layout, 0, writes)]])[0]);
    expect(ends).toEqual([0, 1.2, 2.2]);
  });

  test("an operation's price has its accesses in it", () => {
    // 40 instructions, and two words in four accesses of 1 + 1 + 0.2 µs.
    expect(micro(loadMachine("ace").seconds.comparison)).toBe(16 + 4 * 2.2);
  });

  test("a message is written, queued under the lock and read", () => {
    const machine = bare("ace", { "access.bits": 32, "access.setup": 0, "lock.reads": 0 });
    // Twelve writes and then three pass the bus and the bank in a pipeline. Reads do not overlap.
    expect(micro(messageSeconds(machine, 10))).toBe(micro((12.2 + 3.2 + 12 * 1.2) * 1e-6));
  });
});

describe("PPS-1", () => {
  const layout = layoutOf("pps1");

  test.each([
    [1000, 0],
    [0, 1000],
  ])("a path moves 3.03 MB/s, in %i reads and %i writes", (reads, writes) => {
    const [end] = endsOf(layout, [[burst(layout, reads, writes)]]);
    expect((1000 * loadMachine("pps1").numbers["access.bits"].value) / 8 / end).toBeCloseTo(
      3.03,
      2,
    );
  });

  test("two accesses at once meet only if they go to the same bank, one time in four", () => {
    const steps = function* (times) {
      for (let round = 0; round < 2000; round++) {
        yield burst(layout, 0, 1);
        yield (resume) => {
          times.push(resume);
          if (times.length === 2) for (const go of times.splice(0)) go();
        };
      }
    };
    const waiting = [];
    const [end] = endsOf(layout, [steps(waiting), steps(waiting)]);
    expect(end / 2000 / 0.66).toBeCloseTo(1.25, 1);
  });

  test("one bank serialises", () => {
    const scripts = Array(4).fill([burst(layout, 100, 0, { isHotSpot: true })]);
    expect(Math.max(...endsOf(layout, scripts))).toBeCloseTo(400 * 0.44 + 0.22, 6);
  });

  test("waiters that spin take the bank from the lock's holder", () => {
    const run = (spin) =>
      simulate(loadMachine("pps1", { "lock.spin": spin, banks: 1 }), 16, (port) => port.barrier());
    const [silent, spinning] = [run(0), run(2)];
    expect(spinning.elapsed).toBeGreaterThan(1.3 * silent.elapsed);
    expect(spinning.counters["memory.reads"]).toBeGreaterThan(2 * silent.counters["memory.reads"]);
  });
});

describe("the multi-read memory", () => {
  const layout = layoutOf("multi-read");

  test("reads never meet", () => {
    expect(endsOf(layout, Array(16).fill([burst(layout, 10)]))).toEqual(Array(16).fill(8));
  });

  test("a write holds up both kinds of access", () => {
    const scripts = [
      [burst(layout, 0, 1)],
      [idle(0.1), burst(layout, 1)],
      [idle(0.2), burst(layout, 0, 1)],
    ];
    expect(endsOf(layout, scripts)).toEqual([0.8, 1.6, 1.6]);
  });
});

describe("PIE-II", () => {
  const layout = layoutOf("pie2");

  test("the bus moves 20 MB/s at most, which is 1.67 M list nodes", () => {
    const end = Math.max(...endsOf(layout, Array(16).fill([burst(layout, 100)])));
    expect((1600 * 3 * 4) / end).toBeCloseTo(20, 6);
    expect(1600 / end).toBeCloseTo(1.67, 2);
  });

  test("a fetch goes before packets that came earlier", () => {
    const packet = [burst(layout, 0, 1, { isFenced: true })];
    const scripts = [packet, [idle(0.1), ...packet], [idle(0.2), burst(layout, 1)]];
    expect(endsOf(layout, scripts)).toEqual([0.6, 1.8, 1.2]);
  });

  const fetching = (lists, waitsBetween = false) =>
    simulate(loadMachine("pie2"), 1, function* (port) {
      for (const [id, records] of lists) {
        port.work("match", "comparison", records, {
          sharedReads: records,
          lists: [{ id, records }],
        });
        if (waitsBetween) yield* port.poll();
      }
    });
  const fetches = (...asked) => fetching(...asked).counters["memory.reads"];

  test("a repeated fetch costs no bus time", () => {
    const twice = Array(2).fill([1, 100]);
    expect(fetches(twice)).toBe(100);
    expect(micro(fetching(twice).elapsed)).toBeCloseTo(200 * 40.2 + 100 * 0.6, 6);
  });

  test("the cache holds 128 nodes, until the PE waits", () => {
    expect(fetches(Array(2).fill([1, 200]))).toBe(400 - 128);
    expect(fetches([1, 2].map((id) => [id, 50]))).toBe(100);
    expect(fetches(Array(2).fill([1, 100]), true)).toBe(200);
  });
});

describe.each(NAMES)("skipping ahead on %s", (name) => {
  /** Rounds of unequal work, from light to choking, with barriers between. */
  const timeOf = (sample, pes, instructions) =>
    simulate(
      loadMachine(name, { "access.sample": sample, "instructions.token": instructions }),
      pes,
      function* (port) {
        const random = new Random(port.rank);
        for (let round = 0; round < 4; round++) {
          port.work("match", "token", 50 + random.below(16_000 / pes));
          port.work("match", "comparison", random.below(4000 / pes));
          yield* port.barrier();
        }
      },
    ).elapsed;

  test.each([
    [3, 80],
    [3, 2],
    [16, 80],
    [16, 2],
  ])("is as good as playing every access, on %i PEs with %i instructions a token", (...setting) => {
    const [sampled, whole] = [32, 1e15].map((sample) => timeOf(sample, ...setting));
    expect(sampled).not.toBe(whole);
    expect(Math.abs(sampled / whole - 1)).toBeLessThan(0.03);
  });

  test("gets through any count", () => {
    const machine = loadMachine(name);
    const { elapsed } = simulate(machine, 1, function* (port) {
      port.work("match", "comparison", 1e100);
      yield* port.barrier();
    });
    expect(elapsed / 1e100).toBeCloseTo(machine.seconds.comparison, 12);
  });
});

test("a shape's counts are checked", () => {
  const program = function* (port) {
    port.work("compute", "load", 1, { sharedReads: -1 });
    yield* port.barrier();
  };
  expect(() => simulate(loadMachine("ace"), 1, program)).toThrow(
    "-1 is not a count of shared reads",
  );
});

test.each([
  ["ace", { banks: 0 }, "banks must be at least 1"],
  ["ace", { "bank.read": 0 }, "bank.read must be at least"],
  ["pps1", { banks: 2.5 }, "banks must be a whole number"],
  ["multi-read", { "write.buses": 65 }, "write.buses must be at most 64"],
  ["pie2", { banks: 2 }, "has no number banks"],
])("%s refuses %j", (name, set, message) => {
  expect(() => loadMachine(name, set)).toThrow(message);
});
