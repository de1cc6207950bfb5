import { expect, test } from "vitest";
import { busSeconds } from "../../src/machines/interconnects/bus.js";
import { loadMachine } from "../../src/machines/load.js";
import { simulate } from "../../src/machines/simulation.js";
import { prepareProgram } from "../../src/ops5/program.js";
import { TRAFFIC_TAGS } from "../../src/rete/parallel/presto-cycle.js";
import { runSequentially } from "../../src/study/rules/sequential-run.js";
import { simulateRun } from "../../src/study/rules/simulated-run.js";
import { micro } from "../machines/support.js";

// An instruction takes 1 µs, and so does a ranking.
const PRESTO = loadMachine("presto", { mips: 1, "instructions.ranking": 1 });

async function run(text, pes, resolving = {}) {
  const prepared = await prepareProgram({ sources: [{ name: "t.ops", text }] });
  const network = { memories: "list" };
  const { input } = await runSequentially(prepared, network);
  const partition = { scheme: "top-node", pes, copies: null };
  return simulateRun({ prepared, input, network }, PRESTO, partition, resolving);
}

const items = (count) => `(p take (item) --> (remove 1)) ${"(make item) ".repeat(count)}`;

test("of the comparisons between the PEs' bests, one in each cycle counts as resolving", async () => {
  const { resolve, report } = await run(items(1), 10);
  // Two cycles: one finds the instantiation, and the next finds none.
  expect(micro(report.total.resolve)).toBe(2 * 9);
  expect(micro(resolve)).toBe(2);
});

test("a scanned conflict set costs a comparison for all but one of its members, every cycle", async () => {
  const { resolve } = await run(items(5), 1, { scansConflictSet: true });
  expect(micro(resolve)).toBe(4 + 3 + 2 + 1);
});

test("the first match ends at the first firing", async () => {
  const { firstMatch, report } = await run(items(5), 2);
  const tokens = ({ traffic }) => traffic.byTag.get(TRAFFIC_TAGS.tokens[0]).messages;
  expect([tokens(firstMatch), tokens(report)]).toEqual([5, 10]);
  expect(firstMatch.total.act).toBe(0);
});

test("the bus, sending and interrupts are counted apart", () => {
  const { traffic } = simulate(PRESTO, 3, function* (port) {
    if (port.rank === 0) {
      port.broadcast(new Int32Array(10), 7);
      port.broadcast(new Int32Array(5), 7);
    } else for (let count = 0; count < 2; count++) yield* port.receive();
  });
  expect([...traffic.byTag]).toEqual([[7, { messages: 2, words: 15 }]]);
  expect(micro(busSeconds(PRESTO, traffic.byTag.get(7)))).toBe(2 * 2 + 15 * 0.4);
  expect(micro(traffic.sending)).toBe(2 * 50);
  expect(micro(traffic.interrupts)).toBe(2 * (2 * 100 + 15));
});
