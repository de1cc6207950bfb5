// What `run` tells the user on standard error when it has finished.
import type { Engine } from "../ops5/engine.js";
import { grouped } from "../support/phrases.js";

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
