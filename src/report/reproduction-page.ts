// The published results' part of a page.
import type { ReproducedResult, Reproduction } from "../study/reproduction.js";
import { type Markup, markup } from "./markup.js";
import { type Gallery, list, rerunSection, table, tag } from "./page.js";
import { checksHeld, formatError, tally, VERDICT_RULE } from "./reproduction-text.js";
import { drawAll } from "./study-figures.js";

function resultSection(result: ReproducedResult, anchor: string, gallery: Gallery): Markup {
  const { id, title, verdict, claim, source, checks, fitted, reason, setup, charts } = result;
  const rows = checks.map(({ what, published, ours, kind, error, holds }) => {
    return [what, published, ours, kind, formatError(error), holds ? "yes" : markup`<b>no</b>`];
  });
  return markup`<h2 id="${anchor}">${id}: ${title} ${tag(verdict)}</h2>
<p><b>Claim.</b> ${claim} <span class="faint">(${source})</span></p>
${table(["check", "published", "ours", "kind", "error", "holds"], rows)}
${fitted !== undefined && markup`<p><b>Fitted.</b> ${fitted}</p>`}
${reason !== undefined && markup`<p><b>Likely reason.</b> ${reason}</p>`}
${gallery.show(drawAll(charts), `result-${id}`)}
<div class="faint"><b>Set-up</b>${list(setup)}</div>\n`;
}

/** `prefix` keeps the anchors of several reproductions on one page apart. */
export function reproductionSection(
  reproduction: Reproduction,
  gallery: Gallery,
  prefix: string,
): Markup {
  const { results, machines, provenance } = reproduction;
  const rows = results.map((result) => [
    markup`<a href="#${prefix}${result.id}">${result.id}</a>`,
    tag(result.verdict),
    result.title,
    checksHeld(result),
    formatError(result.error),
  ]);
  return markup`<p>${tally(reproduction)} <span class="faint">${VERDICT_RULE}</span></p>
${table(["id", "verdict", "result", "checks held", "largest error"], rows)}
${results.map((result) => resultSection(result, prefix + result.id, gallery))}
<h2>To run it again</h2>
${rerunSection(machines, provenance)}`;
}
