// The published results beside ours, for a terminal and as CSV.
import { type Check, TOLERANCE, VERDICTS } from "../study/published.js";
import type { ReproducedResult, Reproduction } from "../study/reproduction.js";
import { formatCsv } from "../support/csv-out.js";
import { counted } from "../support/phrases.js";
import { formatTable, wrapText } from "../support/text-table.js";

export const VERDICT_RULE: string = `A result agrees if each figure is within ${TOLERANCE * 100}% and each claimed ordering holds. It is fitted if a constant was fitted on it.`;

export function formatError(error: number | null): string {
  if (error === null) return "";
  const percent = Math.round(error * 100);
  return `${percent > 0 ? "+" : ""}${percent}%`;
}

export function tally({ results }: Reproduction): string {
  const checks = results.flatMap((result) => result.checks);
  const counts = VERDICTS.map(
    (verdict) => `${verdict} ${results.filter((result) => result.verdict === verdict).length}`,
  );
  return `${counted(results.length, "result")}: ${counts.join(", ")}. Checks held: ${checksHeld({ checks })}.`;
}

/** "2 of 3". */
export function checksHeld({ checks }: { checks: Check[] }): string {
  return `${checks.filter((check) => check.holds).length} of ${checks.length}`;
}

function checkLine({ what, kind, published, ours, error, holds }: Check): string {
  const off = error === null ? "" : ` (${formatError(error)})`;
  return `  ${holds ? "holds" : "fails"}  ${what}: published ${published}; ${kind} ${ours}${off}`;
}

function resultText(result: ReproducedResult): string {
  const { id, title, verdict, source, claim, setup, checks, reason, fitted } = result;
  const prose = (label: string, text?: string): string =>
    text ? wrapText(`  ${label}: ${text}`, "    ") : "";
  return [
    `${id}, ${title}: ${verdict}\n`,
    prose("Claim", `${claim} (${source})`),
    prose("Set-up", setup.join(" ")),
    ...checks.map((check) => wrapText(checkLine(check), " ".repeat(9))),
    prose("Fitted", fitted),
    prose("Likely reason", reason),
  ].join("");
}

export function reproductionText(reproduction: Reproduction): string {
  const { results } = reproduction;
  const summary = formatTable(
    ["id", "result", "checks held", "largest error", "verdict"],
    results.map((one) => [one.id, one.title, checksHeld(one), formatError(one.error), one.verdict]),
  );
  const ending =
    results.length > 1 ? [summary, `${tally(reproduction)}\n${wrapText(VERDICT_RULE)}`] : [];
  return [...results.map(resultText), ...ending].join("\n");
}

/** A row for each check. */
export function reproductionCsv({ results }: Reproduction): string {
  const rows = results.flatMap(({ id, verdict, source, checks }) =>
    checks.map(({ what, kind, published, ours, error, holds }) => {
      return [id, verdict, what, published, kind, ours, error, holds, source];
    }),
  );
  const head = ["id", "verdict", "check", "published", "kind", "ours", "error", "holds", "source"];
  return formatCsv([head, ...rows]);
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
