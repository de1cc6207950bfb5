// The results that the thesis works out from its model alone.
import {
  type ModelSetting,
  modelTerms,
  type SystemParameters,
  THESIS_SYSTEM,
} from "../../../rete/formula/model.js";
import { matchSpeedup } from "../../../rete/formula/speedup.js";
import { upTo } from "../../../support/arrays.js";
import { formatFigure } from "../../figures.js";
import {
  type Finding,
  near,
  ordering,
  type PublishedResult,
  type Series,
} from "../../published.js";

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

const times = (value: number): string => `${formatFigure(value)}×`;

export const SCHEMES_COMPARED: PublishedResult = {
  id: "fig-2.7",
  title: "The four earlier schemes",
  source: "Yukawa, Figure 2.7",
  claim:
    "rule is always below top-node, and node about level with it. join-slice is far ahead with cheap messages, and below top-node with dear ones.",
  reproduce(): Finding {
    const [most, cheap, dear] = [64, 1, 10];
    const counts = upTo(most);
    const at = (scheme: ModelSetting["scheme"], pes: number, messageTime: number = cheap): number =>
      speedupOf({ scheme, pes, messageTime });
    const topNode = at("top-node", most);
    const closest = Math.max(...counts.map((pes) => at("rule", pes) / at("top-node", pes)));
    const [fast, slow] = [at("join-slice", most), at("join-slice", most, dear)];
    const shown = [1, 2, 4, 8, 12, 16, 24, 32, 40, 48, 56, 64];
    return {
      setup: [
        "The system of Table 2.7.",
        `Our choices: up to ${most} PEs; a cheap message takes as long as ${cheap} comparison and a dear one as ${dear}; "far ahead" is twice as fast as top-node.`,
      ],
      checks: [
        ordering({
          what: "rule against top-node, at every size",
          kind: "formula",
          published: "below",
          ours: `at most ${times(closest)}`,
          holds: closest < 1,
        }),
        near(
          {
            what: `node over top-node, ${most} PEs`,
            kind: "formula",
            value: at("node", most) / topNode,
            unit: "×",
          },
          1,
        ),
        ordering({
          what: "join-slice with cheap messages",
          kind: "formula",
          published: "far ahead",
          ours: `${times(fast)} against ${times(topNode)}`,
          holds: fast >= 2 * topNode,
        }),
        ordering({
          what: "join-slice with dear messages",
          kind: "formula",
          published: "below top-node",
          ours: `${times(slow)} against ${times(topNode)}`,
          holds: slow < topNode,
        }),
      ],
      reason:
        "Table 2.6 gives node M times as many units as top-node, and the thesis does not say how the order within a chain takes that gain away again. We read a unit as a whole chain, which leaves the gain.",
      charts: [
        {
          title: "The schemes on Table 2.7's system",
          x: PES_AXIS,
          y: SPEEDUP_AXIS,
          series: [
            series("rule", shown, (pes) => at("rule", pes)),
            series("top-node", shown, (pes) => at("top-node", pes)),
            series("node", shown, (pes) => at("node", pes)),
            series(`join-slice, CC ${cheap}`, shown, (pes) => at("join-slice", pes)),
            series(`join-slice, CC ${dear}`, shown, (pes) => at("join-slice", pes, dear)),
          ],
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

export const PARAMETERS_VARIED: PublishedResult = {
  id: "fig-2.8",
  title: "Each parameter varied",
  source: "Yukawa, Figure 2.8",
  claim:
    "The number of rules matters most, and the coarse schemes need about 1000 rules to pass 10×.",
  reproduce(): Finding {
    const pes = 16;
    const at = (changes: Partial<SystemParameters>): number =>
      speedupOf({ scheme: "top-node", pes }, changes);
    const [first, second] = RANGES.map(([key, name, low, high]) => ({
      name,
      span: Math.abs(at({ [key]: high }) - at({ [key]: low })),
    })).sort((a, b) => b.span - a.span);
    let rules = 50;
    while (at({ rules }) < 10) rules += 50;
    const ranges = RANGES.map(([, name, low, high]) => `${name} ${low}–${high}`).join(", ");
    return {
      setup: [
        "The system of Table 2.7 under top-node, with one parameter changed at a time.",
        `Our choices: ${pes} PEs, as in Figure 2.11; the ranges ${ranges}.`,
        "The ranges decide the order: in the model, twice the rules, twice αc and half the classes do the same.",
      ],
      checks: [
        ordering({
          what: "the parameter that moves the speed-up most",
          kind: "formula",
          published: "R",
          ours: `${first.name} by ${formatFigure(first.span)}, then ${second.name} by ${formatFigure(second.span)}`,
          holds: first.name === "R",
        }),
        near({ what: "rules for 10×, to the next 50", kind: "formula", value: rules }, 1000),
      ],
      reason: "The figure's number of PEs is not in the text, and more PEs need fewer rules.",
      charts: [
        {
          title: `The coarse schemes on ${pes} PEs`,
          x: RULES_AXIS,
          y: SPEEDUP_AXIS,
          series: (["top-node", "rule"] as const).map((scheme) =>
            series(scheme, RULE_COUNTS, (count) => speedupOf({ scheme, pes }, { rules: count })),
          ),
        },
      ],
    };
  },
};

export const TWIN_BY_FORMULA: PublishedResult = {
  id: "fig-2.11",
  title: "TWIN against top-node, by formula",
  source: "Yukawa, Figure 2.11 and section 2.7",
  claim:
    "TWIN is always above top-node, by most with few rules, and should give about 10× for 100 rules.",
  reproduce(): Finding {
    const at = (scheme: ModelSetting["scheme"], rules: number): number =>
      speedupOf({ scheme, pes: 16, copies: 3 }, { rules });
    const gains = RULE_COUNTS.map((rules) => at("twin", rules) / at("top-node", rules));
    const bestAt = RULE_COUNTS[gains.indexOf(Math.max(...gains))];
    const twin: Series = series("twin", RULE_COUNTS, (rules) => at("twin", rules));
    return {
      setup: [
        "The system of Table 2.7 on 16 PEs, with 3 copies.",
        'Our choices: from 10 to 3000 rules, of which "few" is at most 100.',
      ],
      checks: [
        ordering({
          what: "TWIN against top-node, at every size",
          kind: "formula",
          published: "above",
          ours: `at least ${times(Math.min(...gains))}`,
          holds: Math.min(...gains) > 1,
        }),
        ordering({
          what: "where TWIN gains most",
          kind: "formula",
          published: "with few rules",
          ours: `${times(Math.max(...gains))} at ${bestAt} rules`,
          holds: bestAt <= 100,
        }),
        near({ what: "TWIN, 100 rules", kind: "formula", value: at("twin", 100), unit: "×" }, 10),
      ],
      reason:
        "100 rules in 3 copies make 35 units, about two for each PE, and the thesis's own Table 3.2 gives γ above 2 for that. Its 10× is a forecast in the text, which would need more copies.",
      charts: [
        {
          title: "16 PEs, 3 copies",
          x: RULES_AXIS,
          y: SPEEDUP_AXIS,
          series: [
            twin,
            { name: "twin", kind: "published", points: [{ x: 100, y: 10 }] },
            series("top-node", RULE_COUNTS, (rules) => at("top-node", rules)),
          ],
        },
      ],
    };
  },
};
