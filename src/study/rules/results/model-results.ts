// The results that the thesis works out from its model alone.

import { type SystemParameters, THESIS_SYSTEM } from "../../../rete/formula/model.js";
import { type ModelSetting, modelTerms } from "../../../rete/formula/model-terms.js";
import { matchSpeedup } from "../../../rete/formula/speedup.js";
import { upTo } from "../../../support/arrays.js";
import {
  type Check,
  type Finding,
  near,
  type Ours,
  ordering,
  type PublishedResult,
  publishedSeries,
  type Series,
} from "../../../support/published.js";
import { checksWithRanges, varied } from "../../ranges.js";

const PES_AXIS = { label: "PEs" };
const SPEEDUP_AXIS = { label: "Speed-up of the match phase" };
const RULES_AXIS = { label: "Rules", log: true };
const RULE_COUNTS = [10, 20, 50, 100, 200, 300, 500, 1000, 2000, 3000];

function speedupOf(setting: ModelSetting, changes: Partial<SystemParameters> = {}): number {
  return matchSpeedup(modelTerms({ ...THESIS_SYSTEM, ...changes }, setting));
}

function series(name: string, xs: readonly number[], yOf: (x: number) => number): Series {
  return { name, kind: "formula", points: xs.map((x) => ({ x, y: yOf(x) })) };
}

const ratio = (what: string, value: number): Ours => ({ what, kind: "formula", value, unit: "×" });

/** Figure 2.7's largest machine, and CC for its cheap and its dear messages. */
const SCHEMES_SETUP = { most: 64, cheap: 1, dear: 10 };

function schemeChecks({ most, cheap, dear }: typeof SCHEMES_SETUP): Check[] {
  const overTopNode = (scheme: string, pes: number, messageTime: number): number =>
    speedupOf({ scheme, pes, messageTime }) / speedupOf({ scheme: "top-node", pes });
  const rule = Math.max(...upTo(most).map((pes) => overTopNode("rule", pes, cheap)));
  const [fast, slow] = [cheap, dear].map((time) => overTopNode("join-slice", most, time));
  return [
    ordering(ratio("rule over top-node, at its best", rule), "below", rule < 1),
    near(ratio("node over top-node", overTopNode("node", most, cheap)), 1),
    ordering(ratio("join-slice over top-node, cheap messages", fast), "far ahead", fast >= 2),
    ordering(ratio("join-slice over top-node, dear messages", slow), "below", slow < 1),
  ];
}

export const SCHEMES_COMPARED: PublishedResult = {
  id: "fig-2.7",
  title: "The four earlier schemes",
  source: "Yukawa, Figure 2.7",
  claim:
    "rule is always below top-node, and node about level with it. join-slice is far ahead with cheap messages, and below top-node with dear ones.",
  basis: "arithmetic",
  async reproduce(): Promise<Finding> {
    const { most, cheap, dear } = SCHEMES_SETUP;
    const shown = [1, 2, 4, 8, 12, 16, 24, 32, 40, 48, 56, 64];
    const curve = (name: string, scheme: string, messageTime: number = cheap): Series =>
      series(name, shown, (pes) => speedupOf({ scheme, pes, messageTime }));
    const [node, topNode] = [curve("node", "node"), curve("top-node", "top-node")];
    const level = node.points.map(({ x, y }, at) => ({ x, y: y / topNode.points[at].y }));
    return {
      setup: [
        "The system of Table 2.7.",
        `Our choices: up to ${most} PEs, with the checks on the most; a cheap message takes as long as ${cheap} comparison and a dear one as ${dear}; "far ahead" is twice as fast as top-node.`,
      ],
      checks: await checksWithRanges(schemeChecks, SCHEMES_SETUP, [
        varied("most", [16, 32, 128], "16 to 128 PEs"),
        varied("cheap", [0.1, 0.5, 2], "a cheap message of 0.1 to 2"),
        varied("dear", [5, 20], "a dear message of 5 to 20"),
      ]),
      cause: "lost",
      reason:
        "Table 2.6 counts the nodes under node, and the thesis does not say how their order within a chain was reckoned. We make each chain one unit, which leaves node more units than top-node, and that tells more the more PEs there are. The figure's number of PEs is lost too.",
      charts: [
        {
          title: "The schemes on Table 2.7's system",
          x: PES_AXIS,
          y: SPEEDUP_AXIS,
          series: [
            curve("rule", "rule"),
            topNode,
            node,
            curve(`join-slice, CC ${cheap}`, "join-slice"),
            curve(`join-slice, CC ${dear}`, "join-slice", dear),
          ],
        },
        {
          title: "node against top-node",
          x: PES_AXIS,
          y: { label: "Ratio of the speed-ups" },
          series: [{ ...node, points: level }, publishedSeries("node", [most, 1])],
        },
      ],
    };
  },
};

const RANGES: readonly [key: keyof SystemParameters, name: string, low: number, high: number][] = [
  ["rules", "R", 30, 3000],
  ["conditions", "E", 2, 7],
  ["classes", "L", 3, 20],
  ["fanOut", "B", 1, 1.5],
  ["testPassRate", "αc", 0.1, 0.7],
  ["elements", "W", 50, 2000],
  ["actions", "A", 1, 5],
];

function parameterChecks({ pes }: { pes: number }): Check[] {
  const at = (changes: Partial<SystemParameters>): number =>
    speedupOf({ scheme: "top-node", pes }, changes);
  const [ofRules, ...ofOthers] = RANGES.map(([key, , low, high]) =>
    Math.abs(at({ [key]: high }) - at({ [key]: low })),
  );
  const lead = ofRules / Math.max(...ofOthers);
  let rules = 50;
  while (at({ rules }) < 10) rules += 50;
  return [
    ordering(ratio("the effect of R over the next largest", lead), "larger", lead > 1),
    near({ what: "rules for 10×, to the next 50", kind: "formula", value: rules }, 1000),
  ];
}

export const PARAMETERS_VARIED: PublishedResult = {
  id: "fig-2.8",
  title: "Each parameter varied",
  source: "Yukawa, Figure 2.8",
  claim:
    "The number of rules matters most, and the coarse schemes need about 1000 rules to pass 10×.",
  basis: "arithmetic",
  async reproduce(): Promise<Finding> {
    const pes = 16;
    const ranges = RANGES.map(([, name, low, high]) => `${name} ${low}–${high}`).join(", ");
    const curves = (["top-node", "rule"] as const).map((scheme) =>
      series(scheme, RULE_COUNTS, (rules) => speedupOf({ scheme, pes }, { rules })),
    );
    return {
      setup: [
        "The system of Table 2.7 under top-node, with one parameter changed at a time.",
        `Our choices: ${pes} PEs, as in Figure 2.11; the ranges ${ranges}.`,
        "The ranges decide the order: in the model, twice the rules, twice αc and half the classes do the same.",
      ],
      checks: await checksWithRanges(parameterChecks, { pes }, [
        varied("pes", [12, 20, 32, 64], "12 to 64 PEs"),
      ]),
      cause: "lost",
      reason: "The figure's number of PEs is not in the text, and more PEs need fewer rules.",
      charts: [
        {
          title: `The coarse schemes on ${pes} PEs`,
          x: RULES_AXIS,
          y: SPEEDUP_AXIS,
          series: [...curves, publishedSeries("top-node", [1000, 10])],
        },
      ],
    };
  },
};

export const TWIN_BY_FORMULA: PublishedResult = {
  id: "fig-2.11",
  title: "TWIN by formula",
  source: "Yukawa, Figure 2.11",
  claim: "TWIN is always above top-node, and by most with few rules.",
  basis: "arithmetic",
  reproduce(): Finding {
    const [twin, topNode] = (["twin", "top-node"] as const).map((scheme) =>
      series(scheme, RULE_COUNTS, (rules) => speedupOf({ scheme, pes: 16, copies: 3 }, { rules })),
    );
    const gains = twin.points.map(({ y }, at) => y / topNode.points[at].y);
    const least = Math.min(...gains);
    const value = RULE_COUNTS[gains.indexOf(Math.max(...gains))];
    return {
      setup: [
        "The system of Table 2.7 on 16 PEs, with 3 copies.",
        'Our choices: from 10 to 3000 rules, of which "few" is at most 100.',
      ],
      checks: [
        ordering(ratio("TWIN over top-node, at its worst", least), "above", least > 1),
        ordering(
          { what: "the rules at which TWIN gains most", kind: "formula", value },
          "few",
          value <= 100,
        ),
      ],
      charts: [
        { title: "16 PEs, 3 copies", x: RULES_AXIS, y: SPEEDUP_AXIS, series: [twin, topNode] },
      ],
    };
  },
};
