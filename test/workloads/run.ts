import { prepareProgram } from "../../src/ops5/program.js";
import { startProgram } from "../../src/ops5/start.js";
import { ElementStore } from "../../src/rete/elements.js";
import { Network } from "../../src/rete/network/network.js";

export function prepare({ rules, data, functions }, strategy) {
  const sources = [{ name: "problem.ops", text: `${rules}\n${data.join("\n")}` }];
  return prepareProgram({ sources, functions, strategy });
}

/** Runs a generated problem here. Gives its output, split as a checker takes it, and its work. */
export async function solve(problem, { strategy, eager = false } = {}) {
  const store = new ElementStore();
  const matcher = new Network(store, { memories: "hashed", eager });
  let output = "";
  const io = { write: (text) => (output += text), readLine: () => undefined, warn: () => {} };
  const engine = startProgram(await prepare(problem, strategy), { store, matcher, io });
  const fired = new Set();
  engine.onFiring((_, { pattern }) => fired.add(pattern.id));
  await engine.finish();
  const lines = output.toLowerCase().trim().split("\n");
  return {
    lines: lines.map((line) => line.trim().split(/\s+/)),
    firings: engine.cycles,
    fired,
    work: matcher.work,
  };
}
