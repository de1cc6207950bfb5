// A network as a Graphviz graph.
import type { Survey } from "../../../rete/survey.js";
import { counted, grouped } from "../../../support/phrases.js";
import { maxOf } from "../../../support/statistics.js";
import type { NodeBox, Outline, TestBox } from "./outline.js";
import { nodeName, percent, type Summary } from "./summary.js";

const GREY = "#454d57";
const TEST_BLUE = "#4a78a8";
/** From idle to the heaviest node. All are light enough for black text. */
const HEAT = ["#ffffff", "#fff3d6", "#fedfa0", "#fdbb74", "#f98f62"];
const PE_COLOURS = [
  "#8ec1e8",
  "#a9d8a0",
  "#d5b3e6",
  "#c9c39a",
  "#8fd9d0",
  "#f2a9c4",
  "#cfd3d8",
  "#a9aee8",
];
const BAR_WIDTH = 160;
/** With more PEs than this, a node gives their range and not each one's work. */
const MOST_PES_AT_NODE = 8;
const MOST_PE_ROWS = 32;

/** Graphviz reads entities in an HTML label, and then its own backslash escapes. */
function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ")
    .replace(/[&<>"'\]]/g, (mark) => `&#${mark.charCodeAt(0)};`)
    .replaceAll("\\", "\\\\");
}

const bold = (text: string): string => `<b>${escaped(text)}</b>`;
const small = (text: string): string =>
  `<font point-size="9" color="${GREY}">${escaped(text)}</font>`;
const cell = (html: string, attributes: string = ""): string =>
  `<td${attributes && ` ${attributes}`}>${html}</td>`;
const row = (...cells: string[]): string => `<tr>${cells.join("")}</tr>`;
const table = (rows: string[], padding: number = 1): string =>
  `<table border="0" cellspacing="0" cellpadding="${padding}">${rows.join("")}</table>`;
const stacked = (lines: string[]): string => table(lines.map((line) => row(cell(line))));
const sized = (width: number): string => `fixedsize="true" width="${width}" height="10"`;
const colourOf = (pe: number): string => `bgcolor="${PE_COLOURS[pe % PE_COLOURS.length]}"`;

const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const compact = (count: number): string => COMPACT.format(count);

function testStatements({ id, parent, lines, passed }: TestBox): string[] {
  const [first, ...rest] = lines;
  const label = stacked([
    parent ? escaped(first) : bold(first),
    ...rest.map(escaped),
    small(`${grouped(passed)} passed`),
  ]);
  const box = `t${id} [label=<${label}>, color="${TEST_BLUE}", fillcolor="#eaf2fa", style="filled,rounded"];`;
  return parent ? [box, `t${parent.id} -> t${id} [color="${TEST_BLUE}"];`] : [box];
}

function sharesHtml(shares: ReadonlyMap<number, number>): string[] {
  if (shares.size === 0) return [];
  if (shares.size > MOST_PES_AT_NODE) {
    const [[busiest, most]] = [...shares].sort((a, b) => b[1] - a[1]);
    return [
      small(
        `${shares.size} PEs: from ${compact(Math.min(...shares.values()))} to ${compact(most)} (PE ${busiest})`,
      ),
    ];
  }
  const cells = [...shares].map(([pe, operations]) =>
    cell(
      `<font point-size="9">PE ${pe}${shares.size > 1 ? `<br/>${compact(operations)}` : ""}</font>`,
      colourOf(pe),
    ),
  );
  const rows = [cells.slice(0, 4), cells.slice(4)].filter((some) => some.length > 0);
  return [
    table(
      rows.map((some) => row(...some)),
      2,
    ),
  ];
}

function nodeStatements(box: NodeBox, survey: Survey, total: number, heaviest: number): string[] {
  const { node, rule, title, lines, left, right, operations } = box;
  const { id, parent } = node;
  const { activation: activations, comparison: comparisons, token: tokens } = node.work;
  const detail = right
    ? `${compact(activations)} act, ${compact(comparisons)} cmp, ${compact(tokens)} tok`
    : `${counted(rule.firings, "firing")}, ${compact(tokens)} tok`;
  const label = stacked([
    bold(title),
    ...lines.map(escaped),
    escaped(`${counted(operations, "op")}, ${percent(operations, total)}`),
    small(detail),
    ...sharesHtml(survey.sharesOf(node)),
  ]);
  const heat = HEAT[Math.round(Math.sqrt(operations / Math.max(1, heaviest)) * (HEAT.length - 1))];
  const outline = right ? (node.negated ? ', style="filled,dashed"' : "") : ", peripheries=2";
  return [
    `n${id} [label=<${label}>, fillcolor="${heat}"${outline}];`,
    ...(parent ? [`n${parent.id} -> n${id} [weight=20, penwidth=1.6];`] : []),
    ...(left ? [`t${left.id} -> n${id} [weight=4, penwidth=1.6];`] : []),
    ...(right ? [`t${right.id} -> n${id} [color="${TEST_BLUE}90"];`] : []),
  ];
}

function peTable({ pes }: Summary): string[] {
  if (pes.length === 0) return [];
  const most = Math.max(1, ...pes.map(({ operations }) => operations));
  const shown = [...pes.entries()]
    .sort((a, b) => b[1].operations - a[1].operations)
    .slice(0, MOST_PE_ROWS)
    .sort((a, b) => a[0] - b[0]);
  const rows = shown.map(([pe, { operations, rules, busiestIn, heaviest }]) => {
    const width = Math.max(1, Math.round((BAR_WIDTH * operations) / most));
    const bar = table(
      [row(cell("", `${colourOf(pe)} ${sized(width)}`), cell("", sized(BAR_WIDTH + 4 - width)))],
      0,
    );
    const top = heaviest
      ? `; ${percent(heaviest.operations, operations)} at ${nodeName(heaviest.box)}`
      : "";
    return row(
      cell(`PE ${pe}`, colourOf(pe)),
      cell(bar),
      cell(`${grouped(operations)} ops`, 'align="right"'),
      cell(
        escaped(`  ${counted(rules, "rule")}; busiest in ${counted(busiestIn, "cycle")}${top}`),
        'align="left"',
      ),
    );
  });
  const note =
    pes.length > shown.length ? [small(`The busiest ${shown.length} of ${pes.length} PEs.`)] : [];
  return [table(rows, 2), ...note];
}

export function toDot(title: string, survey: Survey, outline: Outline, summary: Summary): string {
  const heaviest = maxOf(outline.nodes, ({ operations }) => operations);
  const heading = [
    `<font point-size="16">${bold(title)}</font>`,
    ...summary.lines.map(escaped),
    ...peTable(summary),
    small(
      "ops = activations (act) + comparisons (cmp) + tokens stored or deleted (tok). Black arrows are left inputs, blue ones right inputs.",
    ),
  ];
  const statements = [
    `graph [label=<${table(
      heading.map((line) => row(cell(line, 'align="left"'))),
      2,
    )}>, labelloc=t, labeljust=l, fontname="Helvetica", fontsize=11, nodesep=0.25, ranksep=0.3, pad=0.2];`,
    'node [shape=box, style=filled, fontname="Helvetica", fontsize=11, margin="0.08,0.03"];',
    "edge [arrowsize=0.6];",
    ...outline.tests.flatMap(testStatements),
    ...outline.nodes.flatMap((box) => nodeStatements(box, survey, summary.operations, heaviest)),
  ];
  return `digraph rete {\n${statements.map((line) => `  ${line}\n`).join("")}}\n`;
}
