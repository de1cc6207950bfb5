import { createRequire } from "node:module";
import { isStoringCode } from "./stored-code.js";

/**
 * Node 20 compiles and collects garbage as for a long-lived server. In a run of a second the compiler
 * then takes up to half of the CPU time, and the young generation 32 MB. Each flag has its value here
 * and V8's own. They were measured on Node 20's V8 alone.
 */
const FLAGS: [name: string, value: number | boolean, usual: number | boolean][] = [
  // Optimise only what stays hot, and in smaller pieces.
  ["interrupt-budget", 250_000, 67_584],
  ["max-inlined-bytecode-size-cumulative", 500, 920],
  // Keep the young generation small, and collect it on one thread.
  ["semi-space-growth-factor", 1, 2],
  ["parallel-scavenge", false, true],
];

function spelled(name: string, value: number | boolean): string {
  if (typeof value === "number") return `--${name}=${value}`;
  return value ? `--${name}` : `--no-${name}`;
}

export function tuneForRunning(): void {
  if (!process.versions.v8.startsWith("11.")) return;
  // Not by import(), which would start the loader of ES modules.
  const v8: typeof import("node:v8") = createRequire(import.meta.url)("node:v8");
  for (const [name, value] of FLAGS) v8.setFlagsFromString(spelled(name, value));
  if (!isStoringCode()) return;
  // Compiled code that is stored under other settings is turned down at the next start.
  process.prependListener("exit", () => {
    for (const [name, , usual] of FLAGS) v8.setFlagsFromString(spelled(name, usual));
  });
}
