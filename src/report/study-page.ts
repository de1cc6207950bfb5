// One study's part of a page.
import type { StudyPoint, StudyResult } from "../study/result.js";
import { footnotes, GAP_HEAD, GAPS_TITLE, gapNotes } from "./footnotes.js";
import { limitsOf } from "./limits.js";
import { type Content, type Markup, markup } from "./markup.js";
import { type Gallery, list, rerunSection, type Section, table } from "./page.js";
import {
  efficiencyFigures,
  machineFigures,
  runTimeFigures,
  type Study,
  speedupFigures,
  timeFigures,
} from "./study-figures.js";
import {
  type Column,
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

/** A row for each point, with its notes under the table. `extras` come after the notes' signs. */
export function pointsTable(
  points: StudyPoint[],
  columns: readonly Column[],
  extras: readonly Column[] = [],
  meanings: readonly string[] = [],
): Markup {
  const [gaps, notes] = [gapNotes({ points }), footnotes({ points })];
  const { head, rows } = gridOf(points, [...columns, ...gaps.columns, ...notes.columns, ...extras]);
  const flagged = rows.map((row) =>
    row.map((cell, at) =>
      cell && head[at] === GAP_HEAD ? markup`<span class="tag gap">${cell}</span>` : cell,
    ),
  );
  const legend = [...formulaLegend({ points }), ...meanings, ...notes.texts];
  return markup`${table(head, flagged)}${gapList(gaps.texts)}
<p class="faint">${legend.map((line) => markup`${line}<br>`)}</p>`;
}

export function figuresTable(result: StudyResult): Markup {
  const columns = [...pointColumns(result), ...speedupColumns(result)];
  return pointsTable(result.points, columns, extraColumns(result), extraLegend(result));
}

export function baselineLine(result: StudyResult): Markup {
  return markup`<p>Speed-up over ${result.baseline}.<br>
<span class="faint">${describeSettings(result)}</span></p>\n`;
}

export function limitList(result: StudyResult): Content {
  return list(limitsOf(result).map(({ name, text }) => markup`<b>${name}:</b> ${text}`));
}

export function folded(heading: string, content: Content): Markup {
  return markup`<details><summary><b>${heading}</b></summary>\n${content}</details>\n`;
}

/** `content`, and what is needed to run the study again, folded away under a heading. */
export function foldedDetails(result: StudyResult, heading: string, content: Content): Markup {
  return folded(heading, [content, rerunSection(result.machines, result.provenance)]);
}

function timeUse(result: StudyResult, gallery: Gallery): Content {
  const { head, rows } = timeGrid(result, false);
  if (rows.length === 0) return undefined;
  return markup`${gallery.show(timeFigures(result), "time")}
<details><summary>Every point, over all its PEs</summary>${table(head, rows)}</details>`;
}

/** The first has the charts that lead. */
export function studySections(study: Study, gallery: Gallery): Section[] {
  const speedups = gallery.show([...speedupFigures(study), ...machineFigures(study)], "speedup");
  const others = gallery.showAll({
    efficiency: efficiencyFigures(study),
    "run-time": runTimeFigures(study),
  });
  const rerun = study.provenance !== undefined || study.machines.length > 0;
  const parts: [anchor: string, heading: string, content: Content][] = [
    ["speed-up", "Speed-up", [baselineLine(study), speedups, limitList(study)]],
    ["efficiency", "Efficiency and run time", others],
    ["figures", "Figures", figuresTable(study)],
    ["time", "Where the time went", timeUse(study, gallery)],
    ["again", "To run it again", rerun && rerunSection(study.machines, study.provenance)],
  ];
  return parts.flatMap(([anchor, heading, content]) =>
    content ? [{ anchor, heading, content }] : [],
  );
}

/** Among other results, a study leads with its first section and folds the rest away. */
export function foldedSections([lead, ...rest]: readonly Section[]): Content {
  return [lead.content, rest.map(({ heading, content }) => folded(heading, content))];
}
