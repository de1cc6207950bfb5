// Where the time of the route search goes.
import type { CycleProfile } from "../../../rete/formula/profile.js";
import { formatFigure } from "../../../support/figures.js";
import {
  atLeast,
  between,
  type Check,
  type Finding,
  near,
  ordering,
  type PublishedResult,
  publishedSeries,
  type Series,
  simulated,
} from "../../../support/published.js";
import { sumOf } from "../../../support/statistics.js";
import { varied } from "../../ranges.js";
import {
  BUS_RATES,
  COMMUNICATION,
  MESSAGE_COSTS,
  type MessageCosts,
  messageCosts,
  otherCostsText,
} from "./communication.js";
import {
  BOTH_PRESTOS,
  type OnPresto,
  PES_AXIS,
  PRESTO,
  type PrestoSetup,
  prestoChecks,
  seriesOver,
  twin,
  USUAL,
  type WithCopies,
} from "./on-presto.js";
import { OTHER_MAPS, OUR_ROUTE, routeOn } from "./route.js";

const PES = [1, 4, 10];
const COPIES = 5;
const COMMUNICATION_SHARE = [1, 4] as const;
const SHARE_AXIS = { label: "% of the time" };
const ACTIVITIES = { match: "match", resolve: "conflict resolution", act: "actions", idle: "idle" };

type Shares = MessageCosts & Record<keyof typeof ACTIVITIES, number>;

/** In per cent of the elapsed time. An activity's is the mean over the PEs. */
async function sharesOf(route: OnPresto, pes: number, copies: number): Promise<Shares> {
  const { report } = await route.run(twin(pes, copies));
  const [match, resolve, act, idle] = (["match", "resolve", "act", "idle"] as const).map(
    (activity) => (100 * report.total[activity]) / (pes * report.elapsed),
  );
  return { match, resolve, act, idle, ...messageCosts(report, route.machine) };
}

function shareCurve(
  route: OnPresto,
  name: string,
  part: keyof Shares,
  copies: number,
): Promise<Series> {
  return seriesOver(
    name,
    "simulated",
    PES,
    async (pes) => (await sharesOf(route, pes, copies))[part],
  );
}

function perCycle({ profile }: OnPresto, count: (cycle: CycleProfile) => number): number {
  const cycles = profile.cycles.slice(1);
  return (
    sumOf(cycles, (cycle) => cycle.weight * count(cycle)) / sumOf(cycles, ({ weight }) => weight)
  );
}

function tooHeavy(route: OnPresto): string {
  const comparisons = perCycle(route, ({ subnets }) => sumOf(subnets, (load) => load.comparisons));
  const each = comparisons / perCycle(route, ({ changes }) => changes);
  return `route makes ${formatFigure(each)} comparisons for each token, where set A makes at most 50, so its match dwarfs all else. The thesis gives no such count for its program, but its shares of time imply a much lighter match.`;
}

async function timeChecks(setup: PrestoSetup): Promise<Check[]> {
  const route = await routeOn(setup);
  const [single, copied] = [await sharesOf(route, 10, 1), await sharesOf(route, 10, COPIES)];
  return [
    ordering(simulated("idle time with 1 copy", single.idle, "%"), "dominates", single.idle > 50),
    ordering(
      simulated("idle time with 5 copies", copied.idle, "%"),
      "less",
      copied.idle < single.idle,
    ),
    between(
      simulated("communication with 5 copies", copied.communication, "%"),
      ...COMMUNICATION_SHARE,
    ),
  ];
}

export const ROUTE_TIME: PublishedResult = {
  id: "fig-3.11",
  title: "Route search: idling, messages",
  source: "Yukawa, Figure 3.11",
  claim: "Idle time dominates with 1 copy and shrinks with 5. Communication is 1–4% of the total.",
  basis: "measurement",
  effort: 10,
  async reproduce(): Promise<Finding> {
    const route = await routeOn(USUAL);
    const costs: Series[] = [];
    for (const cost of MESSAGE_COSTS) costs.push(await shareCurve(route, cost, cost, COPIES));
    return {
      setup: [
        PRESTO,
        OUR_ROUTE,
        COMMUNICATION,
        'Our choices: the checks are on 10 PEs, and "dominates" is over half.',
      ],
      checks: await prestoChecks(timeChecks, USUAL, [OTHER_MAPS, BUS_RATES]),
      remarks: [otherCostsText("5 copies on 10 PEs", await sharesOf(route, 10, COPIES))],
      cause: "model",
      reason: `${tooHeavy(route)} A slower bus is not the answer, since set A's share is already too high (fig-3.10).`,
      machines: BOTH_PRESTOS,
      charts: [
        {
          title: "Idle time in the route search",
          x: PES_AXIS,
          y: SHARE_AXIS,
          series: [
            await shareCurve(route, "1 copy", "idle", 1),
            await shareCurve(route, "5 copies", "idle", COPIES),
          ],
        },
        {
          title: "All that messages cost it, with 5 copies",
          x: PES_AXIS,
          y: SHARE_AXIS,
          series: [...costs, publishedSeries("communication", [10, COMMUNICATION_SHARE])],
        },
      ],
    };
  },
};

const WITH_COPIES: WithCopies = { ...USUAL, copies: COPIES };
const PHASE_VARIATIONS = [
  OTHER_MAPS,
  varied("copies", [3, 10], "3 to 10 copies"),
  varied("scansConflictSet", [false], "a scanned and a ranked conflict set"),
];
const PHASES =
  "Our choice: 5 copies, as in Figure 3.11. In each cycle a phase lasts as long as on the PE with most of it, and conflict resolution has one global comparison.";

/** The per cent of the run that conflict resolution and actions would take if one PE did them. */
async function serialShare(route: OnPresto, pes: number, copies: number): Promise<number> {
  const { resolve, act } = await route.alone();
  return (100 * (resolve + act)) / ((await route.run(twin(pes, copies))).match + resolve + act);
}

async function splitChecks(setup: WithCopies): Promise<Check[]> {
  const route = await routeOn(setup);
  const serial = await serialShare(route, 10, setup.copies);
  return [
    atLeast(simulated("the match on 1 PE", (await sharesOf(route, 1, 1)).match, "%"), 90),
    near(simulated("the other phases on 10 PEs, if left sequential", serial, "%"), 10),
  ];
}

export const ROUTE_SPLIT: PublishedResult = {
  id: "fig-3.11-phases",
  title: "Route search: split by phase",
  source: "Yukawa, Figure 3.11 and the text of chapter 3",
  claim:
    "The match takes over 90% of a sequential run. Conflict resolution and actions, if left sequential, would grow to 10% of the time on 10 PEs.",
  basis: "measurement",
  effort: 6,
  async reproduce(): Promise<Finding> {
    const route = await routeOn(USUAL);
    const split: Series[] = [];
    for (const [part, name] of Object.entries(ACTIVITIES)) {
      split.push(await shareCurve(route, name, part as keyof Shares, COPIES));
    }
    const serial = "both, if sequential";
    return {
      setup: [
        PRESTO,
        OUR_ROUTE,
        "The figure's bars are lost. These are the two numbers that the text gives, and it gives the first of rule bases in general.",
        PHASES,
      ],
      checks: await prestoChecks(splitChecks, WITH_COPIES, PHASE_VARIATIONS),
      cause: "model",
      reason: tooHeavy(route),
      machines: BOTH_PRESTOS,
      charts: [
        {
          title: "Route search by phase, 5 copies",
          x: PES_AXIS,
          y: SHARE_AXIS,
          series: [...split, publishedSeries(ACTIVITIES.match, [1, [90, 100]])],
        },
        {
          title: "Conflict resolution and actions",
          x: PES_AXIS,
          y: SHARE_AXIS,
          series: [
            await seriesOver(serial, "simulated", PES, (pes) => serialShare(route, pes, COPIES)),
            publishedSeries(serial, [10, 10]),
          ],
        },
      ],
    };
  },
};

/** The speed-ups of two phases, and the per cent that they add to the whole run's. */
type PhaseGains = Record<"resolve" | "act" | "added", number>;

async function phaseGains(route: OnPresto, pes: number, copies: number): Promise<PhaseGains> {
  const alone = await route.alone();
  const { resolve, act, report } = await route.run(twin(pes, copies));
  const added = (100 * (alone.resolve - resolve + alone.act - act)) / report.elapsed;
  return { resolve: alone.resolve / resolve, act: alone.act / act, added };
}

async function phaseChecks(setup: WithCopies): Promise<Check[]> {
  const { resolve, act, added } = await phaseGains(await routeOn(setup), 10, setup.copies);
  return [
    near(simulated(ACTIVITIES.resolve, resolve, "×"), 5),
    near(simulated(ACTIVITIES.act, act, "×"), 3),
    near(simulated("what both add", added, "%"), 10),
  ];
}

export const ROUTE_PHASES: PublishedResult = {
  id: "fig-3.12",
  title: "Route search: the other phases",
  source: "Yukawa, Figure 3.12",
  claim:
    "On 10 PEs conflict resolution is about 5× faster and actions about 3×. Together that adds nearly 10%.",
  basis: "measurement",
  effort: 6,
  async reproduce(): Promise<Finding> {
    const route = await routeOn(USUAL);
    const curve = (name: string, gain: keyof PhaseGains): Promise<Series> =>
      seriesOver(
        name,
        "simulated",
        PES,
        async (pes) => (await phaseGains(route, pes, COPIES))[gain],
      );
    return {
      setup: [PRESTO, OUR_ROUTE, PHASES],
      checks: await prestoChecks(phaseChecks, WITH_COPIES, PHASE_VARIATIONS),
      cause: "model",
      reason: `route has ${formatFigure(perCycle(route, ({ instantiations }) => instantiations))} instantiations in a cycle, too few to share out, and ${formatFigure(route.profile.parameters.actions)} actions in a firing, too few for 3×. ${tooHeavy(route)}`,
      machines: BOTH_PRESTOS,
      charts: [
        {
          title: "Route search, 5 copies",
          x: PES_AXIS,
          y: { label: "Speed-up of the phase" },
          series: [
            await curve(ACTIVITIES.resolve, "resolve"),
            publishedSeries(ACTIVITIES.resolve, [10, 5]),
            await curve(ACTIVITIES.act, "act"),
            publishedSeries(ACTIVITIES.act, [10, 3]),
          ],
        },
        {
          title: "What both add to the speed-up",
          x: PES_AXIS,
          y: { label: "%" },
          series: [await curve("both", "added"), publishedSeries("both", [10, 10])],
        },
      ],
    };
  },
};
