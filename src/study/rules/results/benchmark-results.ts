// The thesis's small benchmarks on Presto: sets A and B, and 8 queens.
import { loadMachine } from "../../../machines/load.js";
import { formatFigure } from "../../../support/figures.js";
import {
  atMost,
  between,
  type Check,
  type Finding,
  near,
  type Ours,
  ordering,
  type PublishedResult,
  publishedSeries,
  type Series,
  simulated,
} from "../../../support/published.js";
import { OTHER_SEEDS, varied } from "../../ranges.js";
import type { Partition } from "../../subject.js";
import { BM_A1_ON_4, BM_B3_ON_10, QUEENS_SECONDS } from "../published-points.js";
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
  FITTED,
  MATCH_AXIS,
  OnPresto,
  PES_AXIS,
  PRESTO,
  type PrestoSetup,
  prestoChecks,
  SPEEDUP_AXIS,
  seriesOver,
  topNode,
  twin,
  USUAL,
  type WithCopies,
} from "./on-presto.js";

export const FITTED_CONSTANT = "instructions.comparison";

const PES = [1, 2, 4, 6, 8, 10];
const SET_A = ["bm-a1", "bm-a2", "bm-a3"];
const SET_B = ["bm-b1", "bm-b2", "bm-b3"];
const BM_A_ON_10 = [5, 6] as const;
const MATCH_ALONE =
  "The programs are lost. Ours follow Table 3.1, and only the match counts, up to the first firing.";

async function matchSpeedup(name: string, partition: Partition, setup: PrestoSetup): Promise<Ours> {
  const value = await (await OnPresto.matchAlone(name, setup)).matchSpeedup(partition);
  return simulated(`${name} on ${partition.pes} PEs`, value, "×");
}

async function curves(names: string[], partition: (pes: number) => Partition): Promise<Series[]> {
  const series: Series[] = [];
  for (const name of names) {
    const program = await OnPresto.matchAlone(name, USUAL);
    series.push(
      await seriesOver(name, "formula", PES, (pes) => program.formula(partition(pes)).matchSpeedup),
      await seriesOver(name, "simulated", PES, (pes) => program.matchSpeedup(partition(pes))),
    );
  }
  return series;
}

/** The three numbers of Figure 3.8, on which Presto is fitted. */
export async function setAFigures(setup: PrestoSetup): Promise<Check[]> {
  return [
    near(await matchSpeedup("bm-a1", topNode(4), setup), BM_A1_ON_4),
    between(await matchSpeedup("bm-a2", topNode(10), setup), ...BM_A_ON_10),
    between(await matchSpeedup("bm-a3", topNode(10), setup), ...BM_A_ON_10),
  ];
}

async function setAChecks(setup: PrestoSetup): Promise<Check[]> {
  const gain = async (name: string, pes: number): Promise<number> =>
    (await matchSpeedup(name, topNode(pes), setup)).value;
  const further = (await gain("bm-a1", 10)) / (await gain("bm-a1", 4));
  let lead = Number.POSITIVE_INFINITY;
  for (const pes of [2, 4, 10]) {
    const others = Math.min(await gain("bm-a2", pes), await gain("bm-a3", pes));
    lead = Math.min(lead, others / (await gain("bm-a1", pes)));
  }
  return [
    ...(await setAFigures(setup)),
    ordering(simulated("bm-a1 on 10 PEs over 4", further, "×"), "no more", further <= 1),
    ordering(
      simulated("bm-a2 and bm-a3 over bm-a1, at worst of 2, 4 and 10 PEs", lead, "×"),
      "above",
      lead > 1,
    ),
  ];
}

export const SET_A_SPEEDUP: PublishedResult = {
  id: "fig-3.8",
  title: "Set A under top-node",
  source: "Yukawa, Figure 3.8",
  claim:
    "BM-A1 gains 2.7× on 4 PEs and no more. BM-A2 and BM-A3 gain 5–6× on 10, and more than BM-A1 at every size.",
  basis: "measurement",
  effort: 3,
  async reproduce(): Promise<Finding> {
    const { value } = loadMachine(FITTED).numbers[FITTED_CONSTANT];
    return {
      setup: [PRESTO, MATCH_ALONE],
      checks: await prestoChecks(setAChecks, USUAL, [OTHER_SEEDS]),
      fitted: `Presto's ${FITTED_CONSTANT}, to ${value}, on the first three checks. twinlab reproduce --fit FILE does it again.`,
      reason:
        "By Table 3.1, BM-A2 and BM-A3 have more elements than BM-A1 for the same comparisons, and every PE must take in each of them. So at any price they stay below BM-A1 on 2 and 4 PEs, and no price gives all three figures.",
      machines: BOTH_PRESTOS,
      charts: [
        {
          title: "Set A under top-node",
          x: PES_AXIS,
          y: MATCH_AXIS,
          series: [
            ...(await curves(SET_A, topNode)),
            publishedSeries("bm-a1", [4, BM_A1_ON_4]),
            publishedSeries("bm-a2", [10, BM_A_ON_10]),
            publishedSeries("bm-a3", [10, BM_A_ON_10]),
          ],
        },
      ],
    };
  },
};

async function setBChecks(setup: PrestoSetup): Promise<Check[]> {
  const gains: Ours[] = [];
  for (const name of SET_B) gains.push(await matchSpeedup(name, twin(10), setup));
  const [b1, b2, b3] = gains;
  const lead = b3.value / Math.max(b1.value, b2.value);
  return [
    near(b3, BM_B3_ON_10),
    ordering(simulated("bm-b3 over the better of bm-b1 and bm-b2", lead, "×"), "above", lead > 1),
  ];
}

export const SET_B_SPEEDUP: PublishedResult = {
  id: "fig-3.9",
  title: "Set B under TWIN",
  source: "Yukawa, Figure 3.9",
  claim: "BM-B3 gains about 7× on 10 PEs, more than BM-B2 and BM-B1.",
  basis: "measurement",
  effort: 3,
  async reproduce(): Promise<Finding> {
    return {
      setup: [
        PRESTO,
        MATCH_ALONE,
        "A copy on every PE: there is one subnet, so fewer would leave PEs without work.",
      ],
      checks: await prestoChecks(setBChecks, USUAL, [OTHER_SEEDS]),
      machines: BOTH_PRESTOS,
      charts: [
        {
          title: "Set B under TWIN",
          x: PES_AXIS,
          y: MATCH_AXIS,
          ideal: true,
          series: [...(await curves(SET_B, twin)), publishedSeries("bm-b3", [10, BM_B3_ON_10])],
        },
      ],
    };
  },
};

async function costsOf(name: string, pes: number, setup: PrestoSetup): Promise<MessageCosts> {
  const program = await OnPresto.matchAlone(name, setup);
  return messageCosts((await program.run(topNode(pes))).report, program.machine);
}

async function communicationChecks(setup: PrestoSetup): Promise<Check[]> {
  const checks: Check[] = [];
  for (const name of SET_A) {
    const { communication } = await costsOf(name, 10, setup);
    checks.push(atMost(simulated(`${name} on 10 PEs`, communication, "%"), 2));
  }
  return checks;
}

export const SET_A_COMMUNICATION: PublishedResult = {
  id: "fig-3.10",
  title: "Communication in set A",
  source: "Yukawa, Figure 3.10",
  claim: "Communication takes at most 2% of the time of matching.",
  basis: "measurement",
  effort: 1.5,
  async reproduce(): Promise<Finding> {
    const curve = (label: string, name: string, cost: keyof MessageCosts): Promise<Series> =>
      seriesOver(
        label,
        "simulated",
        PES.slice(1),
        async (pes) => (await costsOf(name, pes, USUAL))[cost],
      );
    const byProgram: Series[] = [];
    for (const name of SET_A) byProgram.push(await curve(name, name, "communication"));
    const byCost: Series[] = [];
    for (const cost of MESSAGE_COSTS) byCost.push(await curve(cost, "bm-a3", cost));
    const y = { label: "% of the match's time" };
    return {
      setup: [PRESTO, MATCH_ALONE, COMMUNICATION, "It is largest on 10 PEs, where the checks are."],
      checks: await prestoChecks(communicationChecks, USUAL, [OTHER_SEEDS, BUS_RATES]),
      remarks: [otherCostsText("bm-a3 on 10 PEs", await costsOf("bm-a3", 10, USUAL))],
      cause: "lost",
      reason:
        "The share is the bus's time over the processors', and neither the bus's rate nor the clock was published. We assume 10 MB/s, 4 MIPS and tokens of 9 words.",
      machines: BOTH_PRESTOS,
      charts: [
        {
          title: "Communication in set A",
          x: PES_AXIS,
          y,
          series: [...byProgram, publishedSeries("set A, at most", [10, 2])],
        },
        { title: "All that messages cost bm-a3", x: PES_AXIS, y, series: byCost },
      ],
    };
  },
};

const QUEENS_ON_4 = Number((QUEENS_SECONDS.alone / QUEENS_SECONDS.onFour).toFixed(2));

async function queensChecks(setup: WithCopies): Promise<Check[]> {
  const value = await (await OnPresto.load("queens:8", setup)).speedup(twin(4, setup.copies));
  return [near(simulated("queens:8 on 4 PEs", value, "×"), QUEENS_ON_4)];
}

export const QUEENS: PublishedResult = {
  id: "table-3.3",
  title: "8 queens",
  source: "Yukawa, Table 3.3",
  claim: "8 queens takes 54 s on 1 PE and 25 s on 4.",
  basis: "measurement",
  effort: 0.5,
  async reproduce(): Promise<Finding> {
    const program = await OnPresto.load("queens:8", USUAL);
    const { elapsed } = (await program.alone()).report;
    const counts = [1, 2, 3, 4];
    return {
      setup: [
        PRESTO,
        "Our choice: TWIN, with a copy on every PE. The program is lost; ours is queens:8.",
      ],
      checks: await prestoChecks(queensChecks, { ...USUAL, copies: 4 }, [
        OTHER_SEEDS,
        varied("copies", [2, 3], "2 to 4 copies"),
      ]),
      remarks: [
        `Ours takes ${formatFigure(elapsed, "seconds")} on 1 PE. That is no check: the time hangs on how the one rule is written, and on a clock that was not published.`,
      ],
      cause: "lost",
      reason:
        "The speed-up hangs on which copies store the few squares of the first two rows, and so on the order of the elements and the number of copies. Both are lost with the program.",
      machines: BOTH_PRESTOS,
      charts: [
        {
          title: "8 queens under TWIN",
          x: PES_AXIS,
          y: SPEEDUP_AXIS,
          ideal: true,
          series: [
            await seriesOver(
              "queens:8",
              "formula",
              counts,
              (pes) => program.formula(twin(pes)).speedup,
            ),
            await seriesOver("queens:8", "simulated", counts, (pes) => program.speedup(twin(pes))),
            publishedSeries("queens:8", [4, QUEENS_ON_4]),
          ],
        },
      ],
    };
  },
};
