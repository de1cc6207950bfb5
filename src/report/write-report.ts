// A report is a folder: one page that needs nothing else, with its charts and data beside it.
import { join } from "node:path";
import { comparisonSections } from "./comparison-page.js";
import { ReportFolder } from "./folder.js";
import { fileLink, PAGE_FILE, sealed } from "./manifest.js";
import { type Content, markup } from "./markup.js";
import { overlayFigures } from "./overlay.js";
import { Gallery, page, type Section, withContents } from "./page.js";
import { EFFICIENCY, SPEEDUP } from "./quantities.js";
import { reproductionSection } from "./reproduction-page.js";
import { reproductionCsv, seriesCsv } from "./reproduction-text.js";
import { isStudy, resultJson, resultsName, type SavedResult } from "./saved.js";
import { breakdownCsv, studyCsv } from "./study-csv.js";
import { RUN_TIMES, type Study } from "./study-figures.js";
import { foldedSections, studySections } from "./study-page.js";

const REPRODUCTION_TITLE = "The published results beside ours";

interface ReportOptions {
  title?: string;
  /** Makes the page's body, in place of the usual one. */
  layOut?: (gallery: Gallery) => Content;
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

function overlaySection(studies: readonly Study[], gallery: Gallery): Section {
  const drawings = [SPEEDUP, EFFICIENCY, ...RUN_TIMES].flatMap((quantity) =>
    overlayFigures(studies, quantity),
  );
  const content = markup`<p>Each speed-up is over its own result's baseline, which is given below.</p>
${gallery.show(drawings, "overlay")}`;
  return { anchor: "together", heading: "Laid over each other", content };
}

function sectionsOf(study: Study, gallery: Gallery): Section[] {
  return (study.refused ? comparisonSections : studySections)(study, gallery);
}

function body(results: readonly SavedResult[], gallery: Gallery): Content {
  const [first] = results;
  if (results.length === 1) {
    return isStudy(first)
      ? withContents(sectionsOf(first, gallery))
      : reproductionSection(first, gallery, "");
  }
  const studies = results.flatMap((result, id) => (isStudy(result) ? [{ ...result, id }] : []));
  const together = studies.length > 1 ? [overlaySection(studies, gallery)] : [];
  const sections = results.map((result, at) => {
    const place = studies.findIndex(({ id }) => id === at);
    return {
      anchor: `result-${at + 1}`,
      heading: (studies.length > 1 && place >= 0 ? `#${place + 1} ` : "") + titleOf(result),
      content: isStudy(result)
        ? foldedSections(sectionsOf(studies[place], gallery))
        : reproductionSection(result, gallery, `${at + 1}-`),
    };
  });
  return withContents([...together, ...sections]);
}

/** Replaces the last report in the folder. Returns the path of the page. */
export function writeReport(
  path: string,
  results: readonly SavedResult[],
  { title, sources, layOut }: ReportOptions = {},
): string {
  return writePage(path, {
    title: title ?? [...new Set(results.map(titleOf))].join(", "),
    data: dataFiles(results),
    layOut: layOut ?? ((gallery: Gallery): Content => body(results, gallery)),
    sources,
  });
}

interface PageParts extends ReportOptions {
  title: string;
  layOut: (gallery: Gallery) => Content;
  /** The data files, by name. */
  data: ReadonlyMap<string, string>;
}

/** As `writeReport`, for any kind of result. */
export function writePage(path: string, { title, data, layOut, sources }: PageParts): string {
  const folder = new ReportFolder(path, sources);
  const gallery = new Gallery((name) => folder.isFree(name), fileLink);
  const html = page(title, layOut(gallery), data, fileLink);
  folder.replace(new Map([...data, ...gallery.files, [PAGE_FILE, sealed(html)]]));
  return join(path, PAGE_FILE);
}
