// What `twinlab bench` finds. A figure that does not exist is null.
import { geometricMean } from "../../support/statistics.js";
import type { Provenance } from "../result.js";

/** One engine on one program, as whole processes. Each figure is the median of the runs. */
export interface EngineFigures {
  firings: number;
  /** By the clock. */
  seconds: number;
  /** The seconds of each run, in order. */
  times: number[];
  cpuSeconds: number | null;
  /** Peak resident memory. */
  megabytes: number | null;
}

export interface PeerFigures extends EngineFigures {
  strategy: string;
  /** Its time over twinlab's. There is none if the two did not fire as often. */
  ratio: number | null;
  cpuRatio: number | null;
  /** Whether it wrote the same lines as twinlab, in any order. */
  sameOutput: boolean;
}

export interface BenchRow extends EngineFigures {
  name: string;
  /** Whether a checker passed the answers. */
  checked: boolean;
  peers: { clips?: PeerFigures };
}

export interface BenchSummary {
  /** How many programs it covers. */
  programs: number;
  /** The rows that it does not. */
  leftOut: string[];
  geometricMean: number;
  cpuGeometricMean: number | null;
  worst: { name: string; ratio: number };
}

export interface BenchResult {
  version: number;
  runs: number;
  /** The peak memory of a Node that does nothing. */
  nodeMegabytes: number | null;
  clipsVersion?: string;
  rows: BenchRow[];
  summary: BenchSummary | null;
  /** The programs that failed, or on which the engines disagree. */
  faults: { name: string; message: string }[];
  provenance?: Provenance;
}

/** Over the rows that have a ratio, but for the outliers. The worst case is of them all. */
export function summarize(
  rows: readonly BenchRow[],
  isOutlier: (name: string) => boolean,
): BenchSummary | null {
  const compared = rows.flatMap(({ name, peers: { clips } }) =>
    clips?.ratio ? [{ name, ratio: clips.ratio, cpuRatio: clips.cpuRatio }] : [],
  );
  const counted = compared.filter(({ name }) => !isOutlier(name));
  if (counted.length === 0) return null;
  const [{ name, ratio }] = compared.toSorted((a, b) => a.ratio - b.ratio);
  const cpuRatios = counted.flatMap(({ cpuRatio }) => cpuRatio ?? []);
  return {
    programs: counted.length,
    leftOut: rows.map((row) => row.name).filter((one) => !counted.some((row) => row.name === one)),
    geometricMean: geometricMean(counted.map((row) => row.ratio)),
    cpuGeometricMean: cpuRatios.length === counted.length ? geometricMean(cpuRatios) : null,
    worst: { name, ratio },
  };
}
