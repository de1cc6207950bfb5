import type { ReportProgress } from "../support/progress.js";

/** Whoever watches a study: the terminal, or a caller's own functions. */
export interface Observer {
  /** A line that is no part of the result. */
  note(message: string): void;
  withProgress<Result>(
    title: string,
    work: (report: ReportProgress) => Promise<Result>,
  ): Promise<Result>;
}
