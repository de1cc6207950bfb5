// Concept search as the subject of `twinlab speedup`.

import { createHash } from "node:crypto";
import { checkModulation, DEFAULT_MODULATION } from "../../concept/base.js";
import type { Search, SearchJob } from "../../concept/parallel/job.js";
import { hotSpot } from "../../concept/parallel/markers.js";
import { type SearchRun, SearchThreads, simulateSearches } from "../../concept/parallel/runs.js";
import { SCHEMES } from "../../concept/schemes.js";
import { METHODS } from "../../concept/search/methods.js";
import { loadConcepts, WORDNET } from "../../concept/sources.js";
import { rowCount } from "../../concept/sparse.js";
import { shareRows, type UnitRows } from "../../concept/unit-rows.js";
import type { Machine } from "../../machines/machine.js";
import type { Runtime } from "../../machines/runtime.js";
import { clip, InputError, UsageError } from "../../support/errors.js";
import type { ExtraFigure, Extras } from "../../support/figures.js";
import type { ReportProgress } from "../../support/progress.js";
import { maxOf } from "../../support/statistics.js";
import type {
  Description,
  Estimate,
  Partition,
  Platform,
  Subject,
  SubjectRequest,
  SubjectRun,
  Watch,
} from "../subject.js";
import { estimateSearches, type SequentialSearches, searchSequentially } from "./estimate.js";
import { countedGain, randomSearches, USUAL_SEARCHES } from "./searches.js";

/** For the methods that evaluate everything: their work is great, and varies little. */
const USUAL_UNPRUNED_SEARCHES = 10;
/** The thesis's method. Without pruning, a machine gets a fine speed-up out of needless work. */
const YARDSTICK = "ubfsr";
const WARM_UP_SECONDS = 0.6;
const MOST_SEARCHES = 10_000;

const EXTRA_FIGURES: readonly ExtraFigure[] = [
  {
    key: "pruningFormula",
    label: "V",
    kind: "formula",
    meaning: "gain from pruning on one PE (eq. 5.28)",
  },
  {
    key: "pruning",
    label: "V",
    kind: "simulated",
    meaning: "gain from pruning on one PE: concepts over concepts evaluated",
  },
  {
    key: "totalGainFormula",
    label: "V′",
    kind: "formula",
    meaning: "gain from pruning and PEs together, V·P (eq. 5.30)",
  },
  {
    key: "totalGain",
    label: "V′",
    kind: "simulated",
    meaning: "gain from pruning and PEs together: concepts over those the busiest PE evaluated",
  },
  {
    key: "hotSpot",
    label: "hot spot",
    kind: "simulated",
    meaning: "markers that the busiest PE's categories send in a search, over the mean PE's",
  },
];

interface ConceptStudy {
  title: string;
  rows: UnitRows;
  searches: Search[];
  /** How many of them `markers` and `exhaustive` take. */
  unpruned: number;
  modulation: number;
  sequential: SequentialSearches;
  settings: Description["settings"];
}

function searchCount(text: string): number {
  const count = /^\d+$/.test(text) ? Number(text) : 0;
  if (count >= 1 && count <= MOST_SEARCHES) return count;
  throw new UsageError(`--searches takes a number from 1 to ${MOST_SEARCHES}, not ${clip(text)}.`);
}

export async function prepare(
  { names, seed, options, text, comparesAll }: SubjectRequest,
  onProgress: ReportProgress,
): Promise<ConceptStudy> {
  const usual = comparesAll ? USUAL_UNPRUNED_SEARCHES : USUAL_SEARCHES;
  const count = searchCount(String(options.searches ?? usual));
  const modulation = Number(options.modulation ?? DEFAULT_MODULATION);
  checkModulation(modulation);
  if (options.base !== undefined && names[0] !== WORDNET) {
    throw new UsageError(`--base goes with the name ${WORDNET}, not with ${clip(names[0])}.`);
  }
  const title = String(options.base ?? names[0]);
  const data = await loadConcepts(title, { ...text, seed, onProgress });
  const { concepts } = data;
  if (concepts.length < 2) throw new InputError("a search needs two concepts.", { file: title });

  const searches = randomSearches(concepts.length, count, seed);
  const sequential = searchSequentially(data, searches, modulation);
  const unpruned = options.searches === undefined ? USUAL_UNPRUNED_SEARCHES : count;
  return {
    title,
    unpruned,
    rows: shareRows(data.rows),
    searches,
    modulation,
    sequential,
    settings: {
      base: data.source,
      concepts: concepts.length,
      searches: count,
      ...(unpruned < count && { "searches by markers or exhaustive": unpruned }),
      seed,
      modulation,
      "mean plain similarity": Number(sequential.meanPlain.toPrecision(3)),
      "gain from pruning by ubfsr": Number(sequential.pruningCounted.toPrecision(3)),
    },
  };
}

function subjectRun({ seconds, outcomes, report }: SearchRun, extras?: Extras): SubjectRun {
  return {
    seconds,
    answer: createHash("sha256").update(JSON.stringify(outcomes[0].answers)).digest("hex"),
    perPe: report?.pes,
    counters: report?.counters,
    timeline: report?.timeline,
    bytesPerPe: maxOf(outcomes, ({ bytes }) => bytes),
    extras,
  };
}

function prunes(scheme: string): boolean {
  return METHODS[SCHEMES[scheme].method].bound !== undefined;
}

export function open(study: ConceptStudy, runtime?: Runtime): Subject {
  const { title, rows, searches, modulation, settings } = study;
  const job = (scheme: string): SearchJob => ({
    rows,
    searches: prunes(scheme) ? searches : searches.slice(0, study.unpruned),
    modulation,
    top: 1,
    ...SCHEMES[scheme],
  });
  function simulate(machine: Machine, scheme: string, pes: number, timeline: boolean): SubjectRun {
    const run = simulateSearches(job(scheme), machine, pes, timeline);
    if (prunes(scheme))
      return subjectRun(run, { totalGain: countedGain(rowCount(rows), run.outcomes) });
    const { sendsMarkers } = METHODS[SCHEMES[scheme].method];
    return subjectRun(run, sendsMarkers ? { hotSpot: hotSpot(job(scheme), pes) } : {});
  }
  /** A point's runs share their threads, and so do those of its baseline. */
  const groups = new Map<string, SearchThreads>();
  async function measure(scheme: string, pes: number, watch: boolean): Promise<SubjectRun> {
    const key = `${scheme} ${pes} ${watch}`;
    const known = groups.get(key);
    const threads = known ?? (await SearchThreads.start(job(scheme), pes, watch, runtime));
    groups.set(key, threads);
    // A long warm-up would fill a timeline.
    if (!known) await threads.warmUp(watch ? WARM_UP_SECONDS / 4 : WARM_UP_SECONDS);
    return subjectRun(await threads.time());
  }
  const hash = createHash("sha256").update(JSON.stringify([searches, settings]));
  return {
    description: {
      title,
      baseline: "the same method on one PE, so the gain from pruning is not in it",
      settings,
      extraFigures: EXTRA_FIGURES,
    },
    fingerprint: hash.update(rows.starts).update(rows.columns).update(rows.values).digest("hex"),
    searches: ["rankings"],
    yardstick: {
      scheme: YARDSTICK,
      seconds: (machine: Machine, other: string): number =>
        simulateSearches({ ...job(YARDSTICK), searches: job(other).searches }, machine, 1).seconds,
    },
    schemes: Object.keys(SCHEMES).map((name) => ({ name })),
    // With stored lists a search takes microseconds here, which is too little to share out.
    defaultScheme: ({ real, model }: Platform): string =>
      real ? "tight-index" : (model?.schemes.concepts ?? "ubfsr"),
    formula: (machine: Machine, { scheme, pes }: Partition): Estimate =>
      estimateSearches(study.sequential, job(scheme), machine, pes),
    simulate: (machine: Machine, { scheme, pes }: Partition, watch: Watch): SubjectRun =>
      simulate(machine, scheme, pes, watch.timeline),
    compare: (_: SubjectRun, { extras }: SubjectRun): Extras =>
      extras?.totalGain ? { pruning: extras.totalGain } : {},
    measure: ({ scheme, pes }: Partition, { breakdown, timeline }: Watch): Promise<SubjectRun> =>
      measure(scheme, pes, breakdown || timeline),
    async endMeasuring(): Promise<void> {
      await Promise.all([...groups.values()].map((threads) => threads.close()));
      groups.clear();
    },
  };
}
