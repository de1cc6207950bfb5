// A report is a folder: one page that needs nothing else, with its charts and data beside it.
import { join } from "node:path";
import { ReportFolder } from "./folder.js";
import { PAGE_FILE } from "./manifest.js";
import { type Content, markup } from "./markup.js";
import { Gallery, page } from "./page.js";
import { reproductionSection } from "./reproduction-page.js";
import { reproductionCsv, seriesCsv } from "./reproduction-text.js";
import { isStudy, resultJson, resultsName, type SavedResult } from "./saved.js";
import { breakdownCsv, studyCsv } from "./study-csv.js";
import { overlayFigures } from "./study-figures.js";
import { studySection } from "./study-page.js";

const REPRODUCTION_TITLE = "The published results beside ours";

interface ReportOptions {
  title?: string;
  /** Whether several studies are also drawn on one chart. They are, unless said. */
  overlay?: boolean;
  /** The files that the results were read from, if any. */
  sources?: readonly string[];
}

function titleOf(result: SavedResult): string {
  return isStudy(result) ? result.title : REPRODUCTION_TITLE;
}

function dataFiles(results: readonly SavedResult[]): Map<string, string> {
  const files = new Map<string, string>();
  for (const [at, result] of results.entries()) {
    const suffix = results.length > 1 ? `-${at + 1}` : "";
    files.set(resultsName(at, results.length), resultJson(result));
    if (isStudy(result)) continue;
    files.set(`results${suffix}.csv`, reproductionCsv(result));
    files.set(`series${suffix}.csv`, seriesCsv(result));
  }
  const studies = results.filter(isStudy);
  if (studies.length > 0) files.set("results.csv", studyCsv(studies));
  const breakdown = breakdownCsv(studies);
  if (breakdown !== undefined) files.set("breakdown.csv", breakdown);
  return files;
}

function body(results: readonly SavedResult[], gallery: Gallery, overlay: boolean): Content {
  const alone = results.length === 1;
  const studies = results.filter(isStudy);
  const overlaid = overlay && studies.length > 1;
  const together =
    overlaid &&
    markup`<p>Each speed-up is over its own result's baseline, which is given below.</p>
${gallery.show(overlayFigures(studies), "overlay")}`;
  const sections = results.map((result, at) => {
    const number = overlaid && isStudy(result) && `#${studies.indexOf(result) + 1} `;
    return [
      !alone && markup`<h2>${number}${titleOf(result)}</h2>\n`,
      isStudy(result)
        ? studySection(result, gallery, alone)
        : reproductionSection(result, gallery, alone ? "" : `${at + 1}-`),
    ];
  });
  return [together, sections];
}

/** Replaces the last report in the folder. Returns the path of the page. */
export function writeReport(
  path: string,
  results: readonly SavedResult[],
  { title, overlay = true, sources }: ReportOptions = {},
): string {
  const folder = new ReportFolder(path, sources);
  const data = dataFiles(results);
  const gallery = new Gallery((name) => folder.isFree(name));
  const heading = title ?? [...new Set(results.map(titleOf))].join(", ");
  const html = page(heading, body(results, gallery, overlay), data);
  folder.replace(new Map([...data, ...gallery.files, [PAGE_FILE, html]]));
  return join(path, PAGE_FILE);
}
