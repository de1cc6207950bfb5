// The formulas for concept search, as a study shows them, and the sequential run that feeds them.
import { LoadedBase } from "../../concept/base.js";
import type { BaseData } from "../../concept/base-data.js";
import { meanPlainSimilarity } from "../../concept/formulas.js";
import type { Search, SearchJob } from "../../concept/parallel/program.js";
import { rowCount } from "../../concept/sparse.js";
import type { Machine } from "../../machines/machine.js";
import { sumOf } from "../../support/statistics.js";
import { formatFigure } from "../figures.js";
import type { Estimate } from "../subject.js";
import { formulaGain } from "./searches.js";

/** What the searches show on one processor. Plain data. */
export interface SequentialSearches {
  /** λ. */
  meanPlain: number;
  /** V by the formula, and by counting. */
  pruningFormula: number;
  pruningCounted: number;
}

export function searchSequentially(
  data: BaseData,
  searches: readonly Search[],
  modulation: number,
): SequentialSearches {
  const { concepts } = data;
  const base = new LoadedBase(data);
  const found = searches.map(({ key, viewpoint }) =>
    base.similar(concepts[key], {
      viewpoint: concepts[viewpoint],
      modulation,
      top: 1,
      method: "ubfsr",
    }),
  );
  const evaluated = sumOf(found, (search) => search.evaluated);
  const bestScores = found.map(({ results }) => results[0].similarity);
  const meanPlain = meanPlainSimilarity(data.rows);
  return {
    meanPlain,
    pruningFormula: formulaGain(bestScores, meanPlain, modulation),
    pruningCounted: ((concepts.length - 1) * searches.length) / evaluated,
  };
}

/** The thesis expects P from the processors, on a bus (eq. 5.30) and on SNAP (5.3) alike. */
export function estimateSearches(
  { pruningFormula, pruningCounted }: SequentialSearches,
  { method, rows }: SearchJob,
  _machine: Machine,
  pes: number,
): Estimate {
  if (method !== "ubfsr") return { speedup: pes };
  const candidates = (rowCount(rows) - 1) / pruningCounted;
  const text = `A search evaluates ${formatFigure(candidates)} concepts on average, so here a PE has under one and V·P cannot hold.`;
  return {
    speedup: pes,
    extras: Number.isFinite(pruningFormula)
      ? { pruningFormula, totalGainFormula: pruningFormula * pes }
      : {},
    notes: pes > candidates ? [{ kind: "remark", text }] : [],
  };
}
