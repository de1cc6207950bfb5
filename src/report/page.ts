// The parts that every page is made of. A page has no script and asks for nothing else.

import type { MachineRecord, Provenance } from "../study/result.js";
import { isNumericColumn } from "../support/numeric-column.js";
import type { Drawing, Figure } from "./figure.js";
import { type Content, Markup, markup } from "./markup.js";
import { Palette } from "./palette.js";
import { countConstants, type Grid } from "./study-tables.js";

const STYLE = `
:root { color-scheme: light; --faint: #595959; --rule: #d9d9d9; }
body { max-width: 1080px; margin: 0 auto; padding: 24px 16px 48px; background: #fff; color: #1a1a1a;
  font: 16px/1.5 Helvetica, Arial, sans-serif; overflow-wrap: anywhere; }
h1 { font-size: 1.7rem; line-height: 1.2; margin: 0 0 .4em; }
h2 { font-size: 1.3rem; line-height: 1.25; margin: 2em 0 .4em; padding-top: 1em; border-top: 1px solid var(--rule); }
h3 { font-size: 1.05rem; margin: 1.6em 0 .4em; }
p, ul, ol, dl { max-width: 52em; margin: .5em 0; }
ul, ol { padding-left: 1.5em; }
nav { margin: 1.2em 0; }
nav ul { margin: .2em 0; }
a { color: #0b62a4; }
code { font: .9em ui-monospace, Menlo, Consolas, monospace; }
.faint, figcaption, footer { color: var(--faint); font-size: .9rem; }
.figures { display: flex; flex-wrap: wrap; gap: 12px 32px; margin: 16px 0; }
figure { margin: 0; width: 500px; max-width: 100%; break-inside: avoid; }
figure > svg { display: block; width: 100%; height: auto; }
figcaption { padding-left: 12px; font-size: .8rem; }
.scroll { overflow-x: auto; margin: 12px 0; }
table { border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums; overflow-wrap: normal;
  border-top: 2px solid; border-bottom: 2px solid; }
th, td { padding: 3px 10px; text-align: left; vertical-align: top; white-space: nowrap; }
th { border-bottom: 1px solid; vertical-align: bottom; white-space: pre; line-height: 1.25; }
td.prose { white-space: normal; min-width: 14em; }
tbody tr:nth-child(even) { background: #f6f6f6; }
.number { text-align: right; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 2px 16px; }
dt { color: var(--faint); }
dd { margin: 0; }
summary { cursor: pointer; margin: .5em 0; }
footer { margin-top: 3em; padding-top: 1em; border-top: 1px solid var(--rule); }
.tag { padding: 1px 7px; border-radius: 3px; border: 1px solid; font-size: .85rem; font-weight: 600; white-space: nowrap; }
.agrees, .published { color: #00603f; background: #e6f4ee; }
.differs, .gap { color: #a03400; background: #fdeee4; }
.gaps { margin: 12px 0; padding-left: 12px; border-left: 3px solid #c8500a; font-size: .9rem; }
.fitted, .assumed { color: #6b5400; background: #fbf4d9; }
@media (max-width: 560px) {
  .figures { margin: 16px -12px; }
  table { font-size: .75rem; }
  th, td { padding: 3px 4px; }
  table:has(.prose) :is(td, th) { white-space: normal; min-width: 0; }
  td a { white-space: nowrap; }
  td .tag { padding: 1px 3px; font-size: inherit; }
}
@media print { figcaption { display: none; } .scroll { overflow: visible; } }
`;

/** A cell with more characters than this may break into lines. */
const LONGEST_UNBROKEN = 28;

/** A link to one of the files that go with a page. */
export type FileLink = (name: string, content: string) => Markup;

/** Collects the charts of a page, each of which is also written as a file. */
export class Gallery {
  readonly files: Map<string, string> = new Map();
  private readonly palette: Palette = new Palette();

  /** `isFree` says whether a chart's file may have a name. */
  constructor(
    private readonly isFree: (name: string) => boolean,
    private readonly fileLink: FileLink,
  ) {}

  show(drawings: readonly Drawing[], stem: string): Content {
    return this.showAll({ [stem]: drawings });
  }

  /** Charts side by side, each listed under the stem of its file's name. */
  showAll(byStem: Record<string, readonly Drawing[]>): Content {
    const shown = Object.entries(byStem).flatMap(([stem, drawings]) =>
      drawings.flatMap((draw) => draw(this.palette) ?? []).map((figure) => this.add(figure, stem)),
    );
    return shown.length > 0 && markup`<div class="figures">${shown}</div>`;
  }

  private add({ svg }: Figure, stem: string): Markup {
    const name = this.freeName(
      stem
        .toLowerCase()
        .replace(/[^a-z0-9.]+/g, "-")
        .slice(0, 40),
    );
    const content = `${svg.source}\n`;
    this.files.set(name, content);
    return markup`<figure>${svg}<figcaption>${this.fileLink(name, content)}</figcaption></figure>\n`;
  }

  private freeName(stem: string): string {
    for (let count = 1; ; count++) {
      const name = `${stem}${count > 1 ? `-${count}` : ""}.svg`;
      if (!this.files.has(name) && this.isFree(name)) return name;
    }
  }
}

export interface Section {
  anchor: string;
  heading: string;
  content: Content;
}

/** The sections under their headings, after a table of contents. */
export function withContents(sections: readonly Section[]): Content {
  const links = sections.map(
    ({ anchor, heading }) => markup`<li><a href="#${anchor}">${heading}</a></li>\n`,
  );
  return [
    markup`<nav aria-label="Contents"><b>Contents</b><ul>${links}</ul></nav>\n`,
    sections.map(
      ({ anchor, heading, content }) => markup`<h2 id="${anchor}">${heading}</h2>\n${content}\n`,
    ),
  ];
}

export function tag(word: string): Markup {
  return markup`<span class="tag ${word}">${word}</span>`;
}

export function table(head: Grid["head"], rows: readonly (readonly (string | Markup)[])[]): Markup {
  const numeric = head.map((_, column) =>
    isNumericColumn(rows.map((row) => (row[column] instanceof Markup ? "markup" : row[column]))),
  );
  const classOf = (column: number, content?: string | Markup): Content => {
    if (numeric[column]) return markup` class="number"`;
    return (
      typeof content === "string" && content.length > LONGEST_UNBROKEN && markup` class="prose"`
    );
  };
  const heads = head.map((text, column) => markup`<th${classOf(column)}>${text}</th>`);
  const body = rows.map(
    (row) =>
      markup`<tr>${row.map((cell, column) => markup`<td${classOf(column, cell)}>${cell}</td>`)}</tr>\n`,
  );
  return markup`<div class="scroll"><table><thead><tr>${heads}</tr></thead><tbody>\n${body}</tbody></table></div>`;
}

export function list(items: readonly Content[]): Content {
  return items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${item}</li>\n`)}</ul>`;
}

function machineDetails(machine: MachineRecord): Markup {
  const rows = Object.entries(machine.numbers).map(([name, { value, unit, status, source }]) => [
    name,
    String(value),
    unit,
    tag(status),
    source,
  ]);
  const from = machine.file !== undefined && markup` Read from <code>${machine.file}</code>.`;
  return markup`<details><summary><b>${machine.name}</b>, ${countConstants(machine)}</summary>
<p class="faint">${machine.description} (network: ${machine.network}).${from}</p>
${table(["name", "value", "unit", "status", "source"], rows)}</details>\n`;
}

export function rerunSection(machines: readonly MachineRecord[], made?: Provenance): Content {
  const facts =
    made &&
    markup`<dl><dt>Command</dt><dd><code>${made.command}</code></dd>
<dt>Version</dt><dd>twinlab ${made.twinlab}${made.node && `, Node ${made.node}`}</dd>
<dt>Computer</dt><dd>${made.computer}</dd>
<dt>Date</dt><dd>${made.date}</dd></dl>\n`;
  return [facts, machines.map(machineDetails)];
}

export function page(
  title: string,
  body: Content,
  dataFiles: ReadonlyMap<string, string>,
  fileLink: FileLink,
): string {
  const links = [...dataFiles].map((file, at) => markup`${at > 0 && ", "}${fileLink(...file)}`);
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${title} · twinlab</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<main>
<h1>${title}</h1>
${body}
</main>
<footer>
<p>A <b>formula</b> figure comes from an analytical model, fed with parameters or one sequential run.
A <b>simulated</b> one is the partitioned program really running, priced on a modelled machine.
A <b>measured</b> one is the clock on real processors. A <b>published</b> one is from a paper.
A <b>fitted formula</b> was fitted to the runs beside it, so it predicts nothing about them.
A figure that does not exist is blank.</p>
<p>Data: ${links}.</p>
</footer>
</body>
</html>
`.source;
}
