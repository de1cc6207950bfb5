import { availableParallelism, cpus, totalmem, type } from "node:os";
import type { Provenance } from "../study/result.js";
import { packageVersion } from "../support/package.js";
import { quoteForShell } from "../support/phrases.js";

/** What a reader needs in order to get a result again. */
export function provenance(args: readonly string[] = process.argv.slice(2)): Provenance {
  const processor = cpus()[0]?.model.trim() ?? "unknown processor";
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  return {
    command: ["twinlab", ...args].map(quoteForShell).join(" "),
    twinlab: packageVersion(),
    node: process.versions.node,
    computer: `${processor}, ${availableParallelism()} cores, ${memory}, ${type()} ${process.arch}`,
    date: new Date().toISOString().replace(/\.\d+/, ""),
  };
}
