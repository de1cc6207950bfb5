// The results of the thesis's chapter 4, held against steps counted from simulated messages.
import { loadMachine } from "../../machines/load.js";
import { layerSteps, lowerBound } from "../../neural/formulas.js";
import { bestLayout, type Layout } from "../../neural/layout.js";
import type { Scheme } from "../../neural/schemes.js";
import {
  type Chart,
  type Finding,
  near,
  ordering,
  type PublishedResult,
  publishedSeries,
} from "../../support/published.js";
import { generalAllocations } from "./allocations.js";
import { figure44, figure48 } from "./one-product.js";
import { countLayerSteps } from "./steps.js";
import { suzukiLayout } from "./suzuki.js";

const UNITS = 512;
/** The two that the thesis compares. */
const SCHEMES = ["blocks", "rows"] as const;
const PES = 64;
const STEPS_AXIS: Chart["y"] = { label: "steps per layer", log: true };
const COUNTING =
  "A layer's steps, forward and backward, are those that a second weight matrix adds to one sample's messages.";

function equation447(): Finding {
  const torus = loadMachine("torus");
  const shapes = [1, 2, 4, 8, 16, 32, 64].map((rows) => {
    const layout: Layout = { scheme: "blocks", grid: { rows, columns: PES / rows } };
    return {
      rows,
      counted: countLayerSteps(torus, layout, UNITS),
      formula: layerSteps("links", UNITS, layout),
    };
  });
  const bound = lowerBound(UNITS, PES);
  const [square] = shapes.filter(({ rows }) => rows * rows === PES);
  const others = shapes.filter((shape) => shape !== square);
  const fewest = Math.min(...others.map(({ counted }) => counted));
  const nameOf = (rows: number): string => `${rows} × ${PES / rows}`;
  return {
    setup: [
      `Layers of ${UNITS} units on every torus of ${PES} PEs. The sizes are our choice.`,
      COUNTING,
    ],
    checks: [
      near(
        { what: "steps on 8 × 8, against the bound", kind: "simulated", value: square.counted },
        bound,
        0,
      ),
      ordering(
        { what: "the fewest steps on another shape", kind: "simulated", value: fewest },
        `more than ${bound}`,
        fewest > bound,
      ),
      ...others.slice(0, 3).map(({ rows, counted, formula }) =>
        near(
          {
            what: `steps on ${nameOf(rows)}, against eq. 4.44`,
            kind: "simulated",
            value: counted,
          },
          formula,
          0,
        ),
      ),
    ],
    machines: ["torus"],
    charts: [
      {
        title: `Communication steps by the shape of a torus of ${PES} PEs`,
        x: { label: "rows of PEs", log: true },
        y: STEPS_AXIS,
        series: [
          publishedSeries("blocks", ...shapes.map(({ rows, formula }) => [rows, formula] as const)),
          {
            name: "blocks",
            kind: "simulated",
            points: shapes.map(({ rows, counted }) => ({ x: rows, y: counted })),
          },
          { name: "lower bound", kind: "formula", points: [1, PES].map((x) => ({ x, y: bound })) },
        ],
      },
    ],
  };
}

function equation455(): Finding {
  const presto = loadMachine("presto");
  const counts = [4, 16, PES];
  const [blocks, rows] = SCHEMES.map((scheme) =>
    counts.map((pes) => countLayerSteps(presto, bestLayout(scheme, pes), UNITS)),
  );
  const counted: Record<Scheme, number[]> = { blocks, rows };
  const claimed: Record<Scheme, (pes: number) => number> = {
    blocks: (pes: number): number => 2 * UNITS * Math.sqrt(pes),
    rows: (pes: number): number => UNITS * pes,
  };
  return {
    setup: [
      `Layers of ${UNITS} units on Presto's bus, taken beyond its ${presto.pes} PEs. The sizes are our choice.`,
      COUNTING,
    ],
    checks: SCHEMES.flatMap((scheme) =>
      counts.map((pes, at) =>
        near(
          {
            what: `steps of ${scheme} on ${pes} PEs`,
            kind: "simulated",
            value: counted[scheme][at],
          },
          claimed[scheme](pes),
          0,
        ),
      ),
    ),
    machines: ["presto"],
    charts: [
      {
        title: "Bus traffic with square blocks and with whole rows",
        x: { label: "PEs", log: true },
        y: STEPS_AXIS,
        series: SCHEMES.flatMap((name) => [
          publishedSeries(name, ...counts.map((pes) => [pes, claimed[name](pes)] as const)),
          {
            name,
            kind: "simulated",
            points: counts.map((x, at) => ({
              x,
              y: counted[name][at],
              extrapolated: x > presto.pes,
            })),
          },
        ]),
      },
    ],
  };
}

export const RESULTS: PublishedResult[] = [
  {
    id: "eq-4.23",
    title: "Steps under any even allocation",
    source: "Yukawa, equations 4.23 to 4.25",
    claim:
      "In one product a PE receives Kc + M(N/Ke − 2) values, multiplies K times, and adds Kr(Ke − 1) + M(N/Ke − 1) times.",
    basis: "arithmetic",
    reproduce: generalAllocations,
  },
  {
    id: "fig-4.4",
    title: "The least steps for one product",
    source: "Yukawa, Figure 4.4",
    claim:
      "With M of the N results on each PE, a product needs at least 2√M(√N − √M) steps: most at M = N/4, none at M = N.",
    basis: "arithmetic",
    reproduce: figure44,
  },
  {
    id: "fig-4.8",
    title: "A product on a 3 × 3 torus",
    source: "Yukawa, Figure 4.8",
    claim: "With N = P = 9, two steps distribute the inputs and two more sum the results.",
    basis: "arithmetic",
    reproduce: figure48,
  },
  {
    id: "eq-4.47",
    title: "A square torus meets the bound",
    source: "Yukawa, equation 4.47",
    claim:
      "On a square torus a layer takes 4(N/√P − N/P) steps, the least on any network. Other shapes take more.",
    basis: "arithmetic",
    effort: 1,
    reproduce: equation447,
  },
  {
    id: "sec-4.5.3",
    title: "Suzuki's layout on a mesh",
    source: "Yukawa, section 4.5.3",
    claim:
      "For 512 × 256 weights on 64 × 32 PEs, Suzuki's layout takes over 10% more communication steps than the torus's.",
    basis: "arithmetic",
    effort: 2,
    reproduce: suzukiLayout,
  },
  {
    id: "eq-4.55",
    title: "Bus traffic of blocks and of rows",
    source: "Yukawa, equation 4.55",
    claim: "On a bus a layer takes 2N√P steps with square blocks, and NP with whole rows.",
    basis: "arithmetic",
    effort: 1,
    reproduce: equation455,
  },
];
