// The speed-up of the route search, and the forecast for a larger program.
import { estimateFromAverages } from "../../../rete/formula/from-averages.js";
import { THESIS_SYSTEM } from "../../../rete/formula/model.js";
import { modelTerms } from "../../../rete/formula/model-terms.js";
import { matchSpeedup } from "../../../rete/formula/speedup.js";
import { formatFigure } from "../../../support/figures.js";
import {
  atMost,
  type Check,
  type Finding,
  near,
  ordering,
  type PublishedResult,
  publishedSeries,
  type Series,
  simulated,
} from "../../../support/published.js";
import { checksWithRanges, varied } from "../../ranges.js";
import type { Partition } from "../../subject.js";
import {
  BOTH_PRESTOS,
  MATCH_AXIS,
  type OnPresto,
  PES_AXIS,
  PRESTO,
  type PrestoSetup,
  prestoChecks,
  seriesOver,
  topNode,
  twin,
  USUAL,
} from "./on-presto.js";
import { OTHER_MAPS, OUR_ROUTE, routeOn } from "./route.js";

const PES = [1, 2, 4, 8, 10];
const COPIES = 3;
const SCHEMES = { "top-node": topNode, twin: (pes: number): Partition => twin(pes, COPIES) };

type Figure = (partition: Partition) => number | Promise<number>;

async function curves(kind: Series["kind"], figure: Figure): Promise<Series[]> {
  const series: Series[] = [];
  for (const [name, on] of Object.entries(SCHEMES)) {
    series.push(await seriesOver(name, kind, PES, (pes) => figure(on(pes))));
  }
  return series;
}

function thesisModel({ profile, machine }: OnPresto, partition: Partition): number {
  return estimateFromAverages(profile, machine, partition)?.matchSpeedup ?? Number.NaN;
}

/** In per cent of the run's speed-up. */
function errorCurves(
  route: OnPresto,
  formula: (partition: Partition) => number,
): Promise<Series[]> {
  return curves(
    "formula",
    async (partition) =>
      100 * Math.abs(formula(partition) / (await route.matchSpeedup(partition)) - 1),
  );
}

const highest = (series: Series[]): number =>
  Math.max(...series.flatMap(({ points }) => points.map(({ y }) => y)));

async function speedupChecks(setup: PrestoSetup): Promise<Check[]> {
  const route = await routeOn(setup);
  const rise =
    (await route.matchSpeedup(SCHEMES.twin(10))) / (await route.matchSpeedup(SCHEMES.twin(8)));
  const value = highest(await errorCurves(route, (partition) => thesisModel(route, partition)));
  return [
    near(simulated("top-node on 10 PEs", await route.matchSpeedup(topNode(10)), "×"), 2),
    ordering(simulated("TWIN on 10 PEs over 8", rise, "×"), "higher", rise > 1),
    atMost(
      { what: "the largest error of the thesis's model", kind: "formula", value, unit: "%" },
      10,
    ),
  ];
}

export const ROUTE_SPEEDUP: PublishedResult = {
  id: "fig-2.13",
  title: "Route search: model and run",
  source: "Yukawa, Figure 2.13",
  claim:
    "In the match phase, top-node levels off near 2× and TWIN still rises at 10 PEs. The model is within about 10% of the run.",
  basis: "measurement",
  effort: 20,
  async reproduce(): Promise<Finding> {
    const route = await routeOn(USUAL);
    const model = (partition: Partition): number => thesisModel(route, partition);
    const replayed = await errorCurves(route, (partition) => route.formula(partition).matchSpeedup);
    return {
      setup: [
        PRESTO,
        OUR_ROUTE,
        `${COPIES} copies. The model is that of section 2.4, fed with the averages of a sequential run. Our choice: 2, 4, 8 and 10 PEs.`,
        "Table 3.2 largely decides top-node's level, so that check is not independent of the fit of route.",
      ],
      checks: await prestoChecks(speedupChecks, USUAL, [OTHER_MAPS]),
      remarks: [
        `Our own estimate, which goes through the sequential run cycle by cycle, is off by at most ${formatFigure(highest(replayed))}%.`,
      ],
      cause: "lost",
      reason:
        "The model knows only averages, so its error hangs on the program, and the thesis's is lost. It takes the units to be alike and the copies to be free, so on ours it promises top-node too little and TWIN too much. As for the level, the thesis's own Table 3.2 makes it 2.3× on 6 PEs and 2.8× on 12.",
      machines: BOTH_PRESTOS,
      charts: [
        {
          title: `Route search, ${COPIES} copies, with the thesis's model`,
          x: PES_AXIS,
          y: MATCH_AXIS,
          series: [
            ...(await curves("formula", model)),
            ...(await curves("simulated", (partition) => route.matchSpeedup(partition))),
            publishedSeries("top-node", [10, 2]),
          ],
        },
        {
          title: "The error of the thesis's model",
          x: PES_AXIS,
          y: { label: "% of the run's speed-up" },
          series: [...(await errorCurves(route, model)), publishedSeries("at most", [10, 10])],
        },
      ],
    };
  },
};

async function wholeOverMatch(route: OnPresto, partition: Partition): Promise<number> {
  return (await route.speedup(partition)) / (await route.matchSpeedup(partition));
}

async function wholeRunChecks(setup: PrestoSetup): Promise<Check[]> {
  const route = await routeOn(setup);
  const checks: Check[] = [];
  for (const [name, on] of Object.entries(SCHEMES)) {
    const what = `whole run over match, ${name} on 10 PEs`;
    checks.push(near(simulated(what, await wholeOverMatch(route, on(10)), "×"), 1));
  }
  return checks;
}

export const ROUTE_WHOLE_RUN: PublishedResult = {
  id: "sec-3.6.2",
  title: "Route search: the whole run",
  source: "Yukawa, section 3.6.2",
  claim: "The whole run's speed-up is about that of the match phase.",
  basis: "measurement",
  effort: 5,
  async reproduce(): Promise<Finding> {
    const route = await routeOn(USUAL);
    return {
      setup: [PRESTO, OUR_ROUTE, `${COPIES} copies, as in Figure 2.13.`],
      checks: await prestoChecks(wholeRunChecks, USUAL, [OTHER_MAPS]),
      machines: BOTH_PRESTOS,
      charts: [
        {
          title: `Route search, ${COPIES} copies`,
          x: PES_AXIS,
          y: { label: "Whole run's speed-up over the match's" },
          series: [
            ...(await curves("simulated", (partition) => wholeOverMatch(route, partition))),
            publishedSeries("both schemes", [10, 1]),
          ],
        },
      ],
    };
  },
};

const LARGER = { seed: USUAL.seed, copies: COPIES, likeRoute: true };

async function largerSpeedup(setup: typeof LARGER, rules: number): Promise<number> {
  const { seed, copies, likeRoute } = setup;
  const system = likeRoute ? (await routeOn({ ...USUAL, seed })).profile.parameters : THESIS_SYSTEM;
  return matchSpeedup(modelTerms({ ...system, rules }, { scheme: "twin", pes: 16, copies }));
}

async function forecastChecks(setup: typeof LARGER): Promise<Check[]> {
  const value = await largerSpeedup(setup, 100);
  return [near({ what: "TWIN, 100 rules, 16 PEs", kind: "formula", value, unit: "×" }, 10)];
}

export const HUNDRED_RULES: PublishedResult = {
  id: "sec-2.7",
  title: "TWIN with 100 rules",
  source: "Yukawa, section 2.7",
  claim: "With 100 rules in place of the route search's 23, TWIN should gain about 10× on 16 PEs.",
  basis: "forecast",
  effort: 1,
  async reproduce(): Promise<Finding> {
    const counts = [23, 50, 100, 200, 500];
    return {
      setup: [
        "The thesis ran no such program, and nor do we: this is its model, with the averages of route and 100 rules.",
        OUR_ROUTE,
        `Our choice: ${COPIES} copies, as in Figure 2.13.`,
      ],
      checks: await checksWithRanges(forecastChecks, LARGER, [
        OTHER_MAPS,
        varied("copies", [5, 8, 16], "3 to 16 copies"),
        varied("likeRoute", [false], "route's averages and Table 2.7's"),
      ]),
      cause: "lost",
      reason:
        "The thesis gives neither the copies nor the other parameters of the program that it has in mind, and the number of units to share out hangs on both.",
      charts: [
        {
          title: `Programs like route on 16 PEs, ${COPIES} copies`,
          x: { label: "Rules", log: true },
          y: MATCH_AXIS,
          series: [
            await seriesOver("twin", "formula", counts, (rules) => largerSpeedup(LARGER, rules)),
            publishedSeries("twin", [100, 10]),
          ],
        },
      ],
    };
  },
};
