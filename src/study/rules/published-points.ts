// The speed-ups that the thesis gives as numbers. All are of Presto, with list memories.
import type { Partition, PublishedFigure } from "../subject.js";

export const BM_A1_ON_4 = 2.7;
export const BM_B3_ON_10 = 7;
/** Table 3.3: 8 queens on 1 and on 4 PEs. */
export const QUEENS_SECONDS = { alone: 54, onFour: 25 } as const;

const MATCH_ALONE = "for the match alone, up to the first firing (ours: --max-cycles 0)";

const POINTS: readonly (PublishedFigure & { workload: string; scheme: string; pes: number })[] = [
  {
    workload: "bm-a1",
    scheme: "top-node",
    pes: 4,
    speedup: BM_A1_ON_4,
    source: `Yukawa, Figure 3.8, ${MATCH_ALONE}`,
  },
  {
    workload: "bm-b3",
    scheme: "twin",
    pes: 10,
    speedup: BM_B3_ON_10,
    source: `Yukawa, Figure 3.9, ${MATCH_ALONE}`,
  },
  {
    workload: "queens:8",
    scheme: "twin",
    pes: 4,
    speedup: QUEENS_SECONDS.alone / QUEENS_SECONDS.onFour,
    source: "Yukawa, Table 3.3",
  },
];

/** These programs have one subnet, so TWIN's figures are those of a copy on every PE. */
export function publishedPoint(
  workload: string,
  { scheme, pes, copies }: Partition,
): PublishedFigure | undefined {
  if ((copies ?? pes) !== pes) return undefined;
  return POINTS.find(
    (one) => one.workload === workload && one.scheme === scheme && one.pes === pes,
  );
}
