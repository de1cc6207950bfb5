// The cycle under `node` and `join-slice`, where PE 0 keeps the constant tests and the conflict set.
//
// It takes each cycle's mean j, and lets nodes fall on PEs at random.
import type { Machine } from "../../machines/machine.js";
import { RandomDeal } from "../../support/random-deal.js";
import type { CycleTime, Protocol } from "./cycle-time.js";
import type { CycleLoad } from "./loads.js";
import { messageCosts, TOKEN_WORDS } from "./message-costs.js";
import type { CycleProfile } from "./profile.js";

/** A cycle's sequential matching, taken apart. All but the counts are in seconds. */
interface Joining {
  activationCount: number;
  /** j. */
  meanComparisons: number;
  activations: number;
  comparisons: number;
  tokens: number;
  /** All that comes before the joins. */
  intake: number;
}

function joiningOf({ subnets }: CycleProfile, alone: CycleLoad, { seconds }: Machine): Joining {
  let activationCount = 0;
  let comparisonCount = 0;
  let tokens = 0;
  for (const load of subnets) {
    activationCount += load.activations + load.repeatedActivations;
    comparisonCount += load.comparisons;
    tokens += load.tokens * seconds.token;
  }
  const activations = activationCount * seconds.activation;
  const comparisons = comparisonCount * seconds.comparison;
  const meanComparisons = Math.max(1, comparisonCount / activationCount || 0);
  const intake = alone.total - activations - comparisons - tokens;
  return { activationCount, meanComparisons, activations, comparisons, tokens, intake };
}

/** All PEs take every activation together, each with its slice of the memory. */
function lockStepTiming(machine: Machine, pes: number): Protocol {
  const { broadcast } = messageCosts(machine, pes, TOKEN_WORDS);
  const { token, action, ranking } = machine.seconds;
  return (cycle: CycleProfile, alone: CycleLoad): CycleTime => {
    const joining = joiningOf(cycle, alone, machine);
    const { activations, comparisons, tokens, meanComparisons, intake } = joining;
    // The last round of a memory's comparisons fills half the array, on average.
    const rounds = Math.max(1, meanComparisons / pes + (1 - 1 / pes) / 2);
    const storing = Math.min(tokens, cycle.calls * token);
    const comparing = (comparisons * rounds) / meanComparisons;
    return {
      work: alone.total + activations * (Math.min(pes, meanComparisons) - 1),
      match: intake + activations + comparing + storing + (tokens - storing) / pes,
      resolve: Math.ceil(cycle.rankings / pes) * ranking,
      act: cycle.actions * action,
      messages: cycle.calls * broadcast,
    };
  };
}

/** Each node has a home PE, which under `join-slice` has others compare for it. */
function homeTiming(machine: Machine, pes: number, sliced: boolean): Protocol {
  const costs = messageCosts(machine, pes, TOKEN_WORDS);
  const deal = new RandomDeal(pes);
  const perMessage = costs.send + costs.receive;
  return (cycle: CycleProfile, alone: CycleLoad): CycleTime => {
    const joining = joiningOf(cycle, alone, machine);
    const { activationCount, activations, comparisons, tokens, intake } = joining;
    const slices = sliced ? Math.min(pes, joining.meanComparisons) : 1;
    const atHome = deal.busiestShare(cycle.nodes.concentration, cycle.nodes.largest);
    const homeWork = activations + comparisons / slices + tokens;
    const sliceWork = (activations + comparisons / slices) * (slices - 1);
    const joins = atHome * homeWork + sliceWork / pes;
    // CR·CC: a message for each token between nodes, and two for each further slice.
    const replies = activationCount * (slices - 1);
    const onHome = cycle.calls * perMessage + (replies * costs.gather) / (pes - 1);
    const roundTrips = cycle.calls > 0 ? (slices > 1 ? 4 : 2) * costs.message : 0;
    return {
      work: intake + homeWork + sliceWork,
      match: Math.max(intake + joins / Math.max(1, cycle.changes), joins),
      resolve: alone.ranking,
      act: cycle.actions * machine.seconds.action,
      messages: atHome * onHome + (replies * perMessage) / pes + roundTrips,
    };
  };
}

/** The protocol is to be given the cycle's load on one PE. */
export function fineGrainTiming(machine: Machine, sliced: boolean, pes: number): Protocol {
  if (machine.lockStep) return lockStepTiming(machine, pes);
  return homeTiming(machine, pes, sliced);
}
