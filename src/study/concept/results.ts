// The published results of the thesis's chapter 5.
import { pruningGain } from "../../concept/formulas.js";
import { workedExample } from "../../concept/worked-example.js";
import {
  atLeast,
  type Finding,
  near,
  type PublishedResult,
  publishedSeries,
  type Series,
} from "../../support/published.js";
import { PRUNING_EXPERIMENT, PRUNING_IN_PARALLEL } from "./pruning-experiment.js";
import { steps, THESIS_MEAN_PLAIN } from "./searches.js";

function estimatedGains(): Finding {
  const gain = (bestScore: number, modulation: number): number =>
    pruningGain({ meanPlain: THESIS_MEAN_PLAIN, bestScore, modulation });
  const reach = steps(1, 5, 0.01).findLast((modulation) => gain(0.8, modulation) >= 1000);
  const curves = [1.2, 1.5, 2, 2.5, 3, 4, 5].map(
    (modulation): Series => ({
      name: `C = ${modulation}`,
      kind: "formula",
      points: steps(0.5, 0.95, 0.025).map((x) => ({ x, y: gain(x, modulation) })),
    }),
  );
  return {
    setup: [`Equation 5.28 with the thesis's mean plain similarity, λ = ${THESIS_MEAN_PLAIN}.`],
    checks: [1.5, 2, 2.5, 3].map((modulation) =>
      atLeast(
        {
          what: `V at Sx = 0.8, C = ${modulation}`,
          kind: "formula",
          value: gain(0.8, modulation),
          unit: "×",
        },
        1000,
      ),
    ),
    cause: "paper",
    reason: `The text rounds its range up: its own formula gives 1000 only as far as C = ${reach}. That still covers the modulations that it recommends, 1.5 to 2.5.`,
    charts: [
      {
        title: "Gain from pruning, by the formula",
        x: { label: "best similarity Sx" },
        y: { label: "concepts over concepts evaluated", log: true },
        series: [...curves, publishedSeries("C under 3, at least", [0.8, 1000])],
      },
    ],
  };
}

function markerExample(): Finding {
  const example = workedExample(1.2);
  const figures = [
    ["the key's length L", "keyLength", 1.16],
    ["the candidate's length L", "candidateLength", 1.11],
    ["the similarity", "byMarkers", 0.96],
  ] as const;
  const curve = (name: string, key: keyof typeof example): Series => ({
    name,
    kind: "formula",
    points: steps(1, 3, 0.1).map((x) => ({ x, y: workedExample(x)[key] })),
  });
  return {
    setup: [
      "The figure's weights as printed, neither normalised first nor rounded between steps, go through the marker search with C = 1.2.",
      "The figure has two decimals and rounds on the way, so 2% is allowed.",
    ],
    checks: figures.map(([what, key, published]) =>
      near({ what, kind: "formula", value: example[key] }, published, 0.02),
    ),
    charts: [
      {
        title: "The example as the modulation grows",
        x: { label: "modulation C" },
        y: { label: "length or similarity" },
        series: figures.flatMap(([what, key, published]) => [
          curve(what, key),
          publishedSeries(what, [1.2, published]),
        ]),
      },
    ],
  };
}

export const RESULTS: PublishedResult[] = [
  {
    id: "fig-5.3",
    title: "UB-FSR's gain by formula",
    source: "Yukawa, Figure 5.3",
    claim:
      "Pruning gains over 1000× whenever the best score is above 0.8 and the modulation under 3.",
    basis: "arithmetic",
    reproduce: estimatedGains,
  },
  PRUNING_EXPERIMENT,
  PRUNING_IN_PARALLEL,
  {
    id: "fig-5.6",
    title: "Similarity by marker propagation",
    source: "Yukawa, Figure 5.6",
    claim:
      "Markers give the example's two concepts the lengths 1.16 and 1.11, and a similarity of 0.96.",
    basis: "arithmetic",
    reproduce: markerExample,
  },
];
