// What `reproduce` gives, and stores as JSON. Fields may be added, but never changed.
import type { Basis, Finding, PublishedResult, Verdict } from "../support/published.js";
import type { MachineRecord, Provenance, RESULT_VERSION } from "./result.js";

export interface Reproduction {
  version: typeof RESULT_VERSION;
  machines: MachineRecord[];
  provenance?: Provenance;
  /** What a reader must know of all the results. Missing from older ones. */
  caveats?: string[];
  results: ReproducedResult[];
}

export interface ReproducedResult
  extends Pick<PublishedResult, "id" | "title" | "source" | "claim">,
    Finding {
  verdict: Verdict;
  /** Both are missing from older results. */
  paper?: string;
  basis?: Basis;
  /** The largest error of any check, with its sign; null if no check has a number. */
  error: number | null;
}
