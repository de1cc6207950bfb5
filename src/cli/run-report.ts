// What `run` tells the user on standard error when it has finished.
import type { Engine } from "../ops5/engine.js";
import { counted, grouped, listed } from "../support/phrases.js";

/** For Ctrl-C. It is worded ahead of time, so the run has gone on a little. */
export function interruptedNote({
  cycles,
  runtime: { memory, rules },
}: Engine): string | undefined {
  const counts = new Map<string, number>();
  for (const record of memory.history.records()) {
    const label = rules.withId(record.rule)?.rule.label;
    if (label !== undefined) counts.set(label, (counts.get(label) ?? 0) + 1);
  }
  if (counts.size === 0) return undefined;
  const labels = [...counts].sort((a, b) => b[1] - a[1]).map(([label]) => label);
  return `Interrupted after at least ${counted(cycles, "cycle")}. Last seen firing: ${listed(labels, 10)}.`;
}

export function statistics(engine: Engine, loadSeconds: number, runSeconds: number): string {
  const withRate = (count: number): string =>
    `${count} (${grouped(Math.round(count / runSeconds))} per second)`;
  return [
    `firings      ${withRate(engine.cycles)}`,
    `changes      ${withRate(engine.runtime.memory.changes)}`,
    `load time    ${loadSeconds.toFixed(3)} s`,
    `run time     ${runSeconds.toFixed(3)} s`,
    `peak memory  ${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MB`,
  ].join("\n");
}
