// What `reproduce` gives, and stores as JSON. Fields may be added, but never changed.
import type { Finding, PublishedResult, Verdict } from "./published.js";
import type { MachineRecord, Provenance, RESULT_VERSION } from "./result.js";

export interface Reproduction {
  version: typeof RESULT_VERSION;
  machines: MachineRecord[];
  provenance?: Provenance;
  results: ReproducedResult[];
}

export interface ReproducedResult
  extends Pick<PublishedResult, "id" | "title" | "source" | "claim">,
    Finding {
  verdict: Verdict;
  /** The largest error of any check, with its sign; null if no check has a number. */
  error: number | null;
}
