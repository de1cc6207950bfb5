import { createRequire } from "node:module";
import type { Program } from "../ops5/program.js";
import { sumOf } from "../support/statistics.js";
import { isStoringCode } from "./stored-code.js";

// A smaller program has too little to gain, and a larger one needs the usual, growing nursery.
const LEAST_CHARACTERS = 20_000;
const MOST_CHARACTERS = 1_000_000;

/**
 * Node 20 compiles and collects garbage as for a long-lived server, which costs a program of middle
 * size up to a quarter of its time. These settings were measured on its V8 alone.
 */
export function tuneForLoading({ sources }: Program): void {
  const size = sumOf(sources, ({ text }) => text.length);
  if (size < LEAST_CHARACTERS || size > MOST_CHARACTERS) return;
  if (!process.versions.v8.startsWith("11.")) return;
  // Compiled code that is stored under other settings is turned down at the next start.
  if (isStoringCode()) return;
  // Loaded only now, and not by import(), which would start the loader of ES modules.
  const { setFlagsFromString }: typeof import("node:v8") = createRequire(import.meta.url)(
    "node:v8",
  );
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
  setFlagsFromString("--semi-space-growth-factor=1");
  setFlagsFromString("--no-parallel-scavenge");
}
