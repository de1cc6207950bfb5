// Finds a word among a column's categories.
import { clip } from "../support/errors.js";
import { isGap } from "./gaps.js";

/** The category that stands for the gaps in a column of words. */
export const GAP_CATEGORY = "";

/** The same for "Oslo", "OSLO" and "Oslo.". One or two letters may be a code, and keep their case. */
function spellingKey(word: string): string {
  const key = word
    .normalize("NFKC")
    .replace(/(?<=.)[.,;]$/, "")
    .replace(/\s+/g, " ");
  return key.length > 2 || /^no$/i.test(key) ? key.toLowerCase() : key;
}

/** The commonest spelling of each word, commonest first, and a phrase for each other spelling. */
export function usualSpellings(
  counts: ReadonlyMap<string, number>,
  keyOf: (word: string) => string = spellingKey,
): { words: string[]; merged: string[] } {
  const spellings = new Map<string, string>();
  const merged: string[] = [];
  for (const [word] of [...counts].sort((a, b) => b[1] - a[1])) {
    const usual = spellings.get(keyOf(word));
    if (usual === undefined) spellings.set(keyOf(word), word.normalize("NFC"));
    else if (usual !== word.normalize("NFC")) merged.push(`"${clip(word)}" as "${clip(usual)}"`);
  }
  return { words: [...spellings.values()], merged };
}

const positions: WeakMap<readonly string[], Map<string, number>> = new WeakMap();

/** A word's position among the categories, or -1, for which no input is on. */
export function categoryOf(word: string, categories: readonly string[]): number {
  let known = positions.get(categories);
  if (!known) {
    const keys = categories.map((one, at): [string, number] => [spellingKey(one), at]);
    known = new Map([...keys, ...categories.map((one, at): [string, number] => [one, at])]);
    positions.set(categories, known);
  }
  const exact = known.get(word) ?? known.get(word.normalize("NFC"));
  return exact ?? known.get(isGap(word) ? GAP_CATEGORY : spellingKey(word)) ?? -1;
}
