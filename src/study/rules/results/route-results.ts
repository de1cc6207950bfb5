// The thesis's route search on Presto.
import { imbalance } from "../../../rete/formula/imbalance.js";
import { formatFigure } from "../../figures.js";
import {
  atMost,
  between,
  type Finding,
  near,
  ordering,
  type PublishedResult,
  type Series,
} from "../../published.js";
import type { Partition } from "../../subject.js";
import { OnPresto, PES_AXIS, PRESTO, seriesOver, topNode, twin } from "./on-presto.js";

const OUR_ROUTE = "The program is lost. Ours, route, has its 23 rules and about 1000 elements.";

export const ROUTE_SPEEDUP: PublishedResult = {
  id: "fig-2.13",
  title: "Route search: formula and run",
  source: "Yukawa, Figure 2.13",
  claim:
    "In the match phase, top-node levels off near 2× and TWIN still rises at 10 PEs. The formula is within about 10% of the run.",
  effort: 6,
  async reproduce(): Promise<Finding> {
    const route = await OnPresto.load("route");
    const counts = [1, 2, 4, 6, 8, 10];
    const schemes: [string, (pes: number) => Partition][] = [
      ["top-node", topNode],
      ["twin", (pes: number): Partition => twin(pes, 3)],
    ];
    const series: Series[] = [];
    const errors: number[] = [];
    for (const [name, on] of schemes) {
      const formula = await seriesOver(
        name,
        "formula",
        counts,
        (pes) => route.formula(on(pes)).matchSpeedup,
      );
      const run = await seriesOver(name, "simulated", counts, (pes) => route.matchSpeedup(on(pes)));
      errors.push(...run.points.map(({ y }, at) => 100 * Math.abs(formula.points[at].y / y - 1)));
      series.push(formula, run);
    }
    const level = await route.matchSpeedup(topNode(10));
    const copied = series[series.length - 1].points.map(({ y }) => y);
    const [onFewer, onTen] = [Math.max(...copied.slice(0, -1)), copied[copied.length - 1]];
    return {
      setup: [PRESTO, OUR_ROUTE, "3 copies. Our choice: 1, 2, 4, 6, 8 and 10 PEs."],
      checks: [
        near({ what: "top-node on 10 PEs", kind: "simulated", value: level, unit: "×" }, 2),
        ordering({
          what: "TWIN on 10 PEs against its best on fewer",
          kind: "simulated",
          published: "higher",
          ours: `${formatFigure(onTen)}× against ${formatFigure(onFewer)}×`,
          holds: onTen > onFewer,
        }),
        atMost(
          {
            what: "the formula's largest error",
            kind: "formula",
            value: Math.max(...errors),
            unit: "%",
          },
          10,
        ),
      ],
      reason:
        "In most cycles of our route one subnet does most of the matching. That holds top-node low, and gives 3 copies nearly all they can gain by 6 PEs. The lost program probably spread its work over more rules.",
      machines: ["presto"],
      charts: [
        {
          title: "Route search, 3 copies",
          x: PES_AXIS,
          y: { label: "Speed-up of the match phase" },
          series,
        },
      ],
    };
  },
};

export const ROUTE_TIME: PublishedResult = {
  id: "fig-3.11",
  title: "Route search: where the time goes",
  source: "Yukawa, Figure 3.11",
  claim: "Idle time dominates with 1 copy and shrinks with 5. Communication is 1–4% of the total.",
  effort: 3,
  async reproduce(): Promise<Finding> {
    const route = await OnPresto.load("route");
    const share = async (
      part: "idle" | "communicating",
      pes: number,
      copies: number,
    ): Promise<number> => {
      const { total, elapsed } = (await route.run(twin(pes, copies))).report;
      return (100 * total[part]) / (pes * elapsed);
    };
    const [idleAlone, idleCopied] = [await share("idle", 10, 1), await share("idle", 10, 5)];
    const value = await share("communicating", 10, 5);
    const series: Series[] = [];
    for (const part of ["idle", "communicating"] as const) {
      for (const [name, copies] of [
        ["1 copy", 1],
        ["5 copies", 5],
      ] as const) {
        series.push(
          await seriesOver(`${part}, ${name}`, "simulated", [1, 6, 10], (pes) =>
            share(part, pes, copies),
          ),
        );
      }
    }
    return {
      setup: [
        PRESTO,
        OUR_ROUTE,
        'Our choices: the checks are on 10 PEs, and "dominates" is over half.',
      ],
      checks: [
        ordering({
          what: "idle time with 1 copy",
          kind: "simulated",
          published: "dominates",
          ours: `${formatFigure(idleAlone)}%`,
          holds: idleAlone > 50,
        }),
        ordering({
          what: "idle time with 5 copies",
          kind: "simulated",
          published: "less",
          ours: `${formatFigure(idleCopied)}%`,
          holds: idleCopied < idleAlone,
        }),
        between({ what: "communication with 5 copies", kind: "simulated", value, unit: "%" }, 1, 4),
      ],
      reason:
        "We count the interrupt that each message causes on every PE, and the wait for messages. The thesis may count the bus alone.",
      machines: ["presto"],
      charts: [{ title: "Route search", x: PES_AXIS, y: { label: "% of all PEs' time" }, series }],
    };
  },
};

const ACTIVE_UNITS = 12;
/** γ by units for each PE. */
const TABLE_3_2: readonly [units: number, imbalance: number][] = [
  [1, 4.3],
  [2, 2.6],
  [3, 1.7],
  [4, 1.5],
  [6, 1.3],
];

export const ROUTE_IMBALANCE: PublishedResult = {
  id: "table-3.2",
  title: "Route search: load imbalance",
  source: "Yukawa, Table 3.2",
  claim:
    "With about 12 active units, γ is 4.3, 2.6, 1.7, 1.5 and 1.3 for 1, 2, 3, 4 and 6 on each PE.",
  effort: 0.5,
  async reproduce(): Promise<Finding> {
    const route = await OnPresto.load("route");
    const counts = TABLE_3_2.map(([units]) => units);
    const modelled = (units: number): number => imbalance(ACTIVE_UNITS, ACTIVE_UNITS / units);
    const ofRun = (units: number): number => route.formula(topNode(ACTIVE_UNITS / units)).imbalance;
    return {
      setup: [
        `${ACTIVE_UNITS} units on 12, 6, 4, 3 and 2 PEs.`,
        "Our choice: exponential work, as in section 2.4. The chart adds γ from the sequential run of our route.",
      ],
      checks: TABLE_3_2.map(([units, published]) =>
        near(
          { what: `γ, ${units} on each PE`, kind: "formula", value: modelled(units) },
          published,
        ),
      ),
      reason:
        "A real program's work is more uneven than an exponential distribution, which shows most with few units on a PE. Our route's is more uneven still.",
      charts: [
        {
          title: "Load imbalance",
          x: { label: "Units on each PE" },
          y: { label: "γ" },
          series: [
            await seriesOver("12 units", "formula", counts, modelled),
            { name: "12 units", kind: "published", points: TABLE_3_2.map(([x, y]) => ({ x, y })) },
            await seriesOver("our route", "formula", counts, ofRun),
          ],
        },
      ],
    };
  },
};

export const ROUTE_PHASES: PublishedResult = {
  id: "fig-3.12",
  title: "Route search: conflict resolution and actions",
  source: "Yukawa, Figure 3.12",
  claim:
    "On 10 PEs conflict resolution is about 5× faster and actions about 3×. Together that adds nearly 10%.",
  effort: 2,
  async reproduce(): Promise<Finding> {
    const route = await OnPresto.load("route");
    const alone = await route.alone();
    const { resolve, act, report } = await route.run(twin(10, 5));
    const added = (100 * (alone.resolve - resolve + alone.act - act)) / report.elapsed;
    const gains = (name: string, phase: "resolve" | "act"): Promise<Series> =>
      seriesOver(
        name,
        "simulated",
        [1, 6, 10],
        async (pes) => alone[phase] / (await route.run(twin(pes, 5)))[phase],
      );
    return {
      setup: [
        PRESTO,
        OUR_ROUTE,
        "Our choices: 5 copies, as in Figure 3.11; a phase lasts, in each cycle, as long as on the PE with most of it.",
      ],
      checks: [
        near(
          {
            what: "conflict resolution",
            kind: "simulated",
            value: alone.resolve / resolve,
            unit: "×",
          },
          5,
        ),
        near({ what: "actions", kind: "simulated", value: alone.act / act, unit: "×" }, 3),
        near({ what: "what both add", kind: "simulated", value: added, unit: "%" }, 10),
      ],
      reason:
        "Our conflict set compares a new instantiation with the best alone, so one PE has less ranking to do than ten spend on comparing their bests. Our route's firings make fewer than two elements' worth of actions to share out, and both phases are a small part of its time.",
      machines: ["presto"],
      charts: [
        {
          title: "Route search, 5 copies",
          x: PES_AXIS,
          y: { label: "Speed-up of the phase" },
          series: [
            await gains("conflict resolution", "resolve"),
            { name: "conflict resolution", kind: "published", points: [{ x: 10, y: 5 }] },
            await gains("actions", "act"),
            { name: "actions", kind: "published", points: [{ x: 10, y: 3 }] },
          ],
        },
      ],
    };
  },
};
