import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { LINE_KINDS } from "../../src/report/chart.js";
import { lineChart } from "../../src/report/line-chart.js";
import { overlayFigures } from "../../src/report/overlay.js";
import { Palette } from "../../src/report/palette.js";
import { readResult } from "../../src/report/read-result.js";
import {
  efficiencyFigures,
  machineFigures,
  runTimeFigures,
  speedupFigures,
} from "../../src/report/study-figures.js";
import { studyPoint } from "../../src/study/result.js";
import { SAMPLES } from "./samples.js";

const select = ({ svg }, selector) => [
  ...parseHTML(svg.source).document.querySelectorAll(selector),
];
const labels = (figure) => select(figure, "text").map((text) => text.textContent);
const drawn = (drawings, palette = new Palette()) =>
  drawings.flatMap((draw) => draw(palette) ?? []);
const chartOf = (series, log = false) =>
  lineChart({ title: "t", x: { label: "x", log }, y: { label: "y", log }, ideal: true, series });
const studyOf = (points, rest = {}) => ({
  ...readResult(SAMPLES[0]),
  points: points.map((point) => studyPoint({ scheme: "s", ...point })),
  ...rest,
});
const spotOf = (element) =>
  element
    .getAttribute("transform")
    .match(/[\d.]+/g)
    .map(Number);
const marks = (figure, what) => select(figure, `[aria-label$="${what} mark"]`);

/** What a linear axis reads at the height of each mark. */
function readings(figure, what) {
  const [first, second] = select(figure, '[aria-label="y-axis tick label"] text');
  const perPixel =
    (second.textContent - first.textContent) / (spotOf(second)[1] - spotOf(first)[1]);
  return marks(figure, what)
    .map((mark) =>
      Number((+first.textContent + (spotOf(mark)[1] - spotOf(first)[1]) * perPixel).toPrecision(2)),
    )
    .sort((a, b) => a - b);
}

const inGrey = (elements) => elements.map((one) => one.innerHTML.replace(/#\w+/g, "")).join();
const DIAGONAL = [1, 2, 3].map((x) => ({ x, y: x }));

test("kinds, and eight series, look different without their colour", () => {
  for (const points of [DIAGONAL, DIAGONAL.slice(0, 1)]) {
    const kinds = LINE_KINDS.filter((kind) => points.length > 1 || kind !== "fitted formula");
    const looks = kinds.map((kind) =>
      inGrey(select(chartOf([{ name: "a", kind, points }]), '[aria-label^="a, "]')),
    );
    expect(new Set(looks).size).toBe(kinds.length);
  }
  const names = [..."abcdefgh"];
  const figure = chartOf(names.map((name) => ({ name, kind: "simulated", points: DIAGONAL })));
  expect(new Set(names.map((name) => inGrey(marks(figure, `${name}, simulated`)))).size).toBe(8);
});

test("a mark lies where its axes say", () => {
  const points = [1, 4, 64].map((x) => ({ x, y: Math.sqrt(x) }));
  const figure = chartOf([{ name: "a", kind: "simulated", points }], true);
  const tickAt = (axis, label) =>
    spotOf(
      select(figure, `[aria-label="${axis}-axis tick label"] text`).find(
        (text) => text.textContent === label,
      ),
    );
  const [x, y] = spotOf(marks(figure, "simulated")[1]);
  expect(x).toBeCloseTo(tickAt("x", "4")[0], 1);
  expect(y).toBeCloseTo(tickAt("y", "2")[1], 1);
});

test("curves that coincide both show, at their true height, and others are left alone", () => {
  const look = (points) => {
    const figure = chartOf([
      { name: "a", kind: "simulated", points: DIAGONAL },
      { name: "b", kind: "simulated", points },
    ]);
    const widths = select(figure, '[aria-label$=" line"] path').map(
      (path) => +path.getAttribute("stroke-width"),
    );
    return {
      widths,
      spots: ["a", "b"].map((name) => spotOf(marks(figure, `${name}, simulated`)[0])),
    };
  };
  const { widths, spots } = look(DIAGONAL);
  expect(widths[0]).toBeGreaterThan(widths[1] + 2);
  expect(Math.abs(spots[0][0] - spots[1][0])).toBeGreaterThan(5);
  expect(spots[0][1]).toBe(spots[1][1]);
  const crossing = look(DIAGONAL.map(({ x }) => ({ x, y: 4 - x })));
  expect(crossing.widths[0]).toBe(crossing.widths[1]);
  expect(crossing.spots[0][0]).toBe(crossing.spots[1][0]);
});

test("a formula that two series share is one line, with both their marks", () => {
  const figure = chartOf(["a", "b"].map((name) => ({ name, kind: "formula", points: DIAGONAL })));
  expect(select(figure, '[aria-label$=" line"]')).toHaveLength(1);
  expect(new Set(marks(figure, "formula").map((mark) => spotOf(mark)[0])).size).toBe(2);
});

test("a machine keeps its colour and mark on every chart of a page", () => {
  const machines = ["a", "b", "c"];
  const on = (scheme) =>
    studyOf(
      machines.flatMap((machine, at) =>
        [2, 4].map((pes) => ({ machine, scheme, pes, simulated: pes / (at + 1) })),
      ),
    );
  const drawings = [speedupFigures(on("s")), machineFigures(on("s")), efficiencyFigures(on("t"))];
  const [all, ...rest] = drawn(drawings.flat());
  const look = (figure, name = "") => marks(figure, `${name}, simulated`)[0].innerHTML;
  const looks = machines.map((name) => look(all, name));
  expect(new Set(looks).size).toBe(3);
  expect(rest.slice(0, 3).map((figure) => look(figure))).toEqual(looks);
  expect(machines.map((name) => look(rest[3], name))).toEqual(looks);
});

test("both formulas are drawn, under their own names", () => {
  const [figure] = drawn(speedupFigures(studyOf([{ pes: 8, thesisFormula: 7, formula: 3 }])));
  expect(labels(figure)).toEqual(expect.arrayContaining(["thesis formula", "formula"]));
  expect([readings(figure, "thesis formula"), readings(figure, ", formula")]).toEqual([[7], [3]]);
});

test("a published figure has its mark, also among the extras, and with its range", () => {
  const extraFigures = ["simulated", "published"].map((kind) => ({
    key: kind,
    label: "match",
    kind,
    meaning: "of the match",
  }));
  const points = [
    { pes: 2, simulated: 1.5, published: 1.8, extras: { simulated: 2 } },
    { pes: 10, simulated: 5, extras: { simulated: 6, published: 7 } },
  ];
  const figures = drawn(speedupFigures(studyOf(points, { extraFigures })));
  expect(figures.map((figure) => readings(figure, "published"))).toEqual([[1.8], [7]]);
  const ranged = chartOf([
    { name: "a", kind: "published", points: [{ x: 4, y: 3, low: 2, high: 5 }] },
  ]);
  const [, below, above] = /M0 ([\d.]+)V-([\d.]+)/.exec(marks(ranged, "published")[0].innerHTML);
  expect(above / below).toBeCloseTo(2, 2);
});

test("efficiency is speed-up over PEs, and each kind of seconds has its own chart", () => {
  const study = studyOf(
    [2, 4].map((pes) => ({
      pes,
      simulated: 1.6,
      measured: 1,
      simulation: { seconds: 20 + pes },
      measurement: { seconds: [0.001, pes / 1000, 0.009], low: 1, high: 1 },
    })),
  );
  expect(readings(drawn(efficiencyFigures(study))[0], "simulated")).toEqual([40, 80]);
  const charts = drawn(runTimeFigures(study));
  expect(
    charts.map((chart) => [readings(chart, "simulated"), readings(chart, "measured")]),
  ).toEqual([
    [[22, 24], []],
    [[], [2, 4]],
  ]);
  expect(labels(charts[1])).toContain("Run time, measured (ms)");
});

test.each([
  [[{ x: 1, y: 1 }], false],
  [[{ x: 8, y: 0 }], false],
  [[{ x: 8, y: 3, low: 0, high: 4 }], true],
  [[0, 1e-9, 1e12].map((y, x) => ({ x, y })), true],
])("draws %j", (points, log) => {
  const figure = chartOf([{ name: "a", kind: "formula", points }], log);
  expect(figure.svg.source).not.toMatch(/NaN|Infinity|undefined/);
  expect(labels(figure).length).toBeGreaterThan(7);
});

test("a swept number becomes an axis", () => {
  const points = [1, 2, 3].map((mips) => ({
    machine: "m",
    pes: 8,
    simulated: mips,
    set: { mips },
  }));
  expect(drawn(speedupFigures(studyOf(points))).map(labels)).toEqual([
    expect.arrayContaining(["mips"]),
  ]);
});

test("results laid over each other are named by what differs", () => {
  const result = (title, memories) =>
    studyOf(
      [1, 2].map((pes) => ({ pes, formula: pes })),
      { title, settings: { memories } },
    );
  const named = (...results) =>
    labels(drawn(overlayFigures(results.map((one, id) => ({ ...one, id }))))[0]);
  expect(named(result("a"), result("b"))).toEqual(expect.arrayContaining(["a", "b"]));
  expect(named(result("a", "list"), result("a", "hashed"))).toContain("memories: hashed");
  expect(named(result("a"), result("a"))).toEqual(expect.arrayContaining(["#1", "#2"]));
});
