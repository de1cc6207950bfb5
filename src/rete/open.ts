import type { Machine } from "../machines/machine.js";
import { UsageError } from "../support/errors.js";
import type { ElementStore } from "./elements.js";
import { Network, type NetworkOptions } from "./network/network.js";
import type { MatcherOptions, OpenMatcher } from "./open-matcher.js";

function onOneThread(store: ElementStore, options: NetworkOptions): OpenMatcher {
  return {
    matcher: new Network(store, options),
    copies: (): number => 1,
    describe: (): string => "1 thread",
    report: (): undefined => undefined,
    simulatedSeconds: (): undefined => undefined,
    close: async (): Promise<void> => {},
  };
}

/** Opens a matcher on one thread, on several, or on a modelled machine. */
export async function openMatcher(
  store: ElementStore,
  options: MatcherOptions,
): Promise<OpenMatcher> {
  const { machine, threads = 1, copies, plan } = options;
  // The parallel code is loaded only when it is needed, which keeps a plain run's start-up short.
  if (!machine && threads === 1 && !options.scheme) return onOneThread(store, options);
  const { SCHEMES, schemeRefusal } = await import("./schemes.js");
  const scheme = options.scheme ?? machine?.schemes.rules ?? (copies ? "twin" : "keyed");
  const refusal = schemeRefusal(scheme, machine);
  if (refusal) throw new UsageError(refusal);
  const { planner: plannerFor, plansByTrial } = SCHEMES[scheme];
  if (!plannerFor) {
    const { openReplayed } = await import("./replay/replayed.js");
    return openReplayed(store, scheme, machine as Machine, options);
  }

  const onSharedMemory = !machine || machine.medium === "memory";
  const staysAlone = plansByTrial && onSharedMemory && plan?.paysOnThreads === false;
  const pes = staysAlone ? 1 : machine ? (options.pes ?? machine.pes) : threads;
  const planner = plannerFor({ pes, copies, plan: staysAlone ? undefined : plan });
  if (machine) {
    const { openSimulated } = await import("./parallel/simulated.js");
    return openSimulated(store, planner, scheme, { ...options, machine, pes });
  }
  if (pes === 1) return onOneThread(store, options);
  const { openAdaptive, openOnThreads } = await import("./parallel/threaded.js");
  if (plansByTrial && !plan && !copies) return openAdaptive(store, scheme, pes, options);
  return openOnThreads(store, planner, scheme, pes, options);
}
