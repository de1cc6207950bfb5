import { readFileSync } from "node:fs";
import { packagePath } from "../../src/support/package.js";
import { npmPeer } from "../harness/peers.js";
import type { Bench, Contender, Figure, Row } from "../harness/suite.js";
import { type ClipsSettings, clipsVersion, writeClips } from "./clips.js";
import { NOOLS_VERSION, writeNools } from "./nools.js";
import { type Program, readProgram } from "./program.js";
import { prepareTrial, type Trial } from "./trial.js";

/** The rules that OPS5's order of recency makes wait for the others of their stage. */
const WAITING = ["finish-copy", "seats-remain", "finish-report", "next-stage"];

/** The row clips-settings shows the others. */
const BEST_CLIPS: ClipsSettings = { strategy: "depth", data: "load-facts" };

function programOf({ workload }: Trial): Program {
  return readProgram(workload.sources.map(({ text }) => text).join("\n"));
}

export function clipsOn(
  bench: Bench,
  trial: Trial,
  name: string,
  settings: ClipsSettings = BEST_CLIPS,
): Contender {
  const functions = trial.workload.functions
    ? readFileSync(packagePath("bench/rules/waltz-functions.clp"), "utf8")
    : "";
  const extras = { waiting: WAITING, functions };
  return trial.peer(name, writeClips(bench.folder, programOf(trial), extras, settings));
}

function againstClips(
  name: string,
  { speed, megabytes, runs }: { speed: number; megabytes?: number; runs?: number },
): Row {
  return {
    name,
    summary: "one thread against CLIPS",
    async measure(bench: Bench): Promise<Figure[]> {
      const version = clipsVersion();
      const trial = await prepareTrial(bench, name);
      const contenders = [trial.ours("twinlab"), clipsOn(bench, trial, version)];
      const [ours, theirs] = await bench.race(contenders, runs);
      const ratio = theirs.seconds / ours.seconds;
      return [
        { label: "speed over CLIPS's", value: ratio, unit: "×", atLeast: speed },
        { label: "peak memory", value: ours.megabytes, unit: " MB", atMost: megabytes },
      ];
    },
  };
}

async function againstNools(bench: Bench): Promise<Figure[]> {
  npmPeer("nools", NOOLS_VERSION);
  const trial = await prepareTrial(bench, "manners:64");
  const nools = trial.peer(
    `nools ${NOOLS_VERSION}`,
    writeNools(bench.folder, programOf(trial), WAITING),
  );
  const [ours, theirs] = await bench.race([trial.ours("twinlab"), nools], 3);
  const ratio = theirs.seconds / ours.seconds;
  return [{ label: "speed over nools's", value: ratio, unit: "×", atLeast: 50 }];
}

async function compareClipsSettings(bench: Bench): Promise<Figure[]> {
  clipsVersion();
  const all: ClipsSettings[] = [
    BEST_CLIPS,
    { ...BEST_CLIPS, data: "deffacts" },
    { ...BEST_CLIPS, strategy: "lex" },
    { ...BEST_CLIPS, strategy: "mea" },
  ];
  const figures: Figure[] = [];
  for (const name of ["manners:64", "waltz:50"]) {
    const trial = await prepareTrial(bench, name);
    const [used, ...others] = await bench.race(
      all.map((settings) =>
        clipsOn(bench, trial, `${settings.strategy}, ${settings.data}`, settings),
      ),
    );
    const value = Math.min(...others.map(({ seconds }) => seconds)) / used.seconds;
    figures.push({ label: `${name}, speed over the best other setting's`, value, unit: "×" });
  }
  return figures;
}

export const PEER_ROWS: readonly Row[] = [
  againstClips("manners:128", { speed: 3, megabytes: 100 }),
  againstClips("manners:256", { speed: 5, runs: 3 }),
  againstClips("waltz:50", { speed: 1, megabytes: 100 }),
  againstClips("waltz:250", { speed: 2, runs: 3 }),
  { name: "manners:64", summary: "one thread against nools", measure: againstNools },
  {
    name: "clips-settings",
    summary: "the settings that CLIPS is given, against its other ones",
    measure: compareClipsSettings,
  },
];
