import { clip } from "./errors.js";
import { didYouMean } from "./spelling.js";

/** "run has no option maxCycle. Did you mean maxCycles?" */
export function unknownOption(owner: string, name: string, known: readonly string[]): string {
  const hint = didYouMean(name, known) || (known.length > 0 ? ` It has ${known.join(", ")}.` : "");
  return `${owner} has no option ${clip(name)}.${hint}`;
}
