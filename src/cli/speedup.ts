import { basename, join } from "node:path";
import { type Command, Option } from "commander";
import { MAX_PES } from "../machines/machine.js";
import { parseSweep } from "../machines/overrides.js";
import { formatTraceEvents } from "../machines/timeline.js";
import { isReportName } from "../report/manifest.js";
import type { Sweep } from "../study/plan.js";
import { ALL_MACHINES } from "../study/sites.js";
import { conduct, MOST_REPEATS, USUAL_MACHINE } from "../study/study.js";
import type { SweepOutcome } from "../study/sweep.js";
import { InputError } from "../support/errors.js";
import { checkOutput, claimOption } from "./destinations.js";
import type { EncodingChoice } from "./encoding-option.js";
import { addLauncherOption } from "./launcher-option.js";
import { countList, nameList, repeated, wholeNumber } from "./options.js";
import { TERMINAL } from "./progress.js";
import {
  addOutputOptions,
  claimResultFiles,
  type OutputOptions,
  outputResult,
} from "./study-output.js";
import { addSubjectOptions, requestOf } from "./subject-options.js";

interface SpeedupOptions extends OutputOptions, EncodingChoice {
  machine?: string[];
  pes?: number[];
  scheme?: string[];
  copies?: number[];
  set?: string[];
  repeat?: number;
  timeline?: string;
}

const EXAMPLES = `
Examples:
  twinlab speedup bm-b3 --scheme twin,top-node
  twinlab speedup rules.ops data.ops --machine presto,host --out report
  twinlab speedup rules.ops data.ops --machine all --out report
  twinlab speedup backprop:256 --machine pie64 --pes 64 --set communication.scale=0.1,1,10

A sweep that is stopped goes on from its finished points when it is run again.`;

/** Does what a parsed `speedup` command line asks for, up to the output. */
export async function sweepAsAsked(command: Command): Promise<SweepOutcome> {
  const options = command.opts<SpeedupOptions>();
  const sweep: Sweep = {
    machines: options.machine ?? [USUAL_MACHINE],
    pes: options.pes,
    schemes: options.scheme,
    copies: options.copies,
    sets: parseSweep(options.set ?? []),
    timeline: options.timeline !== undefined,
  };
  return conduct({ request: requestOf(command), sweep, repeat: options.repeat }, TERMINAL);
}

async function run(_names: string[], options: SpeedupOptions, command: Command): Promise<void> {
  const writeTimeline = claimOption("--timeline", options.timeline);
  claimResultFiles(options, ["breakdown.csv"]);
  // The charts have no names yet, so any that one could have is kept clear of the timeline.
  const name = basename(options.timeline ?? "");
  if (options.out !== undefined && isReportName(name)) {
    checkOutput({ file: join(options.out, name), writer: "the report" });
  }
  const outcome = await sweepAsAsked(command);
  await outputResult(outcome.result, options);
  if (writeTimeline) {
    writeTimeline(formatTraceEvents(outcome.timelines));
    console.error(`Timeline: ${options.timeline}`);
  }
  const failures = outcome.result.refused?.filter(({ failed }) => failed) ?? [];
  if (failures.length > 0) throw new InputError(failures.map(({ reason }) => reason).join("\n"));
}

export function define(command: Command): void {
  const machines = `those that "twinlab machines" lists, machine files, or ${ALL_MACHINES} to compare the models`;
  command
    .option("--machine <names>", `${machines} (default: ${USUAL_MACHINE})`, nameList)
    .option(
      "--pes <counts>",
      "numbers of processors, as in 1-10,16 (default: up to the machine's size)",
      countList(MAX_PES),
    )
    .option("--scheme <names>", "ways to partition (default: the machine's own)", nameList)
    .option(
      "--set <name=values>",
      "change a number of the machine, or sweep it: mips=4,8",
      repeated,
    )
    .option(
      "--repeat <n>",
      "timed runs of each measured point (default: 5, fewer of long runs and more of short)",
      wholeNumber(1, MOST_REPEATS),
    );
  addLauncherOption(command);
  addOutputOptions(command)
    .addOption(
      new Option("--breakdown", "also print where the time went, on each PE").conflicts([
        "json",
        "csv",
      ]),
    )
    .option("--timeline <file>", "write the last point of each curve as a trace for Perfetto");
  addSubjectOptions(command);
  command.addHelpText("after", EXAMPLES).action(run);
}
