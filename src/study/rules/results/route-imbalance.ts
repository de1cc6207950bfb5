// The load imbalance γ of the route search.
import { imbalance } from "../../../rete/formula/imbalance.js";
import type { SubnetLoad } from "../../../rete/formula/profile.js";
import { formatFigure } from "../../../support/figures.js";
import {
  type Check,
  type Finding,
  near,
  type PublishedResult,
  publishedSeries,
} from "../../../support/published.js";
import { sumOf } from "../../../support/statistics.js";
import {
  BOTH_PRESTOS,
  type OnPresto,
  PRESTO,
  type PrestoSetup,
  prestoChecks,
  seriesOver,
  topNode,
  USUAL,
} from "./on-presto.js";
import { OTHER_MAPS, OUR_ROUTE, routeOn } from "./route.js";

const ACTIVE_UNITS = 12;
/** γ by units for each PE. */
const TABLE_3_2: readonly [units: number, imbalance: number][] = [
  [1, 4.3],
  [2, 2.6],
  [3, 1.7],
  [4, 1.5],
  [6, 1.3],
];
const UNITS_EACH = TABLE_3_2.map(([units]) => units);
const AXES = { x: { label: "Units on each PE" }, y: { label: "γ" } };
const SIZES = `The thesis's ${ACTIVE_UNITS} units on 12, 6, 4, 3 and 2 PEs.`;

function tableChecks(imbalanceWith: (units: number) => number): Check[] {
  return TABLE_3_2.map(([units, published]) =>
    near(
      { what: `γ, ${units} on each PE`, kind: "formula", value: imbalanceWith(units) },
      published,
    ),
  );
}

const ofRun = (route: OnPresto, units: number): number =>
  route.formula(topNode(ACTIVE_UNITS / units)).imbalance;

async function runChecks(setup: PrestoSetup): Promise<Check[]> {
  const route = await routeOn(setup);
  return tableChecks((units) => ofRun(route, units));
}

export const ROUTE_IMBALANCE: PublishedResult = {
  id: "table-3.2",
  title: "Route search: load imbalance",
  source: "Yukawa, Table 3.2",
  claim:
    "With about 12 active units, γ is 4.3, 2.6, 1.7, 1.5 and 1.3 for 1, 2, 3, 4 and 6 on each PE.",
  basis: "measurement",
  effort: 1,
  async reproduce(): Promise<Finding> {
    const route = await routeOn(USUAL);
    const exponential = (units: number): number => imbalance(ACTIVE_UNITS, ACTIVE_UNITS / units);
    return {
      setup: [
        PRESTO,
        SIZES,
        "γ is the busiest PE's matching over the mean, cycle by cycle, in a sequential run of route whose subnets are allocated as top-node does.",
      ],
      checks: await prestoChecks(runChecks, USUAL, [OTHER_MAPS]),
      fitted: "The rules and the map of route, at the unfitted Presto's prices.",
      reason: "route's seven heavy subnets fall unevenly on 3 PEs.",
      machines: BOTH_PRESTOS,
      charts: [
        {
          title: "Load imbalance",
          ...AXES,
          series: [
            await seriesOver("route", "formula", UNITS_EACH, (units) => ofRun(route, units)),
            publishedSeries("route", ...TABLE_3_2),
            await seriesOver("exponential work", "formula", UNITS_EACH, exponential),
          ],
        },
      ],
    };
  },
};

/** The shape of the gamma distribution that has the mean and the variance of a unit's work in a cycle. */
function fittedShape({ profile, machine }: OnPresto): number {
  const { activation, comparison, token } = machine.seconds;
  const work = (load: SubnetLoad): number =>
    load.activations * activation + load.comparisons * comparison + load.tokens * token;
  const cycles = profile.cycles.slice(1);
  // A cycle that fewer subnets work in has units without work.
  const count = sumOf(
    cycles,
    ({ weight, subnets }) => weight * Math.max(ACTIVE_UNITS, subnets.length),
  );
  const [mean, meanSquare] = [1, 2].map(
    (power) =>
      sumOf(
        cycles,
        ({ weight, subnets }) => weight * sumOf(subnets, (load) => work(load) ** power),
      ) / count,
  );
  return mean ** 2 / (meanSquare - mean ** 2);
}

const ofShape = (shape: number, units: number): number =>
  imbalance(ACTIVE_UNITS, ACTIVE_UNITS / units, shape);

async function distributionChecks(setup: PrestoSetup): Promise<Check[]> {
  const route = await routeOn(setup);
  const shape = fittedShape(route);
  return UNITS_EACH.map((units) => {
    const what = `γ over the run's, ${units} on each PE`;
    const value = ofShape(shape, units) / ofRun(route, units);
    return near({ what, kind: "formula", value, unit: "×" }, 1);
  });
}

export const FITTED_DISTRIBUTION: PublishedResult = {
  id: "sec-2.4.4",
  title: "γ from a fitted distribution",
  source: "Yukawa, section 2.4.4",
  claim:
    "γ can be worked out from a known distribution that is fitted to the units' times in a real run.",
  basis: "forecast",
  effort: 1,
  async reproduce(): Promise<Finding> {
    const route = await routeOn(USUAL);
    const shape = fittedShape(route);
    const ratio = (units: number): number => ofShape(shape, units) / ofRun(route, units);
    return {
      setup: [
        PRESTO,
        OUR_ROUTE,
        SIZES,
        `The thesis names no distribution. Ours is the gamma with the mean and the variance of a subnet's work in a cycle, which has the shape ${formatFigure(shape)}; an exponential has 1. It is held against the γ of the same run, as in table-3.2.`,
      ],
      checks: await prestoChecks(distributionChecks, USUAL, [OTHER_MAPS]),
      cause: "model",
      reason:
        "One distribution for all units and cycles, as we fit it, takes every difference in work for chance. In route the same few subnets are heavy in cycle after cycle, and mostly lie on different PEs, so the run is more even than that.",
      machines: BOTH_PRESTOS,
      charts: [
        {
          title: "γ from the fitted distribution",
          x: AXES.x,
          y: { label: "γ over the run's" },
          series: [
            await seriesOver("route", "formula", UNITS_EACH, ratio),
            publishedSeries("route", ...UNITS_EACH.map((units) => [units, 1] as const)),
          ],
        },
      ],
    };
  },
};
