import { availableParallelism } from "node:os";
import type { Port, Wait } from "../../machines/port.js";
import type { ThreadRun } from "../../machines/threads.js";
import type { TimeReport } from "../../machines/timeline.js";
import { builtModule } from "../../support/package.js";
import type { ElementStore } from "../elements.js";
import type { NetworkOptions } from "../network/network.js";
import type { MatcherOptions, OpenMatcher } from "../open.js";
import { KeyedPlanner } from "../partition/keyed.js";
import type { Planner } from "../partition/planner.js";
import { describePartition } from "../partition/schemes.js";
import { AdaptiveMatcher, type ReturnCause } from "./adaptive.js";
import { Desk } from "./desk.js";
import { lead } from "./leader-cycle.js";
import { PartitionedMatcher } from "./partitioned.js";

const RETURNS: Record<ReturnCause, string> = {
  "light cycles": "when the cycles grew too light to share",
  "match limit": "when a thread reached the match limit",
};

function describeRun(threads: number, partition: string, adaptive?: AdaptiveMatcher): string {
  const end = adaptive?.cameBack ? `, then on 1 ${RETURNS[adaptive.cameBack]}` : "";
  return `${threads} threads, ${partition}${end}`;
}

/** A partitioned matcher whose threads start in the background. Until they are up, it is pending. */
class Team {
  readonly matcher: PartitionedMatcher;
  readonly started: Promise<void>;
  run: ThreadRun<void> | undefined;
  private failure: { error: unknown } | undefined;

  constructor(
    store: ElementStore,
    readonly planner: Planner,
    size: number,
    { memories, eager, tokenLimit, thresholds, timeline }: MatcherOptions,
  ) {
    const desk = new Desk();
    this.matcher = new PartitionedMatcher(store, planner, desk, this, true);
    this.started = this.start(size, desk, { memories, eager, tokenLimit, thresholds }, timeline);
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
    desk: Desk,
    input: NetworkOptions,
    timeline?: boolean,
  ): Promise<void> {
    try {
      const { startThreads } = await import("../../machines/threads.js");
      this.run = await startThreads({
        size,
        timeline,
        // leader-cycle.ts, as scripts/bundle.js packs it.
        worker: { module: builtModule("rete/parallel/follower.js"), export: "follow", input },
        leader: (port: Port): Wait<void> => lead(port, desk, input),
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
  const team = new Team(store, planner, threads, options);
  await team.started;
  team.throwIfFailed();
  const adaptive = options.mustShare
    ? undefined
    : new AdaptiveMatcher(store, options, threads, () => team.matcher);
  adaptive?.pin();
  return {
    matcher: adaptive ?? team.matcher,
    anew: (other: ElementStore): PartitionedMatcher => team.matcher.anew(other),
    copies: (): number => planner.copies,
    describe: (): string =>
      describeRun(threads, describePartition(scheme, planner.copies), adaptive),
    report: (): TimeReport | undefined => team.run?.report(),
    simulatedSeconds: (): undefined => undefined,
    close: (): Promise<void> => team.close(),
  };
}

/** One thread at first, and up to `threads` under `keyed` if the run shows that they would pay. */
export function openAdaptive(
  store: ElementStore,
  threads: number,
  options: MatcherOptions,
): OpenMatcher {
  // Threads that share a core only wait for each other.
  const size = Math.min(threads, Math.max(2, availableParallelism()));
  let team: Team | undefined;
  const matcher = new AdaptiveMatcher(store, options, size, (plan) => {
    team = new Team(store, new KeyedPlanner(size, undefined, plan), size, options);
    return team.matcher;
  });
  return {
    matcher,
    copies: (): number => team?.planner.copies ?? 1,
    describe(): string {
      if (!team) return `1 thread of ${threads}: there was too little matching in a cycle to share`;
      return describeRun(size, describePartition("keyed", team.planner.copies), matcher);
    },
    report: (): TimeReport | undefined => team?.run?.report(),
    simulatedSeconds: (): undefined => undefined,
    close: async (): Promise<void> => team?.close(),
  };
}
