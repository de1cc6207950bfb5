import type { ConceptBase } from "../../src/index.js";
import { packagePath } from "../../src/support/package.js";
import { sumOf } from "../../src/support/statistics.js";
import { readTable } from "../../src/support/table-file.js";

export const RATING_SETS: readonly string[] = ["rg-65", "wordsim-353"];

/** Ranks about their mean. Equal values share theirs. */
function centredRanks(values: readonly number[]): number[] {
  return values.map((value) => sumOf(values, (other) => Math.sign(value - other)));
}

/** Spearman's rank correlation. */
export function spearman(first: readonly number[], second: readonly number[]): number {
  const [a, b] = [centredRanks(first), centredRanks(second)];
  const dot = (x: number[], y: number[]): number => sumOf(x, (value, at) => value * y[at]);
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
}

/** How well plain similarities follow people's ratings, on the pairs whose words the base has. */
export function agreement(
  base: ConceptBase,
  set: string,
): { correlation: number; known: number; pairs: number } {
  const { rows } = readTable(packagePath("bench/concept/ratings", `${set}.csv`));
  const known = rows.map(({ cells }) => cells).filter(([a, b]) => base.has(a) && base.has(b));
  const correlation = spearman(
    known.map(([a, b]) => base.compare(a, b)),
    known.map(([, , rating]) => Number(rating)),
  );
  return { correlation, known: known.length, pairs: rows.length };
}

/** How often a viewpoint gives the sense that senses.csv expects, in one part of that list. */
export function sensesPicked(base: ConceptBase, part: string): { right: number; cases: number } {
  const { rows } = readTable(packagePath("bench/concept/senses.csv"));
  const cases = rows.map(({ cells }) => cells).filter(([own]) => own === part);
  const right = cases.filter(([, word, viewpoint, definition]) => {
    const [{ senses }] = base.interpret([word], { viewpoint });
    return new RegExp(definition).test(senses[0].definition);
  });
  return { right: right.length, cases: cases.length };
}
