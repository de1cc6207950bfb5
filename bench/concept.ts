import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { openConceptBase } from "../src/index.js";
import { twinlab } from "../src/study/bench/process.js";
import { secondsSince } from "../src/support/clock.js";
import { packagePath } from "../src/support/package.js";
import { agreement, RATING_SETS, sensesPicked } from "./concept/agreement.js";
import type { Bench, Contender, Figure, Output, Row } from "./harness/suite.js";

const BASE = "wordnet.concepts";
const BUILD: string[] = twinlab("concept", "build", "--base", BASE, "--json");

async function building(bench: Bench): Promise<Figure[]> {
  const [build] = await bench.race([{ name: "concept build", command: BUILD }], 3);
  const base = await openConceptBase(join(bench.folder, BASE));
  const agreements = RATING_SETS.map((set): Figure => {
    const { correlation, known, pairs } = agreement(base, set);
    return {
      label: `Spearman, ${known} of ${pairs} pairs of ${set}`,
      value: correlation,
      unit: "",
    };
  });
  const picks = ["fit", "held"].map((part): Figure => {
    const { right, cases } = sensesPicked(base, part);
    return { label: `right senses, of ${cases} ${part} cases`, value: right, unit: "" };
  });
  return [
    { label: "concepts", value: base.concepts.length, unit: "", atLeast: 30_000 },
    { label: "time", value: build.seconds, unit: " s", atMost: 30 },
    { label: "memory", value: build.megabytes, unit: " MB", atMost: 1000 },
    ...agreements,
    ...picks,
  ];
}

async function scaling(bench: Bench): Promise<Figure[]> {
  const [small, large] = await bench.race(
    ["concepts:40000", "concepts:400000"].map((name) => ({
      name,
      command: twinlab("concept", "build", name, "--base", "generated.concepts"),
    })),
    3,
  );
  return [
    { label: "time", value: large.seconds / small.seconds, unit: "×", atMost: 12 },
    { label: "memory", value: large.megabytes / small.megabytes, unit: "×", atMost: 12 },
  ];
}

async function wholeCommand(bench: Bench): Promise<Figure[]> {
  const env = { TWINLAB_CACHE: bench.folder };
  await bench.race([{ name: "first use", command: twinlab("concept", "similar", "pig"), env }], 1);
  const command = twinlab("concept", "similar", "horse", "--viewpoint", "vehicle");
  const [cached] = await bench.race([{ name: "cached", command, env }]);
  return [{ label: "with the base cached", value: cached.seconds, unit: " s", atMost: 0.3 }];
}

async function searching(bench: Bench): Promise<Figure[]> {
  const withLists = "lists.concepts";
  bench.run(BUILD);
  copyFileSync(join(bench.folder, BASE), join(bench.folder, withLists));
  const started = performance.now();
  bench.run(twinlab("concept", "build", "--base", withLists, "--lists"));
  bench.note(`Storing the lists took ${secondsSince(started).toFixed(1)} s.`);

  let expected: string | undefined;
  const contender = (name: string, ...args: string[]): Contender => ({
    name,
    command: [process.execPath, packagePath("dist/bench/concept/time-searches.js"), ...args],
    seconds: ({ stdout }: Output): number => JSON.parse(stdout).seconds,
    check({ stdout }: Output): void {
      const { answers } = JSON.parse(stdout);
      expected ??= answers;
      if (answers !== expected) throw new Error(`${name} gave other lists than exhaustive.`);
    },
  });
  const timings = await bench.race(
    [
      contender("exhaustive", BASE, "exhaustive"),
      contender("default", BASE),
      contender("default, stored lists", withLists),
      contender("ubfsr", BASE, "ubfsr"),
      contender("markers", BASE, "markers"),
    ],
    3,
  );
  for (const { name, stdout } of timings) {
    const { median, mean } = JSON.parse(stdout);
    bench.note(`${name} evaluated a median of ${median} concepts, mean ${mean.toFixed(0)}.`);
  }
  const { wordSeconds } = JSON.parse(timings[0].stdout);
  bench.note(`Reading the words and picking a sense took ${wordSeconds.toFixed(2)} ms a search.`);
  const [exhaustive, usual, stored] = timings.map(({ seconds }) => seconds);
  return [
    { label: "default over exhaustive", value: exhaustive / usual, unit: "×", atLeast: 2.5 },
    { label: "with stored lists", value: exhaustive / stored, unit: "×", atLeast: 50 },
  ];
}

export const ROWS: readonly Row[] = [
  {
    name: "concept-build",
    summary: "building the WordNet base, and its agreement with people",
    measure: building,
  },
  { name: "concept-scaling", summary: "building ten times the concepts", measure: scaling },
  { name: "concept-command", summary: "a whole concept similar command", measure: wholeCommand },
  {
    name: "concept-search",
    summary: "1000 searches for the best ten, each with a new key and viewpoint",
    measure: searching,
  },
];
