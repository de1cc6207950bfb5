import { ElementStore } from "../../rete/elements.js";
import type { Instantiation, Pending } from "../../rete/matcher.js";
import { Network } from "../../rete/network/network.js";
import { type KeyedPlan, planFromTrial } from "../../rete/partition/keyed-plan.js";
import { Trial } from "../../rete/partition/trial.js";
import { SCHEMES } from "../../rete/schemes.js";
import type { Partition } from "../subject.js";
import { type Experiment, startRun } from "./runs.js";

/** Some tenths of a second. */
const TRIAL_STEPS = 400_000;

/** The plan of a scheme that needs one, from a short sequential run with the real one's shortcuts. */
export async function keyedPlan(
  experiment: Experiment,
  { scheme, pes, copies }: Partition,
  eager: boolean | undefined,
): Promise<KeyedPlan | undefined> {
  if (!SCHEMES[scheme].plansByTrial) return undefined;
  const store = new ElementStore();
  class TrialNetwork extends Network {
    override best(): Instantiation | null | Pending {
      if (trial.finished) throw new Error("The trial is over.");
      return super.best();
    }
  }
  const network = new TrialNetwork(store, { ...experiment.network, eager, countOnly: true });
  const trial = new Trial(network, pes, TRIAL_STEPS);
  try {
    await startRun(experiment, store, network).engine.finish();
  } catch (error) {
    if (!trial.finished) throw error;
  }
  return planFromTrial(trial, copies ?? pes);
}

/** Where copies are only a limit, as many as the PEs are none. */
export function copiesOption({ scheme, pes, copies }: Partition): number | undefined {
  return copies === null || (SCHEMES[scheme].plansByTrial && copies === pes) ? undefined : copies;
}
