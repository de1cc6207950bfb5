// Every time here is worked out by hand, in microseconds.
import { describe, expect, test } from "vitest";
import { loadMachine } from "../../src/machines/load.js";
import { broadcastSeconds, messageSeconds, stepSeconds } from "../../src/machines/message-times.js";
import { simulate } from "../../src/machines/simulation.js";
import { arrivals, bare, micro, microseconds } from "./support.js";

const elapsed = (machine, pes, program) => micro(simulate(machine, pes, program).elapsed);
const barrier = (port) => port.barrier();
const reduce = (how) => (port) => port.reduce(how, Float64Array.of(port.rank));

describe("Presto's bus", () => {
  // A transfer of 10 words takes 2 + 10 × 0.4 = 6.
  const bus = bare("presto");

  test("a lone message takes its set-up, its transfer and its interrupt", () => {
    // At 4 MIPS: 50 instructions, 6 on the bus, 100 + 10 instructions.
    expect(micro(messageSeconds(loadMachine("presto"), 10))).toBe(12.5 + 6 + 27.5);
    expect(micro(messageSeconds(bus, 2.5))).toBe(3);
    expect(micro(stepSeconds(bus))).toBe(0.4);
  });

  test("two senders take turns", () => {
    expect(
      arrivals(bus, 4, [
        [3, 0, 10],
        [1, 2, 10],
      ]),
    ).toEqual([12, 6]);
  });

  test("the daisy chain favours the lowest PE, not the one that asked first", () => {
    const order = [];
    simulate(bus, 4, function* (port) {
      port.work("compute", "integer", 3 - port.rank);
      if (port.rank > 0) port.send(0, new Int32Array(10));
      else while (order.length < 3) order.push((yield* port.receive()).from);
    });
    expect(order).toEqual([3, 1, 2]);
  });

  test("a broadcast costs one transfer", () => {
    expect([2, 10].map((pes) => micro(broadcastSeconds(bus, 10, pes)))).toEqual([6, 6]);
  });

  test("a sender waits until the receiver has emptied its buffer", () => {
    const slow = bare("presto", { "receive.message": 20 });
    expect(
      arrivals(slow, 3, [
        [0, 1, 10],
        [0, 1, 10],
      ]),
    ).toEqual([52, 52]);
    expect(
      arrivals(slow, 3, [
        [0, 1, 10],
        [0, 2, 10],
      ]),
    ).toEqual([26, 32]);
  });

  test("DMA leaves the sender free, and interrupts a busy receiver", () => {
    const { pes } = simulate(bare("presto", { "receive.message": 20 }), 2, function* (port) {
      if (port.rank === 0) port.send(1, new Int32Array(10));
      port.work("match", "integer", 100);
      if (port.rank === 1) yield* port.receive();
    });
    expect(pes.map(microseconds)).toEqual([
      { match: 100, idle: 20 },
      { match: 100, communicating: 20 },
    ]);
  });

  test("a barrier is a one-word broadcast from each PE, then one interrupt", () => {
    expect(elapsed(bare("presto", { "receive.message": 20 }), 10, barrier)).toBe(24 + 20);
  });

  test("steps are the values carried, a broadcast's once", () => {
    const report = simulate(bus, 4, function* (port) {
      port.broadcast(new Float64Array(5));
      port.send(port.rank, new Float64Array(100));
      for (let count = 0; count < 4; count++) yield* port.receive();
    });
    expect(report).toMatchObject({ messages: 4, values: 20, steps: 20 });
  });
});

describe("PIE64's omega networks", () => {
  const omega = bare("pie64");
  const single = bare("pie64", { "omega.networks": 1 });

  test("a lone message of n words takes 27 + n clocks", () => {
    expect([1, 13, 100].map((n) => micro(messageSeconds(omega, n, 37)))).toEqual([2.8, 4, 12.7]);
  });

  test.each([
    [2, 1],
    [3, 2],
    [4, 2],
    [5, 3],
    [10, 4],
    [33, 6],
    [64, 6],
  ])("a broadcast to %i PEs takes %i rounds", (pes, rounds) =>
    expect(micro(broadcastSeconds(omega, 13, pes))).toBe(rounds * 4),
  );

  // PEs 0, 16, 32 and 48 enter one first-stage switch, and PEs 0 to 15 lie behind one of its exits.
  test("paths that share a link queue, for the 25 + n clocks that it is held", () => {
    expect(
      arrivals(single, 64, [
        [0, 1, 13],
        [16, 9, 13],
      ]),
    ).toEqual([4, 7.8]);
  });

  test("disjoint paths do not", () => {
    expect(
      arrivals(single, 64, [
        [0, 1, 13],
        [16, 25, 13],
      ]),
    ).toEqual([4, 4]);
    const shift = Array.from({ length: 64 }, (_, from) => [from, (from + 5) % 64, 13]);
    expect(arrivals(single, 64, shift)).toEqual(Array(64).fill(4));
  });

  test("the second network is a way round for one more", () => {
    expect(
      arrivals(omega, 64, [
        [0, 1, 13],
        [16, 9, 13],
        [32, 5, 13],
      ]),
    ).toEqual([4, 4, 7.8]);
  });

  test("a reduction goes up a tree and down again", () => {
    // Six messages of two words, and three additions on the way up.
    const machine = bare("pie64", { "rate.floatAdd": 1e6 });
    expect(elapsed(machine, 8, reduce("sum"))).toBe(micro(6 * 2.9e-6 + 3e-6));
  });
});

describe("SNAP's clusters", () => {
  // 25 words take 2 in a cluster's memory, 2 + 8 over a hop, and 2 + 4 on the controller's bus.
  const snap = bare("snap");

  test.each([
    [4, 0],
    [5, 1],
    [14, 1],
    [18, 1],
    [23, 2],
    [143, 3],
  ])("from PE 0 to PE %i there are %i hops", (to, hops) =>
    expect(micro(messageSeconds(snap, 25, to))).toBe(hops * 10 + 2),
  );

  test("a cluster's PEs share its memory and its links, and other clusters do not", () => {
    expect(
      arrivals(snap, 144, [
        [0, 1, 25],
        [2, 3, 25],
        [5, 6, 25],
      ]),
    ).toEqual([2, 4, 2]);
    expect(
      arrivals(snap, 144, [
        [0, 5, 25],
        [1, 9, 25],
        [2, 18, 25],
      ]),
    ).toEqual([12, 22, 12]);
  });

  test("a broadcast takes the controller's bus once it leaves the cluster", () => {
    expect([5, 6, 144].map((pes) => micro(broadcastSeconds(snap, 25, pes)))).toEqual([2, 6, 6]);
  });

  test("communication.scale stretches the network and the CPUs' part alike", () => {
    const time = (scale) =>
      messageSeconds(loadMachine("snap", { "communication.scale": scale }), 9, 99);
    expect(time(3) / time(1)).toBeCloseTo(3, 9);
  });
});

describe("the torus", () => {
  const torus = bare("torus", { "torus.step": 1 });

  test("a message goes hop by hop, the shorter way round", () => {
    const time = (to) => arrivals(torus, 24, [[0, to, 5]], { shape: { rows: 3, columns: 8 } })[0];
    expect([1, 7, 8, 16, 4, 21].map(time)).toEqual([5, 5, 5, 5, 20, 20]);
  });

  test("a PE passes on one value at a time", () => {
    expect(
      arrivals(torus, 64, [
        [0, 2, 5],
        [1, 9, 8],
      ]),
    ).toEqual([13, 8]);
  });

  test.each([
    [8, 8, 224],
    [4, 16, 288],
  ])("ring shifts on %i × %i take %i steps", (rows, columns, steps) => {
    // Eq. 4.44 for N = 512: forward and backward, pieces of 8 go round a column and round a row.
    function* program(port) {
      const column = port.rank % columns;
      const rings = [
        [rows, (port.rank + columns) % 64, 0],
        [columns, port.rank - column + ((column + 1) % columns), 1],
      ];
      for (const [length, next, tag] of [...rings, ...rings]) {
        for (let shift = 1; shift < length; shift++) {
          port.send(next, new Float64Array(8), tag);
          yield* port.receive(-1, tag);
        }
      }
    }
    const report = simulate(torus, 64, program, { shape: { rows, columns } });
    expect([report.steps, micro(report.elapsed)]).toEqual([steps, steps]);
  });
});

describe("SM-1", () => {
  const sm1 = loadMachine("sm1");
  const quick = loadMachine("sm1", { "rate.integer": 1e6, "rate.load": 5e5 });

  test("a step costs its slowest PE, summed over the branches taken", () => {
    const { pes } = simulate(quick, 3, function* (port) {
      port.work("match", "integer", [10, 30, 0][port.rank]);
      yield* port.pause();
      port.work("match", "integer", [25, 0, 0][port.rank]);
      if (port.rank === 2) port.work("match", "load", 4);
      if (port.rank === 1) port.work("act", "integer", 2);
    });
    expect(pes.map(microseconds)).toEqual([
      { match: 35, idle: 10 },
      { match: 30, act: 2, idle: 13 },
      { match: 8, idle: 37 },
    ]);
  });

  test("no PE runs ahead into the next step", () => {
    function* program(port) {
      port.work("match", "integer", port.rank * 10);
      yield* port.poll();
      port.work("match", "integer", 10 - port.rank * 10);
    }
    expect(elapsed(quick, 2, program)).toBe(20);
  });

  test("a shift moves all its words at once, 32 bit times a hop", () => {
    const shift = (by) => Array.from({ length: 1024 }, (_, from) => [from, (from + by) % 1024, 10]);
    expect(arrivals(sm1, 1024, shift(32))[0]).toBe(32);
    expect(arrivals(sm1, 1024, shift(96))[0]).toBe(96);
    expect(arrivals(sm1, 1024, [...shift(32), ...shift(992)])[0]).toBe(64);
  });

  test("the front end carries broadcasts, and a lone word that has far to go", () => {
    expect(broadcastSeconds(sm1, 10, 1024)).toBeCloseTo(10 / 330e3 + 10 / 1400e3, 12);
    expect(messageSeconds(sm1, 1, 528)).toBeCloseTo(1 / 330e3 + 1 / 380e3, 12);
  });

  test("a maximum takes 64 bit times on the OR bus, and a sum crosses the mesh", () => {
    expect([2, 1024].map((pes) => elapsed(sm1, pes, reduce("max")))).toEqual([6.4, 6.4]);
    expect(elapsed(sm1, 1024, reduce("sum"))).toBe(micro(62 * 6.4e-6 + 10 / 63e3));
  });
});

test("a switch lets pairs talk at once, but queues those who share a receiver", () => {
  // 80 words and a header of 20 take 10 on each of two links, and the switch 5.
  const ethernet = bare("ethernet", { "link.word": 0.1 });
  expect(
    arrivals(ethernet, 4, [
      [0, 1, 80],
      [2, 3, 80],
    ]),
  ).toEqual([25, 25]);
  expect(
    arrivals(ethernet, 4, [
      [0, 1, 80],
      [2, 1, 80],
    ]),
  ).toEqual([35, 35]);
});
