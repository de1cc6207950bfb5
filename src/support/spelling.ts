import { distance } from "fastest-levenshtein";

/** The known names that are a slip of the keyboard away from `word`, nearest first. */
export function nearSpellings(word: string, known: Iterable<string>, most: number = 1): string[] {
  const typed = word.toLowerCase();
  const allowed = typed.length < 3 ? 1 : Math.min(3, Math.max(2, Math.floor(typed.length / 3)));
  const near: { name: string; edits: number }[] = [];
  for (const name of known) {
    if (Math.abs(name.length - typed.length) > allowed) continue;
    const edits = distance(typed, name.toLowerCase());
    if (edits <= allowed && edits < typed.length) near.push({ name, edits });
  }
  near.sort((a, b) => a.edits - b.edits);
  return near.slice(0, most).map(({ name }) => name);
}

/** " Did you mean x?", to append to a message, or nothing. */
export function didYouMean(word: string, known: Iterable<string>, prefix: string = ""): string {
  const [nearest] = nearSpellings(word, known);
  return nearest === undefined ? "" : ` Did you mean ${prefix}${nearest}?`;
}
