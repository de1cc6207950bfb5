// The frame of every chart: one SVG that carries its title and legend, so that it can stand alone.
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { clip } from "../support/errors.js";
import { Markup, markup } from "./markup.js";
import type { Palette } from "./palette.js";

/** At this width the type is legible in one column of a paper, and on a phone. */
export const WIDTH = 440;
export const INK = "#1a1a1a";
const FONT_SIZE = 13;
const SMALL_PRINT = 11;
const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";
const ROW_HEIGHT = 20;
const INSET = 12;
/** The room for a legend entry's sample, which is drawn about y = 0. */
export const SAMPLE_WIDTH = 30;

export interface Figure {
  title: string;
  svg: Markup;
}

/** A chart that is drawn once its page's palette is known. Undefined if it would be empty. */
export type Drawing = (palette: Palette) => Figure | undefined;

export interface LegendEntry {
  sample: Markup;
  /** If narrower than SAMPLE_WIDTH. */
  sampleWidth?: number;
  label: string;
}

/** An estimate, since no font is at hand to measure with. */
export function textWidth(text: string): number {
  let ems = 0;
  for (const letter of text) {
    if (letter > "\u2e7f") ems += 1;
    else if (/[ .,:;'ijlftr()-]/.test(letter)) ems += 0.31;
    else ems += /[A-Zmw%]/.test(letter) ? 0.78 : 0.56;
  }
  return ems * FONT_SIZE;
}

/** The text, cut short if it is wider than `room`. */
export function fitText(text: string, room: number): string {
  let fitted = clip(text, 160);
  while (fitted.length > 4 && textWidth(fitted) > room) fitted = clip(fitted, fitted.length - 1);
  return fitted;
}

/** `scale` is the type's width over that of ordinary text. What `most` lines cannot hold is cut. */
function breakLines(text: string, scale: number, most: number): string[] {
  const room = (WIDTH - 2 * INSET) / scale;
  const lines: string[] = [];
  for (const word of text.split(" ").filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length === 0 || (lines.length < most && textWidth(longer) > room)) lines.push(word);
    else lines[lines.length - 1] = longer;
  }
  return lines.map((line) => fitText(line, room));
}

/** Each group starts a row, and flows on to further rows as need be. */
function layOutLegend(groups: LegendEntry[][], top: number): { marks: Markup[]; bottom: number } {
  const marks: Markup[] = [];
  let y = top;
  for (const group of groups) {
    let x = WIDTH;
    for (const { sample, sampleWidth = SAMPLE_WIDTH, label } of group) {
      const text = fitText(label, WIDTH - 2 * INSET - sampleWidth - 6);
      const width = sampleWidth + 6 + textWidth(text);
      if (x + width > WIDTH - INSET) [x, y] = [INSET, y + ROW_HEIGHT];
      marks.push(
        markup`<g transform="translate(${Math.round(x)},${y})">${sample}<text x="${sampleWidth + 6}" y="4.5">${text}</text></g>`,
      );
      x += width + 14;
    }
  }
  return { marks, bottom: y + 16 };
}

/** Plot's marks, without its outer element and style sheet. */
function plotMarks(options: Plot.PlotOptions): Markup {
  const { document } = parseHTML("<html></html>");
  const svg = Plot.plot({ ...options, document, width: WIDTH });
  svg.querySelector("style")?.remove();
  // Two decimals are finer than any print, and halve the file.
  const shorten = (tag: string): string => tag.replace(/(\d\.\d\d)\d+/g, "$1");
  return new Markup(String(svg.innerHTML).replace(/<[^>]+>/g, shorten));
}

interface FigureParts {
  title: string;
  yLabel: string;
  options: Plot.PlotOptions & { height: number };
  /** Drawn over the plot, in its pixels. */
  overlay?: Markup;
  legend: LegendEntry[][];
  note?: string;
}

export function drawFigure(parts: FigureParts): Figure {
  const { title, yLabel, options, overlay, legend, note = "" } = parts;
  const heading = breakLines(title, 1.16, 3);
  const top = 8 + heading.length * ROW_HEIGHT;
  const { marks, bottom: legendEnd } = layOutLegend(legend, top + options.height - 4);
  const smallPrint = breakLines(note, SMALL_PRINT / FONT_SIZE, 6).map(
    (line, row) =>
      markup`<text x="${INSET}" y="${legendEnd + 9 + row * 14}" font-size="${SMALL_PRINT}" fill="#595959">${line}</text>`,
  );
  const bottom = legendEnd + smallPrint.length * 14 + 4;
  const lines = heading.map(
    (line, row) =>
      markup`<text x="${INSET}" y="${21 + row * ROW_HEIGHT}" font-size="14" font-weight="bold">${line}</text>`,
  );
  const svg = markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${WIDTH}" height="${bottom}" viewBox="0 0 ${WIDTH} ${bottom}" font-family="${FONT}" font-size="${FONT_SIZE}" color="${INK}" fill="${INK}">
<title>${title}</title>
<rect width="${WIDTH}" height="${bottom}" fill="#fff"/>
${lines}
<g transform="translate(0,${top})" text-anchor="middle">${plotMarks(options)}${overlay}</g>
<text transform="translate(${INSET + 10},${top + options.height / 2 - 16}) rotate(-90)" text-anchor="middle">${fitText(yLabel, options.height - 30)}</text>
${marks}${smallPrint}
</svg>`;
  return { title, svg };
}
