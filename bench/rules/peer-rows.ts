import type { ClipsStrategy } from "../../src/ops5/export/clips.js";
import { benchText } from "../../src/report/bench-text.js";
import { CLIPS_ADVICE, clipsVersion } from "../../src/study/bench/clips.js";
import { twinlab } from "../../src/study/bench/process.js";
import { runOnce } from "../../src/study/bench/race.js";
import type { BenchResult } from "../../src/study/bench/result.js";
import { formatTable } from "../../src/support/text-table.js";
import { SUITE } from "../../workloads/index.js";
import { npmPeer } from "../harness/peers.js";
import {
  type Bench,
  type Contender,
  type Figure,
  MissingPeer,
  type Row,
} from "../harness/suite.js";
import { NOOLS_VERSION, writeNools } from "./nools.js";
import { readProgram } from "./program.js";
import { prepareTrial } from "./trial.js";

const STRATEGIES: readonly ClipsStrategy[] = ["depth", "breadth", "lex", "mea"];

/** What `twinlab bench --against clips` finds. */
function againstClips(bench: Bench, ...names: string[]): BenchResult {
  if (clipsVersion() === undefined) throw new MissingPeer(CLIPS_ADVICE);
  const options = ["--against", "clips", "--json", ...(bench.runs ? [`--runs=${bench.runs}`] : [])];
  const result: BenchResult = JSON.parse(bench.run(twinlab("bench", ...names, ...options)).stdout);
  bench.note(benchText(result));
  return result;
}

async function wholeSuite(bench: Bench): Promise<Figure[]> {
  const { rows, summary, nodeMegabytes } = againstClips(bench);
  if (!summary) throw new Error("no program was compared.");
  const [hungriest] = rows
    .map(({ name, megabytes, peers }) => ({
      name,
      excess: (megabytes ?? Number.NaN) - (nodeMegabytes ?? 0) - (peers.clips?.megabytes ?? 0),
    }))
    .sort((a, b) => b.excess - a.excess);
  return [
    {
      label: "speed over CLIPS's, geometric mean",
      value: summary.geometricMean,
      unit: "×",
      atLeast: 5,
    },
    {
      label: `the worst, ${summary.worst.name}`,
      value: summary.worst.ratio,
      unit: "×",
      atLeast: 1.5,
    },
    {
      label: `most memory beyond Node's and CLIPS's, ${hungriest.name}`,
      value: hungriest.excess,
      unit: " MB",
      atMost: 30,
    },
  ];
}

function classic(name: string, speed: number, megabytes?: number): Row {
  const measure = async (bench: Bench): Promise<Figure[]> => {
    const [row] = againstClips(bench, name).rows;
    return [
      {
        label: "speed over CLIPS's",
        value: row.peers.clips?.ratio ?? Number.NaN,
        unit: "×",
        atLeast: speed,
      },
      { label: "peak memory", value: row.megabytes ?? Number.NaN, unit: " MB", atMost: megabytes },
    ];
  };
  return { name, summary: "one thread against CLIPS", measure };
}

async function againstNools(bench: Bench): Promise<Figure[]> {
  npmPeer("nools", NOOLS_VERSION);
  const trial = await prepareTrial(bench, "manners:64");
  const { program, clipsSettings } = trial.job;
  const rules = readProgram(program.sources.map(({ text }) => text).join("\n"));
  const nools = trial.peer(
    `nools ${NOOLS_VERSION}`,
    writeNools(bench.folder, rules, clipsSettings?.waiting ?? []),
    ({ stdout }) => ({ firings: Number(/(\d+) rules fired/.exec(stdout)?.[1]), text: stdout }),
  );
  const [ours, theirs] = await bench.race([trial.ours("twinlab"), nools], 3);
  const ratio = theirs.seconds / ours.seconds;
  return [{ label: "speed over nools's", value: ratio, unit: "×", atLeast: 50 }];
}

/** One run of each setting. One that is wrong, or takes twice as long as ours, is left blank. */
async function compareClipsSettings(bench: Bench): Promise<Figure[]> {
  if (clipsVersion() === undefined) throw new MissingPeer(CLIPS_ADVICE);
  const lines: string[][] = [];
  let worst = { name: "", value: Infinity };
  for (const { name, benchmark } of SUITE) {
    const trial = await prepareTrial(bench, `${name}:${benchmark.size}`);
    const used = trial.job.clipsSettings ?? {};
    const { seconds } = await runOnce(trial.clips("CLIPS", used), bench.folder);
    const others: Contender[] = [
      ...STRATEGIES.map((strategy) => trial.clips(strategy, { ...used, strategy })),
      trial.clips("as exported", {}),
      trial.clips("deffacts", used, "deffacts"),
    ];
    const times: number[] = [];
    for (const other of others) {
      const run = runOnce({ ...other, limitSeconds: 2 * seconds }, bench.folder);
      times.push((await run.catch(() => undefined))?.seconds ?? Infinity);
    }
    const shown = [seconds, ...times].map((time) => (time < Infinity ? time.toFixed(2) : ""));
    lines.push([name, `${used.strategy}`, ...shown]);
    const value = Math.min(...times) / seconds;
    if (value < worst.value) worst = { name, value };
  }
  bench.note(formatTable(["", "used", "s", ...STRATEGIES, "as exported", "deffacts"], lines));
  return [
    { label: `least speed over the best other's, ${worst.name}`, value: worst.value, unit: "×" },
  ];
}

export const PEER_ROWS: readonly Row[] = [
  { name: "clips", summary: "the suite, on one thread against CLIPS", measure: wholeSuite },
  classic("manners:128", 3, 100),
  classic("manners:256", 5),
  classic("waltz:50", 1, 100),
  classic("waltz:250", 2),
  { name: "manners:64", summary: "one thread against nools", measure: againstNools },
  {
    name: "clips-settings",
    summary: "the settings that CLIPS is given on the suite, against its other ones",
    measure: compareClipsSettings,
  },
];
