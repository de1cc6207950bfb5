// A line chart as the report draws it: the stored form, and what only a study adds to it.
import type { FigureKind } from "../support/figures.js";
import type { Chart, Series } from "../support/published.js";

/** The four kinds of figure, with the formulas told apart. In the order of the legend. */
export const LINE_KINDS = [
  "thesis formula",
  "formula",
  "fitted formula",
  "simulated",
  "measured",
  "published",
] as const satisfies readonly (FigureKind | `${string} formula`)[];
export type LineKind = (typeof LINE_KINDS)[number];

export interface Line extends Omit<Series, "kind"> {
  kind: LineKind;
  /** Lines of one key have one colour and mark all over a page. The name, unless said. */
  key?: string;
}

export type Point = Line["points"][number];

export interface LineChart extends Omit<Chart, "series"> {
  series: Line[];
  /** The ideal line is y = x / baselinePes. 1, unless said. */
  baselinePes?: number;
  /** The height of a level ideal line, as for efficiency. */
  idealLevel?: number;
  /** Whether x counts processors, which a chart with `ideal` always does. */
  overPes?: boolean;
}

export const keyOf = (line: Line): string => line.key ?? line.name;

export const isFormula = ({ kind }: Line): boolean => kind.endsWith("formula");
