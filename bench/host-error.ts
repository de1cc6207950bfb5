// How far the calibrated simulation is from the clock.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runProcess, twinlab } from "../src/study/bench/process.js";
import type { StudyResult } from "../src/study/result.js";
import { median } from "../src/support/statistics.js";
import { formatTable } from "../src/support/text-table.js";
import type { Bench, Figure, Row } from "./harness/suite.js";
import { programFiles } from "./host/programs.js";

/** None had a part in making the model. A change to the model calls for new ones. */
const STUDIES = [
  "plant.ops",
  "order-book.ops",
  "triangles.ops",
  "more-triangles.ops --memories hashed --scheme twin",
  "spanning-tree.ops --memories hashed --scheme twin",
  "duplicates.ops --functions edits.mjs --memories hashed --scheme twin",
  "backprop:192",
  "backprop:768",
  "backprop:1536 --scheme rows",
  "concepts:12000 --scheme exhaustive --searches 60",
  "concepts:20000 --scheme markers --searches 60",
  "concepts:9000 --scheme tight-index --searches 200",
];
/** This computer's pace drifts, so each figure is the median of several studies. */
const ROUNDS = 3;

interface Figures {
  simulated: number;
  measured: number;
}

function study(bench: Bench, line: string, env: Record<string, string>): Figures {
  const command = twinlab("speedup", ...line.split(" "), "--machine=host", "--pes=2", "--json");
  const { points } = JSON.parse(runProcess(command, bench.folder, { env }).stdout) as StudyResult;
  const [{ simulated, measured }] = points;
  if (simulated && measured) return { simulated, measured };
  throw new Error(`${line} lacks a figure.`);
}

async function measure(bench: Bench): Promise<Figure[]> {
  for (const [name, text] of Object.entries(programFiles())) {
    writeFileSync(join(bench.folder, name), text);
  }
  const rounds = Array.from({ length: ROUNDS }, (_, round) => {
    const env = { TWINLAB_HOST_FILE: join(bench.folder, `host-${round}.json`) };
    return STUDIES.map((line) => study(bench, line, env));
  });
  const errorOf = ({ simulated, measured }: Figures): number =>
    100 * Math.abs(simulated / measured - 1);
  const medians = STUDIES.map((_, at): Figures => {
    const of = (kind: keyof Figures): number => median(rounds.map((round) => round[at][kind]));
    return { simulated: of("simulated"), measured: of("measured") };
  });
  const rows = medians.map((figures, at) => [
    STUDIES[at],
    ...Object.values(figures).map((value) => value.toFixed(2)),
    rounds.map((round) => round[at].measured.toFixed(2)).join(" "),
    `${errorOf(figures).toFixed(0)}%`,
  ]);
  bench.note(formatTable(["study", "simulated", "measured", "each", "error"], rows));
  const [errors, single] = [medians.map(errorOf), rounds.flat().map(errorOf)];
  return [
    { label: "median error", value: median(errors), unit: "%", atMost: 15 },
    { label: "worst error", value: Math.max(...errors), unit: "%", atMost: 35 },
    { label: "median error of a single study", value: median(single), unit: "%" },
    { label: "worst error of a single study", value: Math.max(...single), unit: "%" },
  ];
}

export const ROWS: readonly Row[] = [
  {
    name: "simulation-error",
    summary: "the calibrated simulation against two threads, for all three workloads",
    measure,
  },
];
