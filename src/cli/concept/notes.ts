// What `similar` and `compare` say beside a score: how they took a word, and what the viewpoint did.

import type { LoadedBase, Question } from "../../concept/base.js";
import type { Interpretation, Reading } from "../../concept/words/reading.js";
import { clip } from "../../support/errors.js";
import { listed, quoteForShell } from "../../support/phrases.js";

/** Half of the last place that is printed. */
const VISIBLE_CHANGE = 5e-5;

/** Whether the word is simply the common noun that was typed, as it is on its own. */
export function isPlain(
  base: LoadedBase,
  typed: string,
  { word, isConcept, moved }: Reading,
): boolean {
  if (!isConcept || moved || word !== typed.toLowerCase()) return false;
  // Beside a noun, "large" is taken as a noun too.
  return base.ask([typed], {}).readings[0].isConcept;
}

/** Nothing, where the word can have been taken in only one way. */
export function senseNote(
  base: LoadedBase,
  typed: string,
  taken: Interpretation,
): string | undefined {
  const { word, senses, chosenBy } = taken;
  if (senses.length === 0) return undefined;
  const [text] = typed.trim().split("#");
  const [{ id, partOfSpeech, definition }] = senses;
  const all = base.senses(text);
  if (all.length === 1 && word === text) return undefined;
  const as = word === text && partOfSpeech === "noun" ? "" : ` (the ${partOfSpeech} ${word})`;
  const others =
    all.length > 1
      ? ` See all ${all.length} with: twinlab concept senses ${quoteForShell(text)}`
      : "";
  if (senses.length > 1) {
    return `Took ${text}${as} in its usual senses, ${listed(senses.map((sense) => sense.id))}.${others}`;
  }
  const why = chosenBy === "viewpoint" ? ", which fits the viewpoint best" : "";
  return `Took ${id}${as}${why}: ${definition.replace(/\.$/, "")}.`;
}

/** The same question without its viewpoint, but with the words in the same senses. */
export function withoutViewpoint(question: Question): Question {
  return { ...question, viewpoint: new Int32Array(0) };
}

/** Says that the viewpoint did not change `what`, and why if that is known. */
export function noEffect(question: Question, what: string): string {
  const { readings, viewpoint, modulation } = question;
  const inside = new Set(viewpoint);
  const columns = readings.flatMap(({ vector }) => [...vector.columns]);
  const shared = columns.filter((column) => inside.has(column)).length;
  const words = readings.map(({ word }) => clip(word));
  let cause = "";
  if (modulation === 1) cause = ": the modulation is 1";
  else if (shared === 0) cause = `: it shares no category with ${words.join(" or ")}`;
  else if (shared === columns.length) cause = `: it has every category of ${words.join(" and ")}`;
  return `warning: the viewpoint did not change ${what}${cause}.`;
}

/** Whether the viewpoint, if there is one, changed a sense or the similarity of two words. */
export function viewpointChanged(base: LoadedBase, question: Question): boolean | undefined {
  if (question.viewpoint.length === 0) return undefined;
  if (question.readings.some(({ moved }) => moved)) return true;
  return Math.abs(base.score(question) - base.score(withoutViewpoint(question))) >= VISIBLE_CHANGE;
}
