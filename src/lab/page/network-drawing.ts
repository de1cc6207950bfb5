// The network as SVG. Its layout is kept while its shape is, so nothing moves from step to step.
import { Graph, layout } from "@dagrejs/dagre";
import { clip } from "../../support/errors.js";
import { grouped } from "../../support/phrases.js";
import { maxOf, sumOf } from "../../support/statistics.js";
import type { Box, NetworkView } from "../worker/network-view.js";
import { shape } from "./dom.js";
import { colourOfPe } from "./pe-colours.js";

const CHARACTER_WIDTH = 6.7;
const LINE_HEIGHT = 14;
const BAR_HEIGHT = 6;
/** Half the height of a usual box. */
const CLEARANCE = 28;
const MOST_CHARACTERS = 32;
const MOST_LINES = 6;
/** Room for a node's figures, which grow. */
const LEAST_CHARACTERS = 20;

interface Point {
  x: number;
  y: number;
}

interface Frame extends Point {
  width: number;
  height: number;
}

interface Layout {
  key: string;
  width: number;
  height: number;
  frames: Frame[];
  paths: string[];
}

function linesOf({ title, lines }: Box): string[] {
  const shown = lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES - 1), "…"] : lines;
  return [title, ...shown].map((line) => clip(line, MOST_CHARACTERS));
}

function laidOut({ boxes, edges }: NetworkView, key: string): Layout {
  const graph = new Graph({ multigraph: true });
  graph.setGraph({ nodesep: 14, edgesep: 8, ranksep: 46, marginx: 10, marginy: 10 });
  for (const box of boxes) {
    const lines = linesOf(box);
    const characters = Math.max(
      LEAST_CHARACTERS,
      maxOf(lines, ({ length }) => length),
    );
    const bar = box.kind === "tests" ? 0 : BAR_HEIGHT;
    graph.setNode(box.id, {
      width: characters * CHARACTER_WIDTH + 12,
      height: (lines.length + 1) * LINE_HEIGHT + 10 + bar,
    });
  }
  // Tokens run straight down, and elements come in from the side.
  edges.forEach(({ from, to, isRight }, at) => {
    graph.setEdge(from, to, { weight: isRight ? 1 : 4 }, String(at));
  });
  layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  const frames = boxes.map(({ id }) => graph.node(id) as Frame);
  const twoInput = new Set(
    boxes.filter(({ kind }) => kind === "join" || kind === "negation").map(({ id }) => id),
  );
  const paths = edges.map(({ from, to, isRight }, at) => {
    const between = graph.edge(from, to, String(at)).points.slice(1, -1);
    return pathOf(
      graph.node(from),
      graph.node(to),
      between,
      twoInput.has(to) ? (isRight ? 1 : -1) : 0,
    );
  });
  return { key, width, height, frames, paths };
}

/** From the foot of one box to the left or right input of another, round the boxes between them. */
function pathOf(from: Frame, to: Frame, between: readonly Point[], side: number): string {
  const points: Point[] = [
    { x: from.x, y: from.y + from.height / 2 },
    // Every other point of the layout lies in a row of boxes.
    ...between
      .filter((_, at) => at % 2 === 1)
      .flatMap(({ x, y }) => [
        { x, y: y - CLEARANCE },
        { x, y: y + CLEARANCE },
      ]),
    { x: to.x + (side * to.width) / 4, y: to.y - to.height / 2 },
  ];
  const curves = points.slice(1).map(({ x, y }, at) => {
    const middle = (points[at].y + y) / 2;
    return `C${points[at].x} ${middle} ${x} ${middle} ${x} ${y}`;
  });
  return `M${points[0].x} ${points[0].y}${curves.join("")}`;
}

/** Each PE's share of the node's work or, on one PE, that work against the heaviest node's. */
function barOf(
  { shares, heat }: Box,
  { width, height }: Frame,
  isPartitioned: boolean,
): SVGElement[] {
  const total = sumOf(shares, ([, operations]) => operations);
  const parts: [string, number][] = isPartitioned
    ? shares.map(([pe, operations]) => [
        colourOfPe(pe),
        total > 0 ? operations / total : 1 / shares.length,
      ])
    : [["var(--accent)", heat]];
  let x = 5;
  return parts.map(([fill, share]) => {
    const part = shape("rect", {
      x,
      y: height - BAR_HEIGHT - 3,
      width: share * (width - 10),
      height: BAR_HEIGHT,
      fill,
    });
    x += share * (width - 10);
    return part;
  });
}

function drawBox(box: Box, frame: Frame, isPartitioned: boolean): SVGElement {
  const { x, y, width, height } = frame;
  const lines = [...linesOf(box), box.figures];
  const texts = lines.map((line, at) => {
    const part = at === lines.length - 1 ? "figures" : "";
    const text = shape(
      "text",
      { x: width / 2, y: (at + 1) * LINE_HEIGHT + 1, class: at === 0 ? "title" : part },
      line,
    );
    if (line.length * CHARACTER_WIDTH > width - 8)
      text.style.fontSize = `${(11 * (width - 8)) / (line.length * CHARACTER_WIDTH)}px`;
    return text;
  });
  const shares = isPartitioned
    ? box.shares.map(([pe, operations]) => `PE ${pe}: ${grouped(operations)}`)
    : [];
  const group = shape(
    "g",
    {
      class: `${box.kind}${box.isLit ? " lit" : ""}`,
      transform: `translate(${x - width / 2} ${y - height / 2})`,
    },
    shape("title", {}, [box.title, ...box.lines, box.figures, ...shares].join("\n")),
    shape("rect", { class: "frame", width, height, rx: box.kind === "tests" ? 12 : 3 }),
    ...texts,
    ...(box.kind === "tests" ? [] : barOf(box, frame, isPartitioned)),
  );
  if (box.rule !== undefined) group.dataset.rule = box.rule;
  return group;
}

let last: Layout | undefined;

export function drawNetwork(view: NetworkView, isPartitioned: boolean): SVGSVGElement {
  const { boxes, edges } = view;
  const key = JSON.stringify([boxes.map(linesOf), edges]);
  if (last?.key !== key) last = laidOut(view, key);
  const { width, height, frames, paths } = last;
  const lit = new Set(boxes.filter(({ isLit }) => isLit).map(({ id }) => id));
  return shape(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, "aria-label": "The RETE network" },
    ...edges.map(({ from, to, isRight }, at) =>
      shape("path", {
        d: paths[at],
        class: `edge${isRight ? " right" : ""}${lit.has(from) && lit.has(to) ? " lit" : ""}`,
      }),
    ),
    ...boxes.map((box, at) => drawBox(box, frames[at], isPartitioned)),
  ) as SVGSVGElement;
}
