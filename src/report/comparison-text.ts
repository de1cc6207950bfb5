// A study of all machines, for a terminal.
import type { StudyResult } from "../study/result.js";
import { formatTable, wrapText } from "../support/text-table.js";
import {
  COMPARISON_CAVEAT,
  comparisonGrid,
  REFUSED_HEADING,
  reasonFor,
  refusalSentences,
  showingsByKind,
  verdictSentences,
} from "./comparison.js";
import { describeSettings } from "./study-tables.js";

export function comparisonText(result: StudyResult): string {
  const kinds = showingsByKind(result);
  const { head, rows } = comparisonGrid(kinds);
  const refusals = refusalSentences(result);
  const items = (texts: string[]): string =>
    texts.map((text) => wrapText(`- ${text}`, "  ")).join("");
  const paragraphs = (texts: string[]): string => texts.map((text) => wrapText(text)).join("");
  return [
    paragraphs(
      [`${result.title} on every kind of machine`, describeSettings(result)].filter(Boolean),
    ),
    formatTable(head, rows),
    paragraphs([
      COMPARISON_CAVEAT,
      "--out, --json and --csv give the whole curves, with their notes.",
    ]),
    refusals.length > 0 ? `${REFUSED_HEADING}:\n${items(refusals)}` : "",
    items(kinds.map(([leader]) => `${leader.kind}: ${reasonFor(result, leader)}`)),
    paragraphs(verdictSentences(result, kinds)),
  ]
    .filter(Boolean)
    .join("\n");
}
