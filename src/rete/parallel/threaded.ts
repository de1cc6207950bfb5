import { availableParallelism } from "node:os";
import type { Port, Wait } from "../../machines/port.js";
import type { Group } from "../../machines/runtime.js";
import type { TimeReport } from "../../machines/timeline.js";
import { builtModule } from "../../support/package.js";
import type { ElementStore } from "../elements.js";
import type { NetworkOptions } from "../network/network.js";
import type { MatcherOptions, OpenMatcher } from "../open-matcher.js";
import type { KeyedPlan } from "../partition/keyed-plan.js";
import type { Planner } from "../partition/planner.js";
import { describePartition, SCHEMES } from "../schemes.js";
import { AdaptiveMatcher, type ReturnCause } from "./adaptive.js";
import { lead } from "./leader-cycle.js";
import { PartitionedMatcher } from "./partitioned.js";
import { RoundState } from "./round-state.js";

const RETURNS: Record<ReturnCause, string> = {
  "light cycles": "when the cycles grew too light to share",
  "match limit": "when a thread reached the match limit",
};

function describeRun(threads: number, partition: string, adaptive?: AdaptiveMatcher): string {
  const end = adaptive?.cameBack ? `, then on 1 ${RETURNS[adaptive.cameBack]}` : "";
  return `${threads} threads, ${partition}${end}`;
}

/** Threads that start in the background. Until they are up, their matcher is pending. */
class MatchThreads {
  readonly started: Promise<void>;
  /** Settles when the threads are on their way, and need this one no more for a while. */
  readonly launched: Promise<void>;
  run: Group<void> | undefined;
  private readonly round = new RoundState();
  private failure: { error: unknown } | undefined;

  constructor(size: number, options: MatcherOptions) {
    const { memories, eager, tokenLimit, thresholds } = options;
    let onLaunch = (): void => {};
    this.launched = new Promise((resolve) => {
      onLaunch = resolve;
    });
    const input = { memories, eager, tokenLimit, thresholds };
    this.started = this.start(size, input, onLaunch, options).finally(onLaunch);
  }

  matcherFor(store: ElementStore, planner: Planner): PartitionedMatcher {
    return new PartitionedMatcher(store, planner, this.round, this, true);
  }

  advance(): "paused" | "waiting" | "done" {
    this.throwIfFailed();
    return this.run?.advance() ?? "waiting";
  }

  throwIfFailed(): void {
    if (this.failure) throw this.failure.error;
  }

  async close(): Promise<void> {
    await this.started;
    await this.run?.close();
  }

  private async start(
    size: number,
    input: NetworkOptions,
    onLaunch: () => void,
    { timeline, runtime }: MatcherOptions,
  ): Promise<void> {
    try {
      runtime ??= (await import("../../machines/threads.js")).THREADS;
      this.run = await runtime.start({
        size,
        timeline,
        onLaunch,
        // leader-cycle.ts, as scripts/bundle.js packs it.
        worker: { module: builtModule("rete/parallel/follower.js"), export: "follow", input },
        leader: (port: Port): Wait<void> => lead(port, this.round, input),
      });
    } catch (error) {
      this.failure = { error };
    }
  }
}

/** A fixed partition, on threads that are up when this resolves. */
export async function openOnThreads(
  store: ElementStore,
  planner: Planner,
  scheme: string,
  threads: number,
  options: MatcherOptions,
): Promise<OpenMatcher> {
  const group = new MatchThreads(threads, options);
  const partition = group.matcherFor(store, planner);
  await group.started;
  group.throwIfFailed();
  const adaptive = options.mustShare
    ? undefined
    : new AdaptiveMatcher(store, options, threads, () => partition);
  adaptive?.pin();
  return {
    matcher: adaptive ?? partition,
    anew: (other: ElementStore): PartitionedMatcher => partition.anew(other),
    copies: (): number => planner.copies,
    describe: (): string =>
      describeRun(threads, describePartition(scheme, planner.copies), adaptive),
    report: (): TimeReport | undefined => group.run?.report(),
    simulatedSeconds: (): undefined => undefined,
    close: (): Promise<void> => group.close(),
  };
}

/** One thread at first, and up to `threads` if the run shows that they would pay. */
export async function openAdaptive(
  store: ElementStore,
  scheme: string,
  threads: number,
  options: MatcherOptions,
): Promise<OpenMatcher> {
  // Threads that share a core only wait for each other.
  const size = Math.min(threads, Math.max(2, availableParallelism()));
  let group = options.hasMuchData ? new MatchThreads(size, options) : undefined;
  await group?.launched;
  let planner: Planner | undefined;
  const partition = (plan?: KeyedPlan): PartitionedMatcher => {
    group ??= new MatchThreads(size, options);
    planner = SCHEMES[scheme].planner?.({ pes: size, plan }) as Planner;
    return group.matcherFor(store, planner);
  };
  const matcher = new AdaptiveMatcher(store, options, size, partition, group !== undefined);
  return {
    matcher,
    copies: (): number => planner?.copies ?? 1,
    describe(): string {
      if (!planner) return `1 thread of ${threads}: there was too little matching to share`;
      return describeRun(size, describePartition(scheme, planner.copies), matcher);
    },
    report: (): TimeReport | undefined => group?.run?.report(),
    simulatedSeconds: (): undefined => undefined,
    close: async (): Promise<void> => group?.close(),
  };
}
