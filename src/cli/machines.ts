import type { Command } from "commander";
import { machineJsonSchema } from "../machines/file-format.js";
import { BUNDLED_MACHINES, isCalibrated, loadMachine } from "../machines/load.js";
import { HOST, type Machine } from "../machines/machine.js";
import { parseSweep } from "../machines/overrides.js";
import { routinesOf } from "../machines/parts.js";
import { REAL_MACHINES, realMachineNamed } from "../machines/real-machines.js";
import { machineList, machineText, routinesText, timeTable } from "../report/machine-text.js";
import { clip, UsageError } from "../support/errors.js";
import { checkOutput } from "./destinations.js";
import { type EncodingChoice, encodingOption, textOptions } from "./encoding-option.js";
import { formatJson, JSON_VERSION } from "./json-output.js";
import { addLauncherOption } from "./launcher-option.js";
import { repeated } from "./options.js";
import { TERMINAL } from "./progress.js";
import { writeOutput } from "./terminal-io.js";

interface Options extends EncodingChoice {
  set?: string[];
  json?: boolean;
  schema?: boolean;
  routines?: boolean;
  out?: string;
}

const asJson = (machines: readonly Machine[]): string =>
  formatJson({ version: JSON_VERSION, machines });

function withRoutines(machines: readonly Machine[], json: boolean | undefined): string {
  const shown = machines.map((machine) => {
    const routines = routinesOf(machine);
    if (routines) return { ...machine, routines };
    throw new UsageError(
      `${machine.name} has no routines to list: only a wide word is priced by packing them.`,
    );
  });
  return json ? asJson(shown) : shown.map(({ routines }) => routinesText(routines)).join("\n");
}

function answer(name: string | undefined, options: Options): string {
  const { set = [], json, schema, routines, encoding } = options;
  if (schema) {
    if (name === undefined && set.length === 0) return formatJson(machineJsonSchema());
    throw new UsageError("One schema covers every machine: twinlab machines --schema");
  }
  if (name !== undefined) {
    const text = textOptions({ encoding });
    const machines = parseSweep(set).map((overrides) => loadMachine(name, overrides, text));
    if (routines) return withRoutines(machines, json);
    return json ? asJson(machines) : machines.map(machineText).join("\n");
  }
  if (set.length > 0)
    throw new UsageError("Name the machine to change: twinlab machines presto --set mips=8");
  const names = [
    ...BUNDLED_MACHINES,
    ...REAL_MACHINES.filter(isCalibrated).map((real) => real.name),
  ];
  const machines = names.map((each) => loadMachine(each));
  return json ? asJson(machines) : machineList(machines);
}

async function run(
  name: string | undefined,
  target: string | undefined,
  options: Options,
): Promise<void> {
  const { out, json, set, schema, routines } = options;
  if (routines && (name === undefined || name === "calibrate")) {
    throw new UsageError("--routines is for one machine: twinlab machines NAME --routines");
  }
  if (name !== "calibrate") {
    if (target !== undefined) throw new UsageError("Name one machine at a time.");
    if (out !== undefined) throw new UsageError("--out is for twinlab machines calibrate.");
    writeOutput(answer(name, options));
    return;
  }
  if (set || schema) throw new UsageError("calibrate takes no --set and no --schema.");
  const real = realMachineNamed(target ?? HOST);
  if (!real) {
    const names = REAL_MACHINES.map((each) => each.name).join(" or ");
    throw new UsageError(`calibrate measures ${names}, not ${clip(target ?? "")}.`);
  }
  const file = out ?? real.modelFile();
  checkOutput({ file, writer: "calibrate" });
  const { calibrateTo } = await import("../study/calibration/host-model.js");
  const machine = await calibrateTo(real, file, TERMINAL);
  writeOutput(json ? asJson([machine]) : timeTable(machine));
}

const CALIBRATE = `
twinlab machines calibrate times small programs for some seconds, and writes the model of this
computer, or of an MPI cluster. The first study on either does so by itself.`;

export function define(command: Command): void {
  addLauncherOption(command)
    .argument("[machine]", "a bundled machine or a machine file to check and show, or calibrate")
    .argument(
      "[real]",
      `after calibrate: ${REAL_MACHINES.map(({ name }) => name).join(" or ")} (default: ${HOST})`,
    )
    .option("--set <name=value>", "change one of its numbers (repeatable)", repeated)
    .option("--routines", "list the code that its prices come from, if they do")
    .option("--json", "print the result as JSON")
    .option("--schema", "print the JSON Schema of machine files")
    .option("--out <file>", `where calibrate writes (default: where the model is kept)`)
    .addOption(encodingOption())
    .addHelpText("after", CALIBRATE)
    .action(run);
}
