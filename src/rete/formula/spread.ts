// How a run's joining is spread within its cycles: what the thesis's averages hide.
import { sumOf } from "../../support/statistics.js";
import {
  ACTIVATION_WEIGHT,
  type CycleProfile,
  type Profile,
  type SubnetLoad,
  TOKEN_WEIGHT,
} from "./profile.js";

/** Each cycle counts by its joining. Unequal units count as the equal ones that would vary as much. */
export interface Spread {
  /** The subnets that a cycle's joining lies in. */
  subnets: number;
  /** The stored tokens of top nodes that it follows from, which TWIN cannot divide. */
  pieces: number;
  nodes: number;
  comparisons: number;
  /** Comparisons per activation, over the whole run. */
  perActivation: number;
}

const activationsOf = (load: SubnetLoad): number => load.activations + load.repeatedActivations;

function workOf(load: SubnetLoad): number {
  return activationsOf(load) * ACTIVATION_WEIGHT + load.comparisons + load.tokens * TOKEN_WEIGHT;
}

export function spreadOf(profile: Profile): Spread {
  const cycles = profile.cycles.filter(({ subnets }) => sumOf(subnets, workOf) > 0);
  const total = (of: (load: SubnetLoad) => number): number =>
    sumOf(cycles, ({ weight, subnets }) => weight * sumOf(subnets, of));
  const weighted = (of: (cycle: CycleProfile, work: number) => number): number =>
    sumOf(cycles, (cycle) => {
      const work = sumOf(cycle.subnets, workOf);
      return cycle.weight * work * of(cycle, work);
    }) / total(workOf);
  const equalUnits = (within: (load: SubnetLoad) => number): number =>
    1 /
    weighted(({ subnets }, work) =>
      sumOf(subnets, (load) => (workOf(load) / work) ** 2 * within(load)),
    );
  return {
    subnets: equalUnits(() => 1) || 1,
    pieces: equalUnits((load) => load.concentration || 1) || 1,
    nodes: 1 / (weighted(({ nodes }) => nodes.concentration) || 1),
    comparisons: weighted(({ subnets }) => sumOf(subnets, (load) => load.comparisons)) || 0,
    perActivation: total((load) => load.comparisons) / total(activationsOf) || 0,
  };
}
