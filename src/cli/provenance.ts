import { provenanceOf } from "../study/provenance.js";
import type { Provenance } from "../study/result.js";
import { quoteForShell } from "../support/phrases.js";

export function provenance(args: readonly string[] = process.argv.slice(2)): Provenance {
  return provenanceOf(["twinlab", ...args].map(quoteForShell).join(" "));
}
