import type { Command } from "commander";
import { machineJsonSchema } from "../machines/file-format.js";
import { BUNDLED_MACHINES, hostIsCalibrated, loadMachine } from "../machines/load.js";
import { HOST, type Machine, STATUSES } from "../machines/machine.js";
import { broadcastSeconds, messageSeconds } from "../machines/message-times.js";
import { parseSweep } from "../machines/overrides.js";
import { OPERATIONS } from "../machines/port.js";
import { UsageError } from "../support/errors.js";
import { formatTable, wrapText } from "../support/text-table.js";
import { repeated } from "./options.js";

interface Options {
  set?: string[];
  json?: boolean;
  schema?: boolean;
  out?: string;
}

const SAMPLE_WORDS = 8;

function list(machines: readonly Machine[]): string {
  const rows = machines.map(({ name, pes, network, schemes, description }) => {
    return [name, pes, network, schemes.rules, description];
  });
  const host = hostIsCalibrated()
    ? ""
    : `${HOST} is this computer. To model it too: twinlab machines calibrate\n`;
  const table = formatTable(["machine", "PEs", "network", "rule scheme", "what it is"], rows);
  return `${table}\n${host}To see a machine's numbers and their sources: twinlab machines presto\n`;
}

function timeTable(machine: Machine): string {
  const { pes, seconds } = machine;
  const times: [string, number][] = OPERATIONS.map((operation) => [operation, seconds[operation]]);
  times.push(
    [`message of ${SAMPLE_WORDS} words to a neighbour`, messageSeconds(machine, SAMPLE_WORDS)],
    [`broadcast of ${SAMPLE_WORDS} words`, broadcastSeconds(machine, SAMPLE_WORDS, pes)],
  );
  const rows = times.map(([what, time]) => [what, Number((time * 1e6).toPrecision(4))]);
  return formatTable(["what follows from them", "µs"], rows);
}

function show(machine: Machine): string {
  const { name, description, network, lockStep, schemes, numbers } = machine;
  const entries = Object.entries(numbers);
  const rows = entries.map(([key, { value, unit, status, source }]) => {
    return [key, value, unit, status, source];
  });
  const tally = STATUSES.map((wanted) => {
    return `${entries.filter(([, { status }]) => status === wanted).length} ${wanted}`;
  });
  const defaults = Object.entries(schemes).map(([family, scheme]) => `${scheme} for ${family}`);
  const heading = [
    description ? `${name}: ${description}` : name,
    `Network: ${network}${lockStep ? ", all PEs in lock-step" : ""}`,
    ...(defaults.length > 0 ? [`Default schemes: ${defaults.join(", ")}`] : []),
    `Numbers: ${tally.join(", ")}`,
  ];
  return [
    heading.map((line) => wrapText(line, "  ")).join(""),
    formatTable(["number", "value", "unit", "status", "source or reason"], rows),
    timeTable(machine),
  ].join("\n");
}

const asJson = (data: object): string => `${JSON.stringify(data, null, 2)}\n`;

function answer(name: string | undefined, { set = [], json, schema }: Options): string {
  if (schema) {
    if (name === undefined && set.length === 0) return asJson(machineJsonSchema());
    throw new UsageError("One schema covers every machine: twinlab machines --schema");
  }
  if (name !== undefined) {
    const machines = parseSweep(set).map((overrides) => loadMachine(name, overrides));
    return json ? asJson({ version: 1, machines }) : machines.map(show).join("\n");
  }
  if (set.length > 0)
    throw new UsageError("Name the machine to change: twinlab machines presto --set mips=8");
  const names = [...BUNDLED_MACHINES, ...(hostIsCalibrated() ? [HOST] : [])];
  const machines = names.map((each) => loadMachine(each));
  return json ? asJson({ version: 1, machines }) : list(machines);
}

async function run(name: string | undefined, options: Options): Promise<void> {
  const { out, json, set, schema } = options;
  if (name !== "calibrate") {
    if (out !== undefined) throw new UsageError("--out is for twinlab machines calibrate.");
    process.stdout.write(answer(name, options));
    return;
  }
  if (set || schema) throw new UsageError("calibrate takes only --out and --json.");
  const machine = await (await import("./calibrate.js")).calibrateTo(out);
  process.stdout.write(json ? asJson({ version: 1, machines: [machine] }) : timeTable(machine));
}

const CALIBRATE = `
twinlab machines calibrate times small rule bases for about 15 seconds, and writes the model of
this computer. With it, speedup --machine ${HOST} gives formula and simulated figures too.`;

export function define(command: Command): void {
  command
    .argument("[machine]", "a bundled machine or a machine file to check and show, or calibrate")
    .option("--set <name=value>", "change one of its numbers; may be repeated", repeated)
    .option("--json", "print JSON")
    .option("--schema", "print the JSON Schema of machine files")
    .option("--out <file>", `where calibrate writes (default: the file that ${HOST} is read from)`)
    .addHelpText("after", CALIBRATE)
    .action(run);
}
