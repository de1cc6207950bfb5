// Figure 5.4: random searches on a real base.
import { DEFAULT_MODULATION } from "../../concept/base.js";
import type { BaseData } from "../../concept/base-data.js";
import { meanPlainSimilarity, pruningGain } from "../../concept/formulas.js";
import type { SearchJob, SearchOutcome } from "../../concept/parallel/program.js";
import { simulateSearches } from "../../concept/parallel/runs.js";
import { DEFAULT_SEED, loadBase, WORDNET } from "../../concept/sources.js";
import { loadMachine } from "../../machines/load.js";
import { InputError } from "../../support/errors.js";
import type { ReportProgress } from "../../support/progress.js";
import { median } from "../../support/statistics.js";
import { formatFigure } from "../figures.js";
import {
  type Chart,
  type Finding,
  near,
  ordering,
  type PublishedResult,
  type Series,
} from "../published.js";
import {
  countedGain,
  randomSearches,
  steps,
  THESIS_MEAN_PLAIN,
  USUAL_SEARCHES,
} from "./searches.js";

const modulation: number = DEFAULT_MODULATION;
const PES = [1, 2, 4, 6, 8, 10];

interface Trial {
  /** The best score. */
  x: number;
  /** The gain. */
  y: number;
}

/** WordNet's base or, with the reason why not, a generated one of the thesis's size. */
async function realBase(onProgress?: ReportProgress): Promise<{ data: BaseData; lack?: string }> {
  try {
    return { data: await loadBase(WORDNET, { onProgress }) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { data: await loadBase(`${WORDNET}:40000`), lack: error.message };
  }
}

function trialsOf({ answers, evaluated }: SearchOutcome, concepts: number): Trial[] {
  return answers.map(([best], at) => ({ x: best.score, y: (concepts - 1) / evaluated[at] }));
}

function trialsChart(trials: Trial[], meanPlain: number, concepts: number): Chart {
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
      curve("the thesis's base", THESIS_MEAN_PLAIN),
      curve("our base", meanPlain),
    ],
  };
}

function processorsChart(gains: number[]): Chart {
  const points = PES.map((x, at) => ({ x, y: gains[at] / gains[0] }));
  return {
    title: "Further gain from Presto's PEs, in concepts evaluated; V·P is the ideal line",
    x: { label: "PEs" },
    y: { label: "V′ over V" },
    ideal: true,
    series: [{ name: "ubfsr", kind: "simulated", points }],
  };
}

async function reproduce(): Promise<Finding> {
  const { data, lack } = await realBase();
  const { rows } = data;
  const concepts = data.concepts.length;
  const searches = randomSearches(concepts, USUAL_SEARCHES, DEFAULT_SEED);
  const job: SearchJob = { rows, searches, modulation, top: 1, method: "ubfsr", storedLists: true };
  const presto = loadMachine("presto");
  const runs = PES.map((pes) => simulateSearches(job, presto, pes).outcomes);
  const gains = runs.map((outcomes) => countedGain(concepts, outcomes));
  const trials = trialsOf(runs[0][0], concepts);
  const meanPlain = meanPlainSimilarity(rows);
  const overFormula = (lambda: number): number =>
    median(
      trials.map(({ x, y }) => y / pruningGain({ meanPlain: lambda, bestScore: x, modulation })),
    );
  const large = trials.filter(({ y }) => y >= 1000).length;
  return {
    setup: [
      `${trials.length} searches with a random key and viewpoint (seed ${DEFAULT_SEED}) on ${concepts} concepts (${data.source}). The thesis's own base of about 40,000 is not available.`,
      `The thesis does not give the modulation. Ours is ${modulation}, the middle of the range that it recommends.`,
      ...(lack ? [lack] : []),
    ],
    checks: [
      ordering({
        what: "searches that gain 1000× or more",
        kind: "simulated",
        published: "most",
        ours: `${large} of ${trials.length}`,
        holds: large > trials.length / 2,
      }),
      near(
        {
          what: "median gain over the formula's, at our base's λ",
          kind: "simulated",
          value: overFormula(meanPlain),
        },
        1,
      ),
      near(
        {
          what: "further gain on 10 PEs (V·P)",
          kind: "simulated",
          value: gains[PES.length - 1] / gains[0],
          unit: "×",
        },
        10,
      ),
    ],
    reason: `The formula takes the plain similarity to be exponential, here with mean ${meanPlain.toPrecision(2)}, but words come in families, so close neighbours are far more common than that. (With the thesis's λ the median gain is ${formatFigure(overFormula(THESIS_MEAN_PLAIN))} times the formula's.) And a search evaluates only ${formatFigure((concepts - 1) / gains[0])} concepts on average: too few to share out evenly, while each PE must first find a good score of its own or hear of one.`,
    fitted:
      lack && "the generator's category skew, to the thesis's λ, and the closeness of its families",
    machines: ["presto"],
    charts: [trialsChart(trials, meanPlain, concepts), processorsChart(gains)],
  };
}

export const pruningExperiment: PublishedResult = {
  id: "fig-5.4",
  title: "UB-FSR on a real concept base",
  source: "Yukawa, Figure 5.4",
  claim:
    "Of 50 random searches most gain over 1000×, along the formula's curve, and ten PEs should gain ten times more.",
  effort: 2,
  async prepare(report: ReportProgress): Promise<void> {
    await realBase(report);
  },
  reproduce,
};
