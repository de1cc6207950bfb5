import type { Machine } from "../../machines/machine.js";
import type { Port, Processor, Wait } from "../../machines/port.js";
import { Simulation } from "../../machines/simulation.js";
import type { TimeReport } from "../../machines/timeline.js";
import { counted } from "../../support/phrases.js";
import type { ElementStore } from "../elements.js";
import type { NetworkOptions } from "../network/network.js";
import { TokenBudget } from "../network/token-budget.js";
import type { MatcherOptions, OpenMatcher } from "../open-matcher.js";
import type { Planner } from "../partition/planner.js";
import { describePartition, SCHEMES } from "../schemes.js";
import { follow, lead } from "./leader-cycle.js";
import { PartitionedMatcher } from "./partitioned.js";
import { prestoCycle, type Resolving, SharedState } from "./presto-cycle.js";
import { RoundState } from "./round-state.js";
import { Router } from "./router.js";

export function runsEagerly(machine: Machine, { eager }: NetworkOptions): boolean {
  return eager === true || machine.medium !== "memory" || machine.searches !== undefined;
}

function cycleFor(
  machine: Machine,
  round: RoundState,
  routed: boolean,
  resolving: Resolving | undefined,
  options: NetworkOptions,
): Processor<void> {
  // A model of shared memory runs the very program that threads run.
  if (machine.medium === "memory") {
    return (port: Port): Wait<void> =>
      port.rank === 0 ? lead(port, round, options) : follow(port, options);
  }
  const shared = new SharedState(round, routed ? new Router() : undefined, resolving);
  return (port: Port): Wait<void> => prestoCycle(port, shared, options);
}

/**
 * A partitioned network on a modelled machine. It runs eagerly, as the thesis's engine did, but on
 * a model of shared memory it puts off the joins that threads put off.
 */
export function openSimulated(
  store: ElementStore,
  planner: Planner,
  scheme: string,
  options: MatcherOptions & { machine: Machine; pes: number },
): OpenMatcher {
  const { machine, pes, timeline, memories, tokenLimit } = options;
  const round = new RoundState();
  const routed = SCHEMES[scheme].routesChanges === true && pes > 1;
  const cycle = cycleFor(machine, round, routed, options.resolving, {
    memories,
    budget: new TokenBudget(tokenLimit),
    eager: runsEagerly(machine, options),
    countOnly: true,
  });
  const simulation = new Simulation(machine, pes, cycle, { timeline });
  const looksAhead = machine.medium === "memory";
  const where = `${counted(pes, "PE")} of ${machine.name}`;
  return {
    matcher: new PartitionedMatcher(store, planner, round, simulation, looksAhead),
    copies: (): number => planner.copies,
    describe: (): string => `${where}, ${describePartition(scheme, planner.copies)}`,
    report: (): TimeReport => simulation.report(),
    simulatedSeconds: (): number => simulation.report().elapsed,
    close: (): Promise<void> => simulation.close(),
  };
}
