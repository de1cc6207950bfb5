// What the thesis's parallel cycle costs in messages and in memory.
import { bytesOnFullestPe } from "../../../rete/formula/memory.js";
import { TRAFFIC_TAGS } from "../../../rete/parallel/presto-cycle.js";
import { formatFigure } from "../../../support/figures.js";
import {
  atLeast,
  atMost,
  type Check,
  type Finding,
  near,
  type PublishedResult,
  publishedSeries,
  type Series,
  simulated,
} from "../../../support/published.js";
import { sumOf } from "../../../support/statistics.js";
import { checksWithRanges, varied } from "../../ranges.js";
import { volumeOf } from "./communication.js";
import { FITTED, OnPresto, PES_AXIS, seriesOver, topNode, USUAL } from "./on-presto.js";
import { OTHER_MAPS, OUR_ROUTE, routeOn } from "./route.js";

const PES = [2, 4, 10];
/** Our reading of "from a few to ten and a few". */
const MESSAGES = [3, 19] as const;
const COUNTED_TAGS = Object.values(TRAFFIC_TAGS).flat();

/** The mean after the initial elements: of messages with these tags, or else of all. */
async function messagesPerCycle(
  seed: number,
  pes: number,
  tags?: readonly number[],
): Promise<number> {
  const route = await routeOn({ ...USUAL, seed });
  const { report, firstMatch } = await route.run(topNode(pes));
  const counted = tags ?? [...(report.traffic?.byTag.keys() ?? [])];
  return (
    (volumeOf(report, counted).messages - volumeOf(firstMatch, counted).messages) / route.firings
  );
}

async function messageChecks({ seed }: { seed: number }): Promise<Check[]> {
  const [fewest, most] = MESSAGES;
  return [
    atLeast(simulated("on 2 PEs", await messagesPerCycle(seed, 2, COUNTED_TAGS), ""), fewest),
    atMost(simulated("on 10 PEs", await messagesPerCycle(seed, 10, COUNTED_TAGS), ""), most),
  ];
}

export const MESSAGES_PER_CYCLE: PublishedResult = {
  id: "sec-3.1",
  title: "Messages in a cycle",
  source: "Yukawa, section 3.1",
  claim: "A cycle takes from a few messages to ten and a few.",
  basis: "arithmetic",
  effort: 3,
  async reproduce(): Promise<Finding> {
    const { seed } = USUAL;
    const curve = (name: string, tags?: readonly number[]): Promise<Series> =>
      seriesOver(name, "simulated", PES, (pes) => messagesPerCycle(seed, pes, tags));
    return {
      setup: [
        "The messages that the thesis lists: tokens, each PE's best instantiation, and orders to change an element with their replies. A broadcast counts once. No price changes their number.",
        `Our choices: the route search under top-node, and ${MESSAGES.join(" to ")} for the thesis's words.`,
        OUR_ROUTE,
      ],
      checks: await checksWithRanges(messageChecks, { seed }, [OTHER_MAPS]),
      remarks: [
        `With the signals that end a firing, claim the resolving and name the winner, there are ${formatFigure(await messagesPerCycle(seed, 10))} on 10 PEs.`,
      ],
      machines: [FITTED],
      charts: [
        {
          title: "Messages in a cycle of the route search",
          x: PES_AXIS,
          y: { label: "Messages" },
          series: [
            await curve("those listed", COUNTED_TAGS),
            publishedSeries("those listed", [2, MESSAGES], [10, MESSAGES]),
            await curve("with signals"),
          ],
        },
      ],
    };
  },
};

/** The bytes of code for one action are assumed. */
const MEMORY_SETUP = { seed: USUAL.seed, pes: 10, actionBytes: 100 };
const PROGRAMS = ["route", "queens:8"];

/** In per cent of the memory that the program takes with one copy of its right sides. */
async function memoryGrowth(name: string, setup: typeof MEMORY_SETUP): Promise<number> {
  const { seed, pes, actionBytes } = setup;
  const { profile } = await OnPresto.load(name, { ...USUAL, seed });
  const code = actionBytes * sumOf(profile.rules, ({ pattern }) => pattern.actions);
  return (100 * (pes - 1) * code) / (bytesOnFullestPe(profile, topNode(1)) + code);
}

async function memoryChecks(setup: typeof MEMORY_SETUP): Promise<Check[]> {
  const checks: Check[] = [];
  for (const what of PROGRAMS) {
    checks.push(
      near({ what, kind: "formula", value: await memoryGrowth(what, setup), unit: "%" }, 10),
    );
  }
  return checks;
}

export const MEMORY_GROWTH: PublishedResult = {
  id: "sec-3.2.3",
  title: "Memory for the right sides",
  source: "Yukawa, section 3.2.3",
  claim: "Giving every PE all the right sides takes about 10% more memory.",
  basis: "measurement",
  effort: 1,
  async reproduce(): Promise<Finding> {
    const series: Series[] = [];
    for (const name of PROGRAMS) {
      const growth = (pes: number): Promise<number> => memoryGrowth(name, { ...MEMORY_SETUP, pes });
      series.push(await seriesOver(name, "formula", PES, growth));
    }
    const { pes, actionBytes } = MEMORY_SETUP;
    return {
      setup: [
        `The thesis measured two or three programs that it does not name. Our choices: the two that it ran on Presto, and ${pes} PEs.`,
        `Assumed: ${actionBytes} bytes of code for an action, 16 for a token and 4 for a field. Tokens and elements are counted at their most in a sequential run.`,
      ],
      checks: await checksWithRanges(memoryChecks, MEMORY_SETUP, [
        OTHER_MAPS,
        varied("pes", [2, 4], "2 to 10 PEs"),
        varied("actionBytes", [25, 400], "25 to 400 bytes for an action"),
      ]),
      cause: "lost",
      reason:
        "The figure is the size of some programs' code over that of their data, and the programs, the sizes and the number of PEs are all lost.",
      charts: [
        {
          title: "More memory for copies of the right sides",
          x: PES_AXIS,
          y: { label: "%" },
          series: [...series, publishedSeries("two or three programs", [pes, 10])],
        },
      ],
    };
  },
};
