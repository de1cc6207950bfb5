// The notes of a table's points, each text once, and the columns that point to them.
import type { StudyPoint, StudyResult } from "../study/result.js";
import { type Column, filled } from "./study-tables.js";

export const GAP_HEAD = "gap";
export const GAPS_TITLE = "Gaps, where a formula is over 25% from a run";

export interface Footnotes {
  /** None, if no point has such a note. */
  columns: Column[];
  texts: string[];
}

function collect(
  points: readonly StudyPoint[],
  head: string,
  textsOf: (point: StudyPoint) => string[],
  signOf: (at: number) => string,
): Footnotes {
  const texts = [...new Set(points.flatMap(textsOf))];
  const signs = new Map(texts.map((text, at) => [text, signOf(at)]));
  const cell = (point: StudyPoint): string =>
    [...new Set(textsOf(point).map((text) => signs.get(text)))].join("");
  return {
    columns: filled(points, [{ head, cell }]),
    texts: texts.map((text) => `${signs.get(text)} ${text}`),
  };
}

function caveats({ notes, publishedSource }: StudyPoint): string[] {
  const texts = notes.filter(({ kind }) => kind !== "gap").map((note) => note.text);
  return publishedSource === undefined ? texts : [...texts, `Published in ${publishedSource}.`];
}

function gaps({ notes }: StudyPoint): string[] {
  return notes.filter(({ kind }) => kind === "gap").map((note) => note.text);
}

/** a to z, then aa, ab and so on. */
function letters(at: number): string {
  return (at >= 26 ? letters(Math.floor(at / 26) - 1) : "") + String.fromCharCode(97 + (at % 26));
}

export function footnotes({ points }: Pick<StudyResult, "points">): Footnotes {
  return collect(points, "notes", caveats, (at) => `[${at + 1}]`);
}

/** Gaps have letters and a column of their own, so that they stand out from the caveats. */
export function gapNotes({ points }: Pick<StudyResult, "points">): Footnotes {
  return collect(points, GAP_HEAD, gaps, (at) => `(${letters(at)})`);
}
