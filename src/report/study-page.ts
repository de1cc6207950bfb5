// One study's part of a page.
import type { StudyResult } from "../study/result.js";
import { curvesOf, fullName } from "./curves.js";
import { footnotes, GAP_HEAD, GAPS_TITLE, gapNotes } from "./footnotes.js";
import { limitOf } from "./limits.js";
import { type Content, type Markup, markup } from "./markup.js";
import { type Gallery, list, rerunSection, table } from "./page.js";
import { speedupFigures, timeFigures } from "./study-figures.js";
import {
  describeSettings,
  extraColumns,
  extraLegend,
  formulaLegend,
  gridOf,
  pointColumns,
  speedupColumns,
  timeGrid,
} from "./study-tables.js";

/** More notes on gaps than this are folded away. */
const MOST_OPEN_GAPS = 6;

function gapList(texts: readonly string[]): Content {
  if (texts.length === 0) return undefined;
  const open = texts.length <= MOST_OPEN_GAPS && markup` open`;
  return markup`<details class="gaps"${open}><summary>${GAPS_TITLE}</summary>
${texts.map((text) => markup`<p>${text}</p>`)}</details>`;
}

function figuresTable(result: StudyResult): Markup {
  const [gaps, notes] = [gapNotes(result), footnotes(result)];
  const { head, rows } = gridOf(result.points, [
    ...pointColumns(result),
    ...speedupColumns(result),
    ...gaps.columns,
    ...notes.columns,
    ...extraColumns(result),
  ]);
  const flagged = rows.map((row) =>
    row.map((cell, at) =>
      cell && head[at] === GAP_HEAD ? markup`<span class="tag gap">${cell}</span>` : cell,
    ),
  );
  const legend = [...formulaLegend(result), ...extraLegend(result), ...notes.texts];
  return markup`${table(head, flagged)}${gapList(gaps.texts)}
<p class="faint">${legend.map((line) => markup`${line}<br>`)}</p>`;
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
