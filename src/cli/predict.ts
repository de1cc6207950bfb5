import type { Command } from "commander";
import { loadMachine } from "../machines/load.js";
import { MAX_PES } from "../machines/machine.js";
import { parseSweep } from "../machines/overrides.js";
import { realMachineNamed } from "../machines/real-machines.js";
import { filesFor, prepareProgram } from "../ops5/program.js";
import { THESIS_SYSTEM } from "../rete/formula/model.js";
import { modelledSchemes } from "../rete/formula/model-terms.js";
import { ensureModel } from "../study/calibration/host-model.js";
import { PARAMETERS } from "../study/rules/parameters.js";
import {
  curvesOf,
  type NamedSystem,
  type Prediction,
  predict,
  USUAL_COPIES,
  USUAL_MESSAGE_TIME,
  USUAL_PES,
} from "../study/rules/predict.js";
import { runSequentially } from "../study/rules/sequential-run.js";
import { formatTable } from "../support/text-table.js";
import { textOptions } from "./encoding-option.js";
import { countList, nameList, repeated } from "./options.js";
import {
  addProgramOptions,
  PROGRAM_ARGUMENT,
  type ProgramOptions,
  readProgram,
} from "./program-options.js";
import { printAboveProgress, TERMINAL, withProgress } from "./progress.js";
import {
  addOutputOptions,
  claimResultFiles,
  type OutputOptions,
  outputResult,
} from "./study-output.js";
import { standardInput } from "./terminal-io.js";

interface PredictOptions extends ProgramOptions, OutputOptions {
  scheme?: string[];
  pes?: number[];
  copies?: number[];
  set?: string[];
  machine?: string;
}

function afterHelp(): string {
  const usual = { ...THESIS_SYSTEM, messageTime: USUAL_MESSAGE_TIME };
  const rows = PARAMETERS.map(({ key, names, meaning }) => [names.join(", "), usual[key], meaning]);
  return `
${formatTable(["parameter", "default", "meaning"], rows)}
The defaults are those of the thesis's Table 2.7, but for CC, which is assumed. With a program,
they are counted in its sequential run. The model knows only averages: for a formula that follows
a program cycle by cycle, use twinlab speedup.

Examples:
  twinlab predict --scheme top-node --pes 35
  twinlab predict --scheme top-node,twin --pes 16 --set rules=30,100,300,1000
  twinlab predict route --machine presto`;
}

async function systemOf(names: string[], options: PredictOptions): Promise<NamedSystem> {
  const prepared = await prepareProgram(await readProgram(names, options));
  const surroundings = {
    memories: "list",
    tokenLimit: options.matchLimit,
    files: filesFor(prepared.program, printAboveProgress),
    readLine: standardInput(textOptions(options, printAboveProgress)),
    warn: printAboveProgress,
  } as const;
  const { profile } = await withProgress("Sequential run", (report) =>
    runSequentially(prepared, surroundings, report),
  );
  return { title: names.join(" ") || "-e", parameters: profile.parameters };
}

async function run(names: string[], options: PredictOptions): Promise<void> {
  claimResultFiles(options);
  const real = realMachineNamed(options.machine ?? "");
  if (real) await ensureModel(real, TERMINAL);
  const request: Prediction = {
    schemes: options.scheme,
    pes: options.pes,
    copies: options.copies,
    sets: parseSweep(options.set ?? []),
    machine:
      options.machine === undefined
        ? undefined
        : loadMachine(options.machine, {}, textOptions(options)),
  };
  curvesOf(request);
  const system = names.length > 0 || options.eval ? await systemOf(names, options) : undefined;
  await outputResult(predict(request, system), options);
}

export function define(command: Command): void {
  const counts = countList(MAX_PES);
  command
    .argument("[program...]", `where to take the parameters from: ${PROGRAM_ARGUMENT}`)
    .option("--scheme <names>", `some of ${modelledSchemes().join(", ")} (default: all)`, nameList)
    .option("--pes <counts>", `numbers of processors (default: ${USUAL_PES.join()})`, counts)
    .option(
      "--copies <counts>",
      `copies of each part of the network, for twin (default: ${USUAL_COPIES})`,
      counts,
    )
    .option("--set <name=values>", "change a parameter, or sweep it: rules=100,1000", repeated)
    .option("--machine <name|file>", "take CC, the time of a message, from this machine");
  addOutputOptions(command).optionsGroup("Options for a program:");
  addProgramOptions(command).addHelpText("after", afterHelp).action(run);
}
