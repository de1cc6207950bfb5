// A study's report as one file, with its charts and data inside its links.
import type { StudyResult } from "../study/result.js";
import { type Markup, markup } from "./markup.js";
import { Gallery, page, withContents } from "./page.js";
import { RESULTS_FILE, resultJson } from "./saved.js";
import { studyCsv } from "./study-csv.js";
import { studySections } from "./study-page.js";

function inlineLink(name: string, content: string): Markup {
  const bytes = new TextEncoder().encode(content);
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return markup`<a download="${name}" href="data:application/octet-stream;base64,${base64}">${name}</a>`;
}

export function singlePage(study: StudyResult): string {
  const body = withContents(studySections(study, new Gallery(() => true, inlineLink)));
  const data = new Map([
    [RESULTS_FILE, resultJson(study)],
    ["results.csv", studyCsv([study])],
  ]);
  return page(study.title, body, data, inlineLink);
}
