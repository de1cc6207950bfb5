import { grouped } from "../../../support/phrases.js";
import {
  type Finding,
  near,
  ordering,
  type PublishedResult,
  publishedSeries,
  TOLERANCE,
} from "../../../support/published.js";
import { sumOf } from "../../../support/statistics.js";
import { ROUTINES, type Routine, TestArray, type Trial } from "./trials.js";

const WORDS = 10_656;
const SEED = 1;
const EXACTLY = 0;

type Row = readonly [what: string, trial: Trial, published: number, tolerance?: number];

function rows(): Row[] {
  const array = new TestArray(WORDS, SEED);
  const run = (routine: Routine, constant?: number): Trial => array.tryRoutine(routine, constant);
  return [
    ["search", array.trySearch(0xcafe_f00d), 1, EXACTLY],
    ["16-bit add of a constant", run(ROUTINES.addConstant, 40_503), 83, EXACTLY],
    ["16-bit add of fields", run(ROUTINES.add), 144, EXACTLY],
    ["16-bit maximum", array.tryExtreme(true), 48, EXACTLY],
    ["16-bit minimum", array.tryExtreme(false), 48, EXACTLY],
    ["AND with a constant", run(ROUTINES.andConstant), 3],
    ["half add of 0", run(ROUTINES.halfAddConstant, 0), 3],
    ["half add or XOR of 1", run(ROUTINES.halfAddConstant, 1), 8],
    ["full add of a constant", run(ROUTINES.fullAddConstant, 1), 5],
    ["8-bit multiply by 0", run(ROUTINES.multiplyByConstant, 0), 3],
    ["8-bit multiply by 255", run(ROUTINES.multiplyByConstant, 255), 539],
    ["32-bit = with a constant", run(ROUTINES.equalsConstant, 0xcafe_f00d), 8],
    ["16-bit < with a constant, at worst", run(ROUTINES.lessThanConstant, 0xffff), 68],
    ["AND of fields", run(ROUTINES.and), 3],
    ["half add or XOR of fields", run(ROUTINES.halfAdd), 8],
    ["full add of fields", run(ROUTINES.fullAdd), 9],
    ["8-bit multiply of fields", run(ROUTINES.multiply), 539],
    ["16-bit < of fields", run(ROUTINES.less), 84],
    ["16-bit = of fields", run(ROUTINES.equal), 84],
  ];
}

function table3(): Finding {
  const all = rows();
  const wrong = sumOf(all, ([, trial]) => trial.wrong);
  return {
    setup: [
      `Each routine runs instruction by instruction on one node's ${grouped(WORDS)} random words (seed ${SEED}), and must leave the untagged ones alone. Its cycles do not depend on the number of words.`,
      "The paper gives no code, so the routines are ours. The first five rows must be exact; we knew their counts when we wrote them.",
    ],
    checks: [
      ...all.map(([what, { cycles }, published, tolerance = TOLERANCE]) =>
        near({ what: `cycles of ${what}`, kind: "simulated", value: cycles }, published, tolerance),
      ),
      ordering({ what: "wrong answers", kind: "simulated", value: wrong }, "none", wrong === 0),
    ],
    remarks: [
      "The table's operations per second are 170,496 words over these cycles at 1.25 µs, so they are not checked again.",
    ],
    reason:
      "The paper's routines are not published. Our comparisons with a constant take fewer cycles, and we take one more to clear a product.",
    cause: "lost",
    machines: ["space"],
    charts: [
      {
        title: "Cycles of our routines against the paper's",
        x: { label: "published cycles", log: true },
        y: { label: "cycles", log: true },
        series: [
          publishedSeries("routines", ...all.map(([, , cycles]) => [cycles, cycles] as const)),
          {
            name: "routines",
            kind: "simulated",
            scatter: true,
            points: all.map(([, { cycles }, x]) => ({ x, y: cycles })),
          },
        ],
      },
    ],
  };
}

export const RESULTS: PublishedResult[] = [
  {
    id: "space-table-3",
    title: "Cycles of SPACE's routines",
    paper: "Howe and Asanović on SPACE",
    source: "Howe and Asanović, Table 3",
    claim:
      "On all words at once, a search takes 1 cycle, a 16-bit addition 83 with a constant and 144 between fields, and a maximum 48.",
    basis: "measurement",
    effort: 1,
    reproduce: table3,
  },
];
