// One study's part of a page.
import type { StudyResult } from "../study/result.js";
import { curvesOf, fullName } from "./curves.js";
import { limitOf } from "./limits.js";
import { type Content, type Markup, markup } from "./markup.js";
import { type Gallery, list, rerunSection, table } from "./page.js";
import { speedupFigures, timeFigures } from "./study-figures.js";
import {
  describeSettings,
  extraColumns,
  extraLegend,
  footnotes,
  gridOf,
  pointColumns,
  speedupColumns,
  timeGrid,
} from "./study-tables.js";

function figuresTable(result: StudyResult): Markup {
  const notes = footnotes(result);
  const columns = [...pointColumns(result), ...speedupColumns(result), ...notes.columns];
  const { head, rows } = gridOf(result.points, [...columns, ...extraColumns(result)]);
  const legend = [...extraLegend(result), ...notes.texts];
  return markup`${table(head, rows)}<p class="faint">${legend.map((line) => markup`${line}<br>`)}</p>`;
}

function timeUse(result: StudyResult, gallery: Gallery): Content {
  const { head, rows } = timeGrid(result, false);
  if (rows.length === 0) return undefined;
  return markup`${gallery.show(timeFigures(result), "time")}
<details><summary>Every point, over all its PEs</summary>${table(head, rows)}</details>`;
}

/** Among other results, a study leads with its charts and folds the rest away. */
export function studySection(result: StudyResult, gallery: Gallery, alone: boolean): Markup {
  const part = (heading: string, content: Content): Content => {
    if (content === undefined) return undefined;
    if (alone) return markup`<h2>${heading}</h2>\n${content}\n`;
    return markup`<details><summary><b>${heading}</b></summary>\n${content}</details>\n`;
  };
  const limits = curvesOf(result.points).flatMap((curve) => {
    const limit = limitOf(curve);
    return limit === undefined ? [] : [markup`<b>${fullName(curve)}:</b> ${limit}`];
  });
  return markup`<p>Speed-up over ${result.baseline}.<br>
<span class="faint">${describeSettings(result)}</span></p>
${gallery.show(speedupFigures(result), "speedup")}
${list(limits)}
${part("Figures", figuresTable(result))}
${part("Where the time went", timeUse(result, gallery))}
${part("To run it again", rerunSection(result.machines, result.provenance))}`;
}
