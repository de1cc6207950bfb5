// A benchmark's report.
import type { BenchResult } from "../study/bench/result.js";
import { benchCharts } from "./bench-charts.js";
import { benchCsv, benchGrid, benchHeadline, benchNotes } from "./bench-text.js";
import { type Content, markup } from "./markup.js";
import { type Gallery, list, rerunSection, table } from "./page.js";
import { RESULTS_FILE } from "./saved.js";
import { writePage } from "./write-report.js";

function body(result: BenchResult, gallery: Gallery): Content {
  const { head, rows } = benchGrid(result);
  const { faults, provenance } = result;
  const headline = benchHeadline(result);
  const failures = faults.map(({ name, message }) => `${name}: ${message}`);
  return markup`${headline !== undefined && markup`<p><b>${headline}</b></p>`}
${failures.length > 0 && markup`<div class="gaps"><b>Faults</b>${list(failures)}</div>`}
${gallery.showAll(benchCharts(result))}
<h2>The figures</h2>
${table(head, rows)}
<div class="faint">${list(benchNotes(result))}</div>
<h2>To run it again</h2>
${rerunSection([], provenance)}`;
}

/** Replaces the last report in the folder. Returns the path of the page. */
export function writeBenchReport(path: string, result: BenchResult): string {
  const subject = result.rows.length === 1 ? result.rows[0].name : "Rule bases";
  const title = `${subject} on twinlab${result.clipsVersion === undefined ? "" : " and CLIPS"}`;
  const data = new Map([
    [RESULTS_FILE, `${JSON.stringify(result, null, 2)}\n`],
    ["results.csv", benchCsv(result)],
  ]);
  return writePage(path, {
    title,
    data,
    layOut: (gallery: Gallery): Content => body(result, gallery),
  });
}
