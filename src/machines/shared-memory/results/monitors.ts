// Furuya's Figure 4.5: a line of processes, with a monitor between each two. Times are in cycles.
import { type Finding, ordering } from "../../../support/published.js";
import { Random } from "../../../support/random.js";
import { mean } from "../../../support/statistics.js";
import { type Layout, PRIVATE } from "../layout.js";
import { Lock } from "../lock.js";
import { play, type Script } from "../scripts.js";

const VISITS = 400;
const VISIT_CYCLES = 20;
const COUNTS = [2, 4, 6, 8, 10];
const ALPHAS = [0.1, 0.5];
const BETAS = [0.25, 0.5, 1];

const ACCESS = [{ at: "banks", seconds: 1 }] as const;
const MEMORY: Layout = {
  counts: { bus: PRIVATE, banks: 1 },
  read: ACCESS,
  write: ACCESS,
  writeBuffer: 0,
};

/** In per cent: the time in which a process runs, and that in which the memory is busy. */
function runPipeline(
  alpha: number,
  beta: number,
  processes: number,
): { running: number; use: number } {
  const random = new Random(processes);
  const locks = Array.from({ length: processes - 1 }, () => new Lock());
  const worked = Array.from({ length: processes }, () => VISITS * VISIT_CYCLES);
  function* visits(rank: number): Script {
    const neighbours = locks.slice(Math.max(0, rank - 1), rank + 1);
    for (let visit = 0; visit < VISITS; visit++) {
      const seconds = -Math.log(1 - random.next()) * VISIT_CYCLES * (1 / alpha - 1);
      const lock = neighbours[random.below(neighbours.length)];
      worked[rank] += seconds;
      yield { seconds, reads: 0, writes: 0 };
      yield (enter: () => void): void => lock.take(rank, enter);
      yield { seconds: VISIT_CYCLES, reads: beta * VISIT_CYCLES, writes: 0 };
      lock.release();
    }
  }
  const ends = play(
    MEMORY,
    worked.map((_, rank) => visits(rank)),
  );
  return {
    running: 100 * mean(ends.map((end, rank) => worked[rank] / end)),
    use: (100 * processes * VISITS * VISIT_CYCLES * beta) / Math.max(...ends),
  };
}

export function monitors(): Finding {
  const curves = ALPHAS.flatMap((alpha) =>
    BETAS.map((beta) => {
      const points = COUNTS.map((x) => ({ x, ...runPipeline(alpha, beta, x) }));
      return { alpha, name: `α = ${alpha}, β = ${beta}`, points };
    }),
  );
  const onTen = (share: number): number[] =>
    curves
      .filter(({ alpha }) => alpha === share)
      .map(({ points }) => points[COUNTS.length - 1].running);
  const [rare, frequent] = [Math.min(...onTen(0.1)), Math.max(...onTen(0.5))];
  const quiet = Math.min(
    ...curves.flatMap(({ points }) =>
      points.filter(({ use }) => use < 50).map(({ running }) => running),
    ),
  );
  const ours = { kind: "simulated", unit: "%" } as const;
  return {
    setup: [
      "One process on each processor, a lock for each monitor, and one memory that takes a cycle.",
      `We take α as the share of a process's own time that it spends in monitors, and β as the share of those cycles that access the memory. β is ${BETAS.join(", ")}.`,
      `A visit's length is lost, and we take ${VISIT_CYCLES} cycles. The limit of each check is our choice too.`,
    ],
    checks: [
      ordering(
        { ...ours, what: "time running on 10 processors at α = 0.1, worst β", value: rare },
        "most (we ask for over 80%)",
        rare > 80,
      ),
      ordering(
        { ...ours, what: "the same at α = 0.5, best β", value: frequent },
        "too little (we ask for under 80%)",
        frequent < 80,
      ),
      ordering(
        { ...ours, what: "least time running while the memory is under 50% busy", value: quiet },
        "nearly all (we ask for over 90%)",
        quiet > 90,
      ),
    ],
    reason:
      "At α = 0.5 processes wait at the monitors even while the memory is mostly idle. The thesis's values of β and its length of a visit are lost.",
    cause: "lost",
    charts: [
      {
        title: "The time in which a process runs",
        x: { label: "processors" },
        y: { label: "time running (%)" },
        series: curves.map(({ name, points }) => ({
          name,
          kind: "simulated",
          points: points.map(({ x, running }) => ({ x, y: running })),
        })),
      },
    ],
  };
}
