// What `openMatcher` takes and gives.

import type { Machine } from "../machines/machine.js";
import type { Runtime } from "../machines/runtime.js";
import type { TimeReport } from "../machines/timeline.js";
import type { ElementStore } from "./elements.js";
import type { Matcher } from "./matcher.js";
import type { NetworkOptions } from "./network/network.js";
import type { Resolving } from "./parallel/presto-cycle.js";
import type { KeyedPlan } from "./partition/keyed-plan.js";

export interface MatcherOptions extends NetworkOptions {
  threads?: number;
  /** What runs them, if not this process's own threads. */
  runtime?: Runtime;
  /** A modelled machine, in place of threads. */
  machine?: Machine;
  /** All that the machine has, unless given. */
  pes?: number;
  /** The machine's default unless given. On threads `keyed`, or `twin` if copies are given. */
  scheme?: string;
  copies?: number;
  /** For `keyed`, from a trial run. Without it threads hold their own trial, and a model guesses. */
  plan?: KeyedPlan;
  /** Threads that wait for a reason to share start at once, while the program loads. */
  hasMuchData?: boolean;
  /** For a timed run: fail at the match limit, where a fixed partition would go on on one thread. */
  mustShare?: boolean;
  /** Whether to record what each processor does when. */
  timeline?: boolean;
  /** For a modelled machine that passes messages. */
  resolving?: Resolving;
}

/** A matcher with the processors that it runs on. Always `close` it. */
export interface OpenMatcher {
  matcher: Matcher;
  /** On a fixed partition of threads: a matcher to run the program again, now that they are warm. */
  anew?(store: ElementStore): Matcher;
  /** As chosen, which is known once the rules have been matched. */
  copies(): number;
  /** Where and how it has run, as a phrase. */
  describe(): string;
  /** Where the time went: on a modelled machine, or on threads with `timeline`. */
  report(): TimeReport | undefined;
  simulatedSeconds(): number | undefined;
  close(): Promise<void>;
}
