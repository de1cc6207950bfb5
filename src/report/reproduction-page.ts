// The published results' part of a page.

import type { ReproducedResult, Reproduction } from "../study/reproduction.js";
import type { Check } from "../support/published.js";
import { type Markup, markup } from "./markup.js";
import { type Gallery, list, rerunSection, table, tag } from "./page.js";
import {
  byPaper,
  causeText,
  checksHeld,
  formatError,
  rangeTexts,
  sourceText,
  tally,
  tallyByBasis,
  unfittedText,
  VERDICT_RULE,
} from "./reproduction-text.js";
import { drawAll } from "./study-figures.js";

function checksTable(checks: readonly Check[]): Markup {
  const hasFit = checks.some(({ unfitted }) => unfitted);
  const hasRanges = checks.some(({ ranges }) => ranges?.length);
  const rows = checks.map((check) => {
    const { what, published, ours, kind, error, holds } = check;
    return [
      ...[what, published, ours, kind, formatError(error), holds ? "yes" : markup`<b>no</b>`],
      ...(hasFit ? [unfittedText(check)] : []),
      ...(hasRanges ? [rangeTexts(check).join("; ")] : []),
    ];
  });
  const more = [...(hasFit ? ["without the fit"] : []), ...(hasRanges ? ["range"] : [])];
  return table(["check", "published", "ours", "kind", "error", "holds", ...more], rows);
}

function resultSection(result: ReproducedResult, anchor: string, gallery: Gallery): Markup {
  const { id, title, verdict, claim, checks, remarks, fitted, cause, reason, setup, charts } =
    result;
  return markup`<h2 id="${anchor}">${id}: ${title} ${tag(verdict)}</h2>
<p><b>Claim.</b> ${claim} <span class="faint">(${sourceText(result)})</span></p>
${checksTable(checks)}
${remarks !== undefined && markup`<p><b>Also.</b> ${remarks.join(" ")}</p>`}
${fitted !== undefined && markup`<p><b>Fitted.</b> ${fitted}</p>`}
${cause !== undefined && markup`<p><b>Cause:</b> ${causeText(cause)}</p>`}
${reason !== undefined && markup`<p><b>Likely reason.</b> ${reason}</p>`}
${gallery.show(drawAll(charts), `result-${id}`)}
<div class="faint"><b>Set-up</b>${list(setup)}</div>\n`;
}

function summaryTable(results: readonly ReproducedResult[], prefix: string): Markup {
  const rows = results.map((result) => [
    markup`<a href="#${prefix}${result.id}">${result.id}</a>`,
    tag(result.verdict),
    result.cause ?? "",
    result.title,
    result.basis ?? "",
    checksHeld(result),
    formatError(result.error),
  ]);
  return table(["id", "verdict", "cause", "result", "basis", "checks held", "largest error"], rows);
}

/** `prefix` keeps the anchors of several reproductions on one page apart. */
export function reproductionSection(
  reproduction: Reproduction,
  gallery: Gallery,
  prefix: string,
): Markup {
  const { results, machines, provenance, caveats = [] } = reproduction;
  const papers = byPaper(results);
  const tables = papers.map(
    (paper) => markup`${paper.heading && markup`<h3>${paper.heading}</h3>`}
${summaryTable(paper.results, prefix)}`,
  );
  const inOrder = papers.flatMap((paper) => paper.results);
  return markup`<p>${tally(reproduction)} <span class="faint">${VERDICT_RULE}</span></p>
${list(tallyByBasis(reproduction))}
${caveats.map((caveat) => markup`<p>${caveat}</p>`)}
${tables}
${inOrder.map((result) => resultSection(result, prefix + result.id, gallery))}
<h2>To run it again</h2>
${rerunSection(machines, provenance)}`;
}
