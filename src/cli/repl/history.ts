import { existsSync } from "node:fs";
import { cachePath } from "../../support/cache.js";
import { InputError } from "../../support/errors.js";
import { MEGABYTE, readText } from "../../support/files.js";
import { writeWhole } from "../../support/write-whole.js";

export const HISTORY_SIZE = 1000;
const LONGEST_ENTRY = 4000;
const FILE = "repl-history.txt";

let hasWarned = false;

/** A history that cannot be read or written is no reason to stop. */
function ifPossible<Result>(act: () => Result): Result | undefined {
  try {
    return act();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!hasWarned) console.error(`${error.message} This session's history is not kept.`);
    hasWarned = true;
    return undefined;
  }
}

function storedHistory(): string[] {
  const text = existsSync(cachePath(FILE)) ? readText(cachePath(FILE), 16 * MEGABYTE) : "";
  return text.split("\n").filter(Boolean).reverse().slice(0, HISTORY_SIZE);
}

/** Newest first, as readline wants it. */
export function readHistory(): string[] {
  return ifPossible(storedHistory) ?? [];
}

/** Adds an entry as one line, so that one key brings a whole rule back. */
export function addToHistory(history: string[], entry: string): void {
  const line = entry
    .replace(/(\|[^|]*\||"[^"]*")|;.*/g, "$1")
    .replace(/\s*\n\s*/g, " ")
    .trim();
  if (line === "" || line === history[0] || line.length > LONGEST_ENTRY) return;
  history.unshift(line);
  history.splice(HISTORY_SIZE);
  ifPossible(() => {
    // Read again, since another session may have added to it.
    const stored = [line, ...storedHistory()].slice(0, HISTORY_SIZE).reverse();
    writeWhole(cachePath(FILE), `${stored.join("\n")}\n`);
  });
}
