import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, loadavg, machine, tmpdir, totalmem, type } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { wholeNumber } from "../src/cli/options.js";
import { GNU_TIME, GNU_TIME_ADVICE, runProcess } from "../src/study/bench/process.js";
import { race } from "../src/study/bench/race.js";
import { clip, messageOf } from "../src/support/errors.js";
import { packageVersion } from "../src/support/package.js";
import { didYouMean } from "../src/support/spelling.js";
import { formatTable } from "../src/support/text-table.js";
import {
  type Bench,
  type Contender,
  MissingPeer,
  type Output,
  type Row,
  type Timing,
} from "./harness/suite.js";
import { formatTargets, type Outcome } from "./harness/targets.js";
import { SUITES } from "./suites.js";

const USUAL_RUNS = 5;

function describeComputer(): string {
  const memory = `${(totalmem() / 2 ** 30).toFixed(0)} GB`;
  return [
    `twinlab ${packageVersion()} on Node ${process.versions.node}, ${type()} ${machine()}`,
    `${cpus()[0]?.model}, ${availableParallelism()} cores, ${memory}, load ${loadavg()[0].toFixed(2)}`,
    ...(GNU_TIME ? [] : [GNU_TIME_ADVICE]),
  ].join("\n");
}

function formatTimings(contenders: Contender[], timings: Timing[]): string {
  return formatTable(
    ["", "median s", "least", "most", "peak MB", "runs", "time of"],
    timings.map(({ name, seconds, times, megabytes }, index) => [
      name,
      ...[seconds, Math.min(...times), Math.max(...times)].map((time) => time.toFixed(3)),
      Number.isNaN(megabytes) ? null : megabytes.toFixed(0),
      times.length,
      contenders[index].seconds ? "the work alone" : "the whole process",
    ]),
  );
}

async function measure(row: Row, runs: number | undefined): Promise<Outcome> {
  console.log(`\n${row.name}: ${row.summary}`);
  const folder = mkdtempSync(join(tmpdir(), "twinlab-bench-"));
  const note = (text: string): void => console.log(text.trimEnd().replace(/^/gm, "  "));
  const bench: Bench = {
    folder,
    runs,
    note,
    run: (command: string[]): Output => runProcess(command, folder),
    async race(contenders: Contender[], usualRuns: number = USUAL_RUNS): Promise<Timing[]> {
      const timings = await race(contenders, runs ?? usualRuns, folder);
      note(formatTimings(contenders, timings));
      return timings;
    },
  };
  try {
    return { row: row.name, figures: await row.measure(bench) };
  } catch (error) {
    const ending = error instanceof MissingPeer ? "skipped" : "failed";
    note(`${ending}: ${messageOf(error)}`);
    // A missed target is a result. Work that was not done right is a fault.
    if (ending === "failed") process.exitCode = 1;
    return { row: row.name, ending };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const program: Command = new Command("npm run bench --")
  .description("Times twinlab against its peers and its targets. Run nothing else meanwhile.")
  .argument("[names...]", "suites or single rows (default: all)")
  .option("--runs <n>", `runs of each contender (default: up to ${USUAL_RUNS})`, wholeNumber(1))
  .option("--list", "list the suites and their rows")
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse();
const options = program.opts<{ runs?: number; list?: boolean }>();

const listed: { suite: string; row: Row }[] = [];
for (const { name, load } of SUITES) {
  for (const row of (await load()).ROWS) listed.push({ suite: name, row });
}
const known = listed.flatMap(({ suite, row }) => [suite, row.name]);
for (const name of program.args.filter((typed) => !known.includes(typed))) {
  program.error(`No suite or row is called ${clip(name)}.${didYouMean(name, known)} See --list.`);
}
const wanted = program.args.length > 0 ? program.args : known;
const chosen = listed.filter(({ suite, row }) => [suite, row.name].some((n) => wanted.includes(n)));

if (options.list) {
  const rows = chosen.map(({ suite, row }) => [suite, row.name, row.summary]);
  process.stdout.write(formatTable(["suite", "row", ""], rows));
} else {
  console.log(describeComputer());
  const outcomes: Outcome[] = [];
  for (const { row } of chosen) outcomes.push(await measure(row, options.runs));
  process.stdout.write(`\n${formatTargets(outcomes)}`);
}
