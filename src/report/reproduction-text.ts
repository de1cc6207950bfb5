// The published results beside ours, for a terminal and as CSV.

import type { ReproducedResult, Reproduction } from "../study/reproduction.js";
import { formatCsv } from "../support/csv-out.js";
import { formatFigure } from "../support/figures.js";
import { counted } from "../support/phrases.js";
import {
  BASES,
  type Basis,
  CAUSES,
  type Cause,
  type Check,
  type PublishedResult,
  THESIS,
  TOLERANCE,
  VERDICTS,
} from "../support/published.js";
import { formatTable, wrapText } from "../support/text-table.js";
import { groupBy } from "./curves.js";

export const VERDICT_RULE: string = `A result agrees if each figure is within ${TOLERANCE * 100}% and each claimed bound and ordering holds. It is fitted if a constant or a program was fitted on it.`;

const BASIS_PHRASES: Record<Basis, string> = {
  arithmetic: "arithmetic",
  measurement: "a measurement",
  forecast: "a forecast",
};

const CAUSE_PHRASES: Record<Cause, string> = {
  paper: "the paper contradicts itself",
  lost: "something that is needed is lost",
  model: "our model is off",
};

/** In the order of each paper's first result. A lone paper needs no heading, and has none. */
export function byPaper<Result extends { paper?: string }>(
  results: readonly Result[],
): { heading?: string; results: Result[] }[] {
  const paperOf = ({ paper = THESIS }: Result): string => paper;
  const groups = groupBy(results, paperOf);
  return groups.map((group) => ({
    heading: groups.length > 1 ? paperOf(group[0]) : undefined,
    results: group,
  }));
}

function underPapers<Result extends { paper?: string }>(
  all: readonly Result[],
  format: (results: Result[]) => string,
): string {
  const blocks = byPaper(all).map(({ heading, results }) =>
    heading ? `${heading}\n${"=".repeat(heading.length)}\n\n${format(results)}` : format(results),
  );
  return blocks.join("\n");
}

export function resultList(all: readonly PublishedResult[]): string {
  return underPapers(all, (results) =>
    formatTable(
      ["id", "result", "source", "basis"],
      results.map(({ id, title, source, basis }) => [id, title, source, basis]),
    ),
  );
}

export function formatError(error: number | null): string {
  if (error === null) return "";
  const percent = Math.round(error * 100);
  return `${percent > 0 ? "+" : ""}${percent}%`;
}

export function causeText(cause: Cause): string {
  return `${cause} (${CAUSE_PHRASES[cause]}).`;
}

/** "agrees 2, differs 3 (paper 1, lost 2), fitted 0". */
function verdictCounts(results: readonly ReproducedResult[]): string {
  const counts = VERDICTS.map((verdict) => {
    const those = results.filter((result) => result.verdict === verdict);
    const causes = CAUSES.flatMap((cause) => {
      const count = those.filter((result) => result.cause === cause).length;
      return count > 0 ? `${cause} ${count}` : [];
    });
    return `${verdict} ${those.length}${causes.length > 0 ? ` (${causes.join(", ")})` : ""}`;
  });
  return counts.join(", ");
}

export function tally({ results }: Reproduction): string {
  const checks = results.flatMap((result) => result.checks);
  return `${counted(results.length, "result")}: ${verdictCounts(results)}. Checks held: ${checksHeld({ checks })}.`;
}

/** Arithmetic that agrees says much less than a measurement that does, so they are counted apart. */
export function tallyByBasis({ results }: Reproduction): string[] {
  return BASES.flatMap((basis) => {
    const those = results.filter((result) => result.basis === basis);
    return those.length > 0 ? `Published as ${BASIS_PHRASES[basis]}: ${verdictCounts(those)}.` : [];
  });
}

/** "2 of 3". */
export function checksHeld({ checks }: { checks: Check[] }): string {
  return `${checks.filter((check) => check.holds).length} of ${checks.length}`;
}

/** "2.75× (+2%), holds". */
export function unfittedText({ unfitted }: Check): string {
  if (!unfitted) return "";
  return `${withError(unfitted)}, ${unfitted.holds ? "holds" : "fails"}`;
}

/** "over seeds 1 to 5: 2.10 to 2.92×, holds in 3 of 5". */
export function rangeTexts({ ranges = [], unit = "" }: Check): string[] {
  return ranges.map(({ over, low, high, held, tried }) => {
    const ends = new Set([low, high].map((end) => formatFigure(end, "count")));
    return `over ${over}: ${[...ends].join(" to ")}${unit}, holds in ${held} of ${tried}`;
  });
}

/** "differs (lost)". */
function verdictText({ verdict, cause }: ReproducedResult): string {
  return cause ? `${verdict} (${cause})` : verdict;
}

/** "Yukawa, Figure 3.9; a measurement". */
export function sourceText({ source, basis }: ReproducedResult): string {
  return basis ? `${source}; ${BASIS_PHRASES[basis]}` : source;
}

function withError({ ours, error }: Pick<Check, "ours" | "error">): string {
  return error === null ? ours : `${ours} (${formatError(error)})`;
}

function checkText(check: Check): string {
  const { what, kind, published, holds, unfitted } = check;
  const indent = " ".repeat(9);
  const others = [
    ...(unfitted ? [`without the fit: ${unfittedText(check)}`] : []),
    ...rangeTexts(check),
  ];
  return [
    `  ${holds ? "holds" : "fails"}  ${what}: published ${published}; ${kind} ${withError(check)}`,
    ...others.map((line) => `${indent}  ${line}`),
  ]
    .map((line, at) => wrapText(line, at === 0 ? indent : `${indent}    `))
    .join("");
}

function resultText(result: ReproducedResult): string {
  const { id, title, claim, setup, checks, remarks, reason, cause, fitted } = result;
  const prose = (label: string, text?: string): string =>
    text ? wrapText(`  ${label}: ${text}`, "    ") : "";
  return [
    `${id}, ${title}: ${result.verdict}\n`,
    prose("Claim", `${claim} (${sourceText(result)})`),
    prose("Set-up", setup.join(" ")),
    ...checks.map(checkText),
    prose("Also", remarks?.join(" ")),
    prose("Fitted", fitted),
    prose("Cause", cause && causeText(cause)),
    prose("Likely reason", reason),
  ].join("");
}

function summaryTable(results: readonly ReproducedResult[]): string {
  return formatTable(
    ["id", "result", "basis", "held", "worst", "verdict"],
    results.map((one) => {
      const { id, title, basis, error } = one;
      return [id, title, basis, checksHeld(one), formatError(error), verdictText(one)];
    }),
  );
}

export function reproductionText(reproduction: Reproduction): string {
  const { results, caveats = [] } = reproduction;
  const summary = underPapers(results, summaryTable);
  const totals = [tally(reproduction), ...tallyByBasis(reproduction), VERDICT_RULE];
  const paragraphs = (texts: string[]): string => texts.map((text) => wrapText(text)).join("");
  const ending =
    results.length > 1 ? [summary, paragraphs([...totals, ...caveats])] : [paragraphs(caveats)];
  const details = underPapers(results, (some) => some.map(resultText).join("\n"));
  return [details, ...ending.filter(Boolean)].join("\n");
}

/** A row for each check. */
export function reproductionCsv({ results }: Reproduction): string {
  const rows = results.flatMap(({ id, verdict, source, basis, cause, checks, paper = THESIS }) =>
    checks.map((check) => {
      const { what, kind, published, ours, error, holds, unfitted } = check;
      const others = [unfitted?.ours, unfitted?.holds, rangeTexts(check).join("; ")];
      const row = [id, verdict, what, published, kind, ours, error, holds, source];
      return [...row, basis, cause, ...others, paper];
    }),
  );
  const head = ["id", "verdict", "check", "published", "kind", "ours", "error", "holds", "source"];
  return formatCsv([
    [...head, "basis", "cause", "unfitted", "unfittedHolds", "ranges", "paper"],
    ...rows,
  ]);
}

/** A row for each point of each chart. */
export function seriesCsv({ results }: Reproduction): string {
  const rows = results.flatMap(({ id, charts }) =>
    charts.flatMap(({ title, x, y, series }) =>
      series.flatMap(({ name, kind, points }) =>
        points.map((at) => [id, title, name, kind, x.label, at.x, y.label, at.y, at.low, at.high]),
      ),
    ),
  );
  const head = ["id", "chart", "series", "kind", "xLabel", "x", "yLabel", "y", "low", "high"];
  return formatCsv([head, ...rows]);
}
