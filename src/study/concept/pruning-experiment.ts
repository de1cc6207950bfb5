// Random searches on a real base: Figure 5.4, and the thesis's forecast for ten PEs.
import { DEFAULT_MODULATION } from "../../concept/base.js";
import type { BaseData } from "../../concept/base-data.js";
import { meanPlainSimilarity, pruningGain } from "../../concept/formulas.js";
import type { SearchJob } from "../../concept/parallel/job.js";
import type { SearchOutcome } from "../../concept/parallel/program.js";
import { simulateSearches } from "../../concept/parallel/runs.js";
import { DEFAULT_SEED, loadConcepts, WORDNET } from "../../concept/sources.js";
import { loadMachine } from "../../machines/load.js";
import { InputError } from "../../support/errors.js";
import { formatFigure } from "../../support/figures.js";
import type { ReportProgress } from "../../support/progress.js";
import {
  type Chart,
  type Check,
  type Finding,
  near,
  ordering,
  type PublishedResult,
  publishedSeries,
  type Series,
} from "../../support/published.js";
import { median } from "../../support/statistics.js";
import { checksWithRanges, OTHER_SEEDS, type Variation, varied } from "../ranges.js";
import {
  countedGain,
  randomSearches,
  steps,
  THESIS_MEAN_PLAIN,
  USUAL_SEARCHES,
} from "./searches.js";

const PES = [1, 2, 4, 6, 8, 10];
const LARGE_GAIN = 1000;
const CHOSEN = { seed: DEFAULT_SEED, modulation: DEFAULT_MODULATION };
type Setup = typeof CHOSEN;
const VARIATIONS: Variation<Setup>[] = [
  OTHER_SEEDS,
  varied("modulation", [1.5, 2.5], "modulations of 1.5 to 2.5"),
];

interface Trial {
  /** The best score. */
  x: number;
  /** The gain. */
  y: number;
}

/** WordNet's base or, with the reason why not, a generated one of the thesis's size. */
async function realBase(onProgress?: ReportProgress): Promise<{ data: BaseData; lack?: string }> {
  try {
    return { data: await loadConcepts(WORDNET, { onProgress }) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { data: await loadConcepts(`${WORDNET}:40000`), lack: error.message };
  }
}

function search({ rows, concepts }: BaseData, setup: Setup, pes: number): readonly SearchOutcome[] {
  const { seed, modulation } = setup;
  const searches = randomSearches(concepts.length, USUAL_SEARCHES, seed);
  const job: SearchJob = { rows, searches, modulation, top: 1, method: "ubfsr", storedLists: true };
  return simulateSearches(job, loadMachine("presto"), pes).outcomes;
}

function trialsOf(data: BaseData, setup: Setup): Trial[] {
  const [{ answers, evaluated }] = search(data, setup, 1);
  const others = data.concepts.length - 1;
  return answers.map(([best], at) => ({ x: best.score, y: others / evaluated[at] }));
}

function trialsChart(trials: Trial[], meanPlain: number, concepts: number): Chart {
  const { modulation } = CHOSEN;
  const curve = (name: string, lambda: number): Series => ({
    name: `${name}, λ = ${lambda.toPrecision(2)}`,
    kind: "formula",
    points: steps(0.3, 0.99, 0.01)
      .map((x) => ({ x, y: pruningGain({ meanPlain: lambda, bestScore: x, modulation }) }))
      .filter(({ y }) => y < 30 * concepts),
  });
  return {
    title: "Gain from pruning in each search",
    x: { label: "best similarity Sx" },
    y: { label: "concepts over concepts evaluated", log: true },
    series: [
      { name: "searches", kind: "simulated", scatter: true, points: trials },
      publishedSeries("most searches, at least", [median(trials.map(({ x }) => x)), LARGE_GAIN]),
      curve("the thesis's base", THESIS_MEAN_PLAIN),
      curve("our base", meanPlain),
    ],
  };
}

/** What the two results have in common. On a generated base neither is evidence. */
function circumstances(
  data: BaseData,
  lack?: string,
): Pick<Finding, "setup" | "fitted" | "machines"> {
  return {
    setup: [
      `${USUAL_SEARCHES} searches with a random key and viewpoint (seed ${CHOSEN.seed}) on ${data.concepts.length} concepts (${data.source}). The thesis's own base of about 40,000 is not available.`,
      `The thesis does not give the modulation. Ours is ${CHOSEN.modulation}, the middle of the range that it recommends.`,
      ...(lack ? [lack] : []),
    ],
    fitted:
      lack && "the generator's category skew, to the thesis's λ, and the closeness of its families",
    machines: ["presto"],
  };
}

async function prepare(report: ReportProgress): Promise<void> {
  await realBase(report);
}

export const PRUNING_EXPERIMENT: PublishedResult = {
  id: "fig-5.4",
  title: "UB-FSR on a real concept base",
  source: "Yukawa, Figure 5.4",
  claim: "Of 50 random searches most gain over 1000×, along the formula's curve.",
  basis: "measurement",
  effort: 2,
  prepare,
  async reproduce(): Promise<Finding> {
    const { data, lack } = await realBase();
    const meanPlain = meanPlainSimilarity(data.rows);
    const overFormula = (trials: Trial[], { modulation }: Setup, lambda: number): number =>
      median(
        trials.map(({ x, y }) => y / pruningGain({ meanPlain: lambda, bestScore: x, modulation })),
      );
    const checksOf = (setup: Setup): Check[] => {
      const trials = trialsOf(data, setup);
      const large = (100 * trials.filter(({ y }) => y >= LARGE_GAIN).length) / trials.length;
      const value = overFormula(trials, setup, meanPlain);
      const what = `searches that gain ${LARGE_GAIN}× or more`;
      return [
        ordering({ what, kind: "simulated", value: large, unit: "%" }, "most", large > 50),
        near(
          { what: "median gain over the formula's, at our base's λ", kind: "simulated", value },
          1,
        ),
      ];
    };
    const trials = trialsOf(data, CHOSEN);
    const lambdas = [meanPlain, 0.03, 0.04, THESIS_MEAN_PLAIN, 0.06].sort((a, b) => a - b);
    const ratios = lambdas.map((x) => ({ x, y: overFormula(trials, CHOSEN, x) }));
    return {
      ...circumstances(data, lack),
      checks: await checksWithRanges(checksOf, CHOSEN, VARIATIONS),
      cause: "lost",
      reason: `The formula takes the plain similarity to be exponential, here with mean ${meanPlain.toPrecision(2)}, but in our base words come in families, so close neighbours are far more common than that. With the λ of the thesis's base, the median gain is ${formatFigure(overFormula(trials, CHOSEN, THESIS_MEAN_PLAIN))} times the formula's.`,
      charts: [
        trialsChart(trials, meanPlain, data.concepts.length),
        {
          title: "The searches against the formula",
          x: { label: "λ given to the formula" },
          y: { label: "median gain over the formula's", log: true },
          series: [
            { name: "searches", kind: "simulated", points: ratios },
            publishedSeries("searches", [meanPlain, 1]),
          ],
        },
      ],
    };
  },
};

export const PRUNING_IN_PARALLEL: PublishedResult = {
  id: "eq-5.30",
  title: "UB-FSR on ten PEs",
  source: "Yukawa, equation 5.30 and section 5.2.5",
  claim: "P PEs should gain P times more than pruning alone, up to a dozen or so.",
  basis: "forecast",
  effort: 4,
  prepare,
  async reproduce(): Promise<Finding> {
    const { data, lack } = await realBase();
    const concepts = data.concepts.length;
    const gain = (setup: Setup, pes: number): number =>
      countedGain(concepts, search(data, setup, pes));
    const checksOf = (setup: Setup): Check[] => {
      const value = gain(setup, 10) / gain(setup, 1);
      return [near({ what: "further gain on 10 PEs", kind: "simulated", value, unit: "×" }, 10)];
    };
    const gains = PES.map((pes) => gain(CHOSEN, pes));
    const points = PES.map((x, at) => ({ x, y: gains[at] / gains[0] }));
    return {
      ...circumstances(data, lack),
      remarks: [
        "The gain is in concepts evaluated on the busiest PE. No search pays Presto's fitted price.",
      ],
      checks: await checksWithRanges(checksOf, CHOSEN, VARIATIONS),
      cause: "paper",
      reason: `The thesis says that V·P needs many concepts on each PE, and its own 1000× of 40,000 leaves 4 for each of ten. A search of ours evaluates ${formatFigure((concepts - 1) / gains[0])} on average: too few to share out evenly, while each PE must first find a good score of its own or hear of one.`,
      charts: [
        {
          title: "Further gain from Presto's PEs, in concepts evaluated",
          x: { label: "PEs" },
          y: { label: "V′ over V" },
          ideal: true,
          series: [
            { name: "ubfsr", kind: "simulated", points },
            publishedSeries("ubfsr", [10, 10]),
          ],
        },
      ],
    };
  },
};
