import { availableParallelism, cpus, totalmem, type } from "node:os";
import { packageVersion } from "../support/package.js";
import type { Provenance } from "./result.js";

/** What a reader needs in order to get a result again. */
export function provenanceOf(command: string): Provenance {
  const processor = cpus()[0]?.model.trim() ?? "unknown processor";
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  return {
    command,
    twinlab: packageVersion(),
    node: process.versions.node,
    computer: `${processor}, ${availableParallelism()} cores, ${memory}, ${type()} ${process.arch}`,
    date: new Date().toISOString().replace(/\.\d+/, ""),
  };
}
