// Runs the published results side by side and gives each its verdict.
import { loadMachine } from "../machines/load.js";
import { PAPER_MODULES } from "../machines/papers.js";
import { clip, messageOf, UsageError } from "../support/errors.js";
import { builtModule } from "../support/package.js";
import type { ReportProgress } from "../support/progress.js";
import { type Finding, type PublishedResult, THESIS, verdictOf } from "../support/published.js";
import { didYouMean } from "../support/spelling.js";
import { JobQueue } from "./job-queue.js";
import type { ReproducedResult, Reproduction } from "./reproduction.js";
import { machineRecord, RESULT_VERSION } from "./result.js";
import { RESULT_MODULES, WORKLOAD_PAPER_MODULES } from "./subjects.js";

const NOT_BLIND =
  "The set-ups were not chosen blind: we knew the published figures, and had seen trial runs of our own. A cause is our judgement.";

/** A published result, and where a worker finds it. */
interface ListedResult {
  published: PublishedResult;
  module: string;
  index: number;
}

interface ReproductionOutcome {
  reproduction: Reproduction;
  /** Why a result could not be run at all. One that fails does not cost the others theirs. */
  failures: string[];
}

export async function listResults(
  modules: readonly string[] = [...RESULT_MODULES, ...PAPER_MODULES, ...WORKLOAD_PAPER_MODULES].map(
    builtModule,
  ),
): Promise<ListedResult[]> {
  const lists = modules.map(async (module) => {
    const results: PublishedResult[] = (await import(module)).RESULTS;
    return results.map((published, index) => ({ published, module, index }));
  });
  return (await Promise.all(lists)).flat();
}

/** The results with these ids, or the thesis's for none. */
export function chooseResults(all: ListedResult[], ids: readonly string[]): ListedResult[] {
  if (ids.length === 0) return all.filter(({ published }) => published.paper === undefined);
  const known = all.map(({ published }) => published.id);
  return [...new Set(ids.map((id) => id.toLowerCase()))].map((id) => {
    if (known.includes(id)) return all[known.indexOf(id)];
    throw new UsageError(
      `There is no published result ${clip(id)}.${didYouMean(id, known)} The ids are ${known.join(", ")}.`,
    );
  });
}

function judge(published: PublishedResult, finding: Finding): ReproducedResult {
  const { id, title, paper = THESIS, source, claim, basis } = published;
  const errors = finding.checks.flatMap(({ error }) => error ?? []);
  const [error = null] = errors.sort((a, b) => Math.abs(b) - Math.abs(a));
  const reason = finding.checks.every((check) => check.holds) ? undefined : finding.reason;
  const verdict = verdictOf(finding);
  const cause = verdict === "differs" ? (finding.cause ?? "model") : undefined;
  return { id, verdict, title, paper, source, claim, basis, error, ...finding, reason, cause };
}

export async function reproduce(
  chosen: readonly ListedResult[],
  report: ReportProgress,
): Promise<ReproductionOutcome> {
  const outcomes = new Map<ListedResult, ReproducedResult | string>();
  const tell = (note: string): void => report(outcomes.size, chosen.length, note);
  const failure = ({ published }: ListedResult, error: unknown): string =>
    `${published.id} could not be run: ${messageOf(error)}`;
  for (const listed of chosen) {
    try {
      await listed.published.prepare?.(report);
    } catch (error) {
      outcomes.set(listed, failure(listed, error));
    }
  }
  tell("starting");
  const queue = new JobQueue();
  const run = async (listed: ListedResult): Promise<void> => {
    const { published, module, index } = listed;
    const outcome = await queue
      .run("reproduceResult", { module, index })
      .then((finding) => judge(published, finding))
      .catch((error: unknown) => failure(listed, error));
    outcomes.set(listed, outcome);
    tell(`(${outcomes.size} of ${chosen.length}) finished ${published.id}`);
  };
  const longestFirst = chosen
    .filter((listed) => !outcomes.has(listed))
    .sort((a, b) => (b.published.effort ?? 0) - (a.published.effort ?? 0));
  await Promise.all(longestFirst.map(run)).finally(() => queue.close());

  const inOrder = chosen.flatMap((listed) => outcomes.get(listed) ?? []);
  const results = inOrder.filter((outcome) => typeof outcome !== "string");
  const names = new Set(results.flatMap((result) => result.machines ?? []));
  const machines = [...names].map((name) => machineRecord(loadMachine(name)));
  return {
    reproduction: { version: RESULT_VERSION, machines, caveats: [NOT_BLIND], results },
    failures: inOrder.filter((outcome) => typeof outcome === "string"),
  };
}
