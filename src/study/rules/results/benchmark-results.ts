// The thesis's small benchmarks on Presto: sets A and B, and 8 queens.
import { formatFigure } from "../../figures.js";
import {
  atMost,
  between,
  type Finding,
  near,
  type Ours,
  ordering,
  type PublishedResult,
  type Series,
} from "../../published.js";
import type { Partition } from "../../subject.js";
import { BM_A1_ON_4, BM_B3_ON_10, QUEENS_SECONDS } from "../published-points.js";
import {
  OnPresto,
  PES_AXIS,
  PRESTO,
  SPEEDUP_AXIS,
  seriesOver,
  topNode,
  twin,
} from "./on-presto.js";

const PES = [1, 2, 4, 6, 8, 10];
const SET_A = ["bm-a1", "bm-a2", "bm-a3"];
const SET_B = ["bm-b1", "bm-b2", "bm-b3"];
const WHOLE_RUN =
  "The programs are lost. Ours follow Table 3.1 and fire once for each pair that they find; the whole run counts.";

async function speedupOf(name: string, partition: Partition, maxCycles?: number): Promise<Ours> {
  const value = await (await OnPresto.load(name, maxCycles)).speedup(partition);
  return { what: `${name} on ${partition.pes} PEs`, kind: "simulated", value, unit: "×" };
}

/** For a reason: the speed-up up to the first firing, by when all the comparing is done. */
async function withoutFirings(name: string, partition: Partition): Promise<string> {
  return `${formatFigure((await speedupOf(name, partition, 1)).value)}×`;
}

async function curves(names: string[], partition: (pes: number) => Partition): Promise<Series[]> {
  const series: Series[] = [];
  for (const name of names) {
    const program = await OnPresto.load(name);
    series.push(
      await seriesOver(name, "formula", PES, (pes) => program.formula(partition(pes)).speedup),
      await seriesOver(name, "simulated", PES, (pes) => program.speedup(partition(pes))),
    );
  }
  return series;
}

export const SET_A_SPEEDUP: PublishedResult = {
  id: "fig-3.8",
  title: "Set A under top-node",
  source: "Yukawa, Figure 3.8",
  claim: "BM-A1 gains 2.7× on 4 PEs and no more. BM-A2 and BM-A3 gain 5–6× on 10.",
  effort: 2,
  async reproduce(): Promise<Finding> {
    const [onFour, onTen] = [
      await speedupOf("bm-a1", topNode(4)),
      await speedupOf("bm-a1", topNode(10)),
    ];
    const published: Series[] = [
      { name: "bm-a1", kind: "published", points: [{ x: 4, y: BM_A1_ON_4 }] },
      { name: "bm-a3", kind: "published", points: [{ x: 10, y: 5.5, low: 5, high: 6 }] },
    ];
    return {
      setup: [PRESTO, WHOLE_RUN],
      checks: [
        near(onFour, BM_A1_ON_4),
        ordering({
          what: onTen.what,
          kind: "simulated",
          published: "no more than on 4",
          ours: `${formatFigure(onTen.value)}×`,
          holds: onTen.value <= onFour.value,
        }),
        between(await speedupOf("bm-a2", topNode(10)), 5, 6),
        between(await speedupOf("bm-a3", topNode(10)), 5, 6),
      ],
      reason: `40,000 comparisons are little beside a broadcast for every element and a barrier for every firing, at our assumed times. Up to the first firing, bm-a1 gains ${await withoutFirings("bm-a1", topNode(4))} on 4 PEs and bm-a3 ${await withoutFirings("bm-a3", topNode(10))} on 10. The thesis's programs may have fired seldom, and its comparisons were probably dearer.`,
      machines: ["presto"],
      charts: [
        {
          title: "Set A under top-node",
          x: PES_AXIS,
          y: SPEEDUP_AXIS,
          series: [...(await curves(SET_A, topNode)), ...published],
        },
      ],
    };
  },
};

export const SET_B_SPEEDUP: PublishedResult = {
  id: "fig-3.9",
  title: "Set B under TWIN",
  source: "Yukawa, Figure 3.9",
  claim: "BM-B3 gains about 7× on 10 PEs, more than BM-B2 and BM-B1.",
  effort: 2,
  async reproduce(): Promise<Finding> {
    const gains: Ours[] = [];
    for (const name of SET_B) gains.push(await speedupOf(name, twin(10)));
    const [b1, b2, b3] = gains;
    const published: Series = {
      name: "bm-b3",
      kind: "published",
      points: [{ x: 10, y: BM_B3_ON_10 }],
    };
    return {
      setup: [PRESTO, WHOLE_RUN, "Our choice: a copy on every PE, as there is one subnet."],
      checks: [
        near(b3, BM_B3_ON_10),
        ordering({
          what: "bm-b3, bm-b2 and bm-b1 on 10 PEs",
          kind: "simulated",
          published: "bm-b3 first",
          ours: [b3, b2, b1].map(({ value }) => `${formatFigure(value)}×`).join(", "),
          holds: b3.value > Math.max(b1.value, b2.value),
        }),
      ],
      reason: `Each of our bm-b3's 1000 firings costs a barrier. Up to the first one it gains ${await withoutFirings("bm-b3", twin(10))}.`,
      machines: ["presto"],
      charts: [
        {
          title: "Set B under TWIN",
          x: PES_AXIS,
          y: SPEEDUP_AXIS,
          ideal: true,
          series: [...(await curves(SET_B, (pes) => twin(pes))), published],
        },
      ],
    };
  },
};

export const SET_A_COMMUNICATION: PublishedResult = {
  id: "fig-3.10",
  title: "Communication in set A",
  source: "Yukawa, Figure 3.10",
  claim: "Communication takes at most 2% of the time of matching.",
  effort: 1.5,
  async reproduce(): Promise<Finding> {
    const series: Series[] = [];
    for (const name of SET_A) {
      const program = await OnPresto.load(name);
      const share = async (pes: number): Promise<number> => {
        const { communicating, match } = (await program.run(topNode(pes))).report.total;
        return (100 * communicating) / match;
      };
      series.push(await seriesOver(name, "simulated", [2, 4, 10], share));
    }
    return {
      setup: [
        PRESTO,
        WHOLE_RUN,
        "Our choice: top-node on 2, 4 and 10 PEs, and the sums over all PEs.",
      ],
      checks: series.map(({ name, points }) => {
        const value = Math.max(...points.map(({ y }) => y));
        return atMost({ what: `${name}, at worst`, kind: "simulated", value, unit: "%" }, 2);
      }),
      reason:
        "We count the interrupt that each message causes on every PE, which we assume costs as much as taking in a change, and the wait for messages. The thesis may count the bus alone, and its programs may have fired seldom.",
      machines: ["presto"],
      charts: [
        {
          title: "Set A under top-node",
          x: PES_AXIS,
          y: { label: "Communication, % of matching" },
          series,
        },
      ],
    };
  },
};

export const QUEENS: PublishedResult = {
  id: "table-3.3",
  title: "8 queens",
  source: "Yukawa, Table 3.3",
  claim: "8 queens takes 54 s on 1 PE and 25 s on 4.",
  effort: 0.5,
  async reproduce(): Promise<Finding> {
    const program = await OnPresto.load("queens:8");
    const gain = Number((QUEENS_SECONDS.alone / QUEENS_SECONDS.onFour).toFixed(2));
    const value = (await program.alone()).report.elapsed;
    const counts = [1, 2, 3, 4];
    return {
      setup: [
        PRESTO,
        "Our choice: TWIN, with a copy on every PE. The program is lost; ours is queens:8.",
      ],
      checks: [
        near(await speedupOf("queens:8", twin(4)), gain),
        near({ what: "time on 1 PE", kind: "simulated", value, unit: " s" }, QUEENS_SECONDS.alone),
      ],
      reason:
        "Ours gives each square its diagonals and tests its row as a constant, so it compares little; and a comparison has one price, though here it has up to 21 tests. The speed-up hangs on which copies get the few oldest squares.",
      machines: ["presto"],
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
            { name: "queens:8", kind: "published", points: [{ x: 4, y: gain }] },
          ],
        },
      ],
    };
  },
};
