// A benchmark's result as a table, as sentences and as CSV.
import type { BenchResult, EngineFigures } from "../study/bench/result.js";
import { type CsvCell, formatCsv } from "../support/csv-out.js";
import { counted, grouped, listed } from "../support/phrases.js";
import { formatTable, wrapText } from "../support/text-table.js";

/** Below this, a run of twinlab is mostly Node starting. */
const SHORT_SECONDS = 0.4;

export function formatRatio(ratio: number | null | undefined): string {
  if (!ratio) return "";
  return `${ratio >= 99.5 ? ratio.toFixed(0) : ratio.toPrecision(ratio >= 1 ? 3 : 2)}×`;
}

function engineCells(figures: EngineFigures | undefined): string[] {
  if (!figures) return ["", "", "", ""];
  const { seconds, times, cpuSeconds, megabytes } = figures;
  const spread = (Math.max(...times) - Math.min(...times)) / seconds;
  return [
    seconds.toFixed(3),
    times.length > 1 ? `${(100 * spread).toFixed(0)}%` : "",
    cpuSeconds?.toFixed(2) ?? "",
    megabytes?.toFixed(0) ?? "",
  ];
}

export function benchGrid({ rows, clipsVersion }: BenchResult): {
  head: string[];
  rows: string[][];
} {
  const engineHead = (name: string): string[] => [`${name}\ns`, "\nspread", "CPU\ns", "peak\nMB"];
  const hasPeer = clipsVersion !== undefined;
  return {
    head: [
      ...["\nprogram", "\nfirings", ...engineHead("twinlab")],
      ...(hasPeer ? [...engineHead("CLIPS"), "speed\nratio", "by\nCPU"] : []),
    ],
    rows: rows.map((row) => {
      const { clips } = row.peers;
      const peer = [...engineCells(clips), formatRatio(clips?.ratio), formatRatio(clips?.cpuRatio)];
      return [row.name, grouped(row.firings), ...engineCells(row), ...(hasPeer ? peer : [])];
    }),
  };
}

export function benchHeadline({ summary, clipsVersion }: BenchResult): string | undefined {
  if (!summary) return undefined;
  const { programs, leftOut, geometricMean, cpuGeometricMean, worst } = summary;
  const byCpu = cpuGeometricMean ? ` (${formatRatio(cpuGeometricMean)} by CPU time)` : "";
  const speed = `twinlab has ${formatRatio(geometricMean)} the speed of CLIPS ${clipsVersion}${byCpu}`;
  if (programs + leftOut.length === 1) return `${speed}.`;
  const without = leftOut.length > 0 ? `, without ${listed(leftOut)}` : "";
  return `${speed}: the geometric mean of ${counted(programs, "program")}${without}. The worst case is ${worst.name}, at ${formatRatio(worst.ratio)}.`;
}

/** How to read the figures, and what to beware of. */
export function benchNotes({ rows, runs, nodeMegabytes, summary }: BenchResult): string[] {
  const notes = [
    runs > 1
      ? `Measured on whole processes: medians of ${runs} runs. The spread is the longest run less the shortest, over the median.`
      : "Measured on whole processes, in one run each.",
  ];
  if (nodeMegabytes)
    notes.push(`Node alone takes ${nodeMegabytes.toFixed(0)} MB of twinlab's memory.`);
  if (rows.every(({ checked }) => checked)) notes.push("Every answer passed its checker.");
  const differing = rows.filter(
    ({ checked, peers }) => !checked && peers.clips?.sameOutput === false,
  );
  for (const { name } of differing) notes.push(`On ${name}, CLIPS wrote other lines than twinlab.`);
  const clips = rows.length === 1 ? rows[0].peers.clips : undefined;
  if (clips) notes.push(`CLIPS used its ${clips.strategy} strategy.`);
  if (
    summary &&
    rows.every((row) => Math.max(row.seconds, row.peers.clips?.seconds ?? 0) < SHORT_SECONDS)
  )
    notes.push("Runs as short as these mostly time the start of a process. Try more data.");
  return notes;
}

export function benchText(result: BenchResult): string {
  const { head, rows } = benchGrid(result);
  const paragraphs = [benchHeadline(result) ?? [], benchNotes(result).join(" ")].flat();
  return [formatTable(head, rows), ...paragraphs.map((text) => wrapText(text))].join("\n");
}

/** A line for each program and engine. */
export function benchCsv({ rows }: BenchResult): string {
  const line = (name: string, engine: string, figures: EngineFigures): CsvCell[] => {
    const { firings, seconds, times, cpuSeconds, megabytes } = figures;
    const range = [Math.min(...times), Math.max(...times)];
    return [name, engine, firings, seconds, ...range, cpuSeconds, megabytes];
  };
  return formatCsv([
    "program,engine,firings,seconds,leastSeconds,mostSeconds,cpuSeconds,megabytes".split(","),
    ...rows.flatMap((row) => [
      line(row.name, "twinlab", row),
      ...Object.entries(row.peers).map(([engine, figures]) => line(row.name, engine, figures)),
    ]),
  ]);
}
