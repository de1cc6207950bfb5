import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { clip, type InputError, UsageError } from "../support/errors.js";
import { MEGABYTE, readText } from "../support/files.js";
import type { Source } from "../support/json.js";
import { packagePath } from "../support/package.js";
import { didYouMean } from "../support/spelling.js";
import type { TextOptions } from "../support/text.js";
import { fieldError, type MachineFile, type NumberEntry, parseMachineFile } from "./file-format.js";
import { INTERCONNECTS } from "./interconnects/kinds.js";
import type { Machine, MachineNumber } from "./machine.js";
import type { NumberRule } from "./numbers.js";
import type { Overrides } from "./overrides.js";
import { numberRules, type Parts, partWithout, pricesOf } from "./parts.js";
import { DEFAULT_PROCESSOR, PROCESSORS } from "./processors/kinds.js";
import { REAL_MACHINES, type RealMachine, realMachineNamed } from "./real-machines.js";

/** Each has a file in the package's machines folder. */
export const BUNDLED_MACHINES = [
  "presto",
  "presto-fitted",
  "pie64",
  "sm1",
  "snap",
  "torus",
  "ethernet",
  "qa1",
  "qa2",
  "ace",
  "multi-read",
  "pps1",
  "pie2",
  "space",
  "blair-cam",
  "nrl",
  "ordered-memory",
  "pegasus",
  "unific",
  "libra",
] as const;

export const MACHINE_NAMES: readonly string[] = [
  ...BUNDLED_MACHINES,
  ...REAL_MACHINES.map(({ name }) => name),
];

const LARGEST_VALUE = 1e15;

interface Layer {
  readonly source: Source;
  readonly data: MachineFile;
}

/** Models whose own file could not be written, and where they are instead. */
const standIns: Map<RealMachine, string> = new Map();

export function useModelFile(machine: RealMachine, file: string): void {
  standIns.set(machine, file);
}

const modelFileOf = (machine: RealMachine): string => standIns.get(machine) ?? machine.modelFile();

/** Whether `loadMachine` has a file to read for it. */
export function isCalibrated(machine: RealMachine): boolean {
  return existsSync(modelFileOf(machine));
}

/** The file that a name stands for. A word that is neither a name nor a file gives nothing. */
function locate(nameOrFile: string, folder: string): string | undefined {
  const name = nameOrFile.toLowerCase();
  if (BUNDLED_MACHINES.some((known) => known === name)) {
    return packagePath("machines", `${name}.json`);
  }
  const real = realMachineNamed(name);
  if (real) {
    if (isCalibrated(real)) return modelFileOf(real);
    throw new UsageError(
      `There is no model of ${real.phrase} yet. Run: twinlab machines calibrate ${real.name}`,
    );
  }
  const file = isAbsolute(nameOrFile) ? nameOrFile : join(folder, nameOrFile);
  return /[./\\]/.test(nameOrFile) || (name !== "" && existsSync(file)) ? file : undefined;
}

function unknownMachine(name: string): string {
  const names = MACHINE_NAMES;
  return `no machine named ${clip(name)}.${didYouMean(name, names)} Give a machine file or one of ${names.join(", ")}.`;
}

/** A file and all that it extends, the most basic first. */
function readLayers(file: string, text: TextOptions, bases: readonly string[] = []): Layer[] {
  const source = { file, content: readText(file, MEGABYTE, text) };
  const data = parseMachineFile(source);
  if (data.extends === undefined) return [{ source, data }];
  const fail = (cause: string): InputError => fieldError(source, ["extends"], cause);
  const base = locate(data.extends, dirname(file));
  if (base === undefined) throw fail(`finds ${unknownMachine(data.extends)}`);
  if (!existsSync(base)) throw fail(`names a file that does not exist: ${clip(base, 200)}`);
  const identity = realpathSync(base);
  if (bases.includes(identity)) throw fail(`goes round in a circle, back to ${clip(base, 200)}.`);
  return [...readLayers(base, text, [...bases, identity]), { source, data }];
}

function rangeFault(value: number, rule: NumberRule): string | undefined {
  const { least = 0, most = LARGEST_VALUE, whole = false } = rule;
  if (whole && !Number.isInteger(value)) return "must be a whole number.";
  if (!(value >= least)) return `must be at least ${least}.`;
  return value > most ? `must be at most ${most}.` : undefined;
}

/** An operation is priced by a count of instructions or by a rate, never by both. */
function rivalOf(name: string): string | undefined {
  const [group, operation] = name.split(".");
  if (group === "rate") return `instructions.${operation}`;
  return group === "instructions" ? `rate.${operation}` : undefined;
}

function gatherEntries(
  layers: readonly Layer[],
  parts: Parts,
  overrides: Overrides,
): Map<string, NumberEntry> {
  const rules = new Map(Object.entries(numberRules(parts)));
  const entries = new Map<string, NumberEntry>();
  const enter = (name: string, entry: NumberEntry): void => {
    entries.delete(rivalOf(name) ?? name);
    entries.set(name, entry);
  };
  for (const [name, { otherwise }] of rules) {
    if (otherwise) enter(name, { value: otherwise[0], status: "assumed", source: otherwise[1] });
  }
  let network: string | undefined;
  let processor = DEFAULT_PROCESSOR;
  for (const { source, data } of layers) {
    network = data.network ?? network;
    processor = data.processor ?? processor;
    const isReplaced = network !== parts.network || processor !== parts.processor;
    const given = data.numbers ?? {};
    for (const [name, entry] of Object.entries(given) as [string, NumberEntry][]) {
      const fail = (cause: string): InputError => fieldError(source, ["numbers", name], cause);
      const rule = rules.get(name);
      // A file that changes a part leaves the old one's numbers behind.
      if (!rule && isReplaced) continue;
      if (!rule) throw fail(`does not apply to ${partWithout(name, parts)}.`);
      const fault = rangeFault(entry.value, rule);
      if (fault) throw fail(fault);
      if (entry.status === "published" && !entry.source?.trim()) {
        throw fail('is published, so it needs a "source".');
      }
      const rival = rivalOf(name);
      if (rival && rival in given) throw fail(`and ${rival} price the same thing. Keep one.`);
      enter(name, entry);
    }
  }
  for (const [name, value] of Object.entries(overrides)) {
    const rule = rules.get(name);
    if (!rule) {
      const hint = didYouMean(name, rules.keys()) || ' "twinlab machines NAME" lists its numbers.';
      throw new UsageError(`--set: ${nameOf(layers)} has no number ${clip(name)}.${hint}`);
    }
    const fault = rangeFault(value, rule);
    if (fault) throw new UsageError(`--set: ${name} ${fault}`);
    enter(name, { value, status: "assumed", source: "given with --set" });
  }
  return entries;
}

function nameOf(layers: readonly Layer[]): string {
  const { source, data } = layers[layers.length - 1];
  return data.name ?? clip(basename(source.file).replace(/\.json$/i, ""));
}

function resolveNumbers(
  layers: readonly Layer[],
  parts: Parts,
  overrides: Overrides,
): Machine["numbers"] {
  const entries = gatherEntries(layers, parts, overrides);
  const numbers: Record<string, MachineNumber> = {};
  for (const [name, { unit, meaning, optional, otherwise }] of Object.entries(numberRules(parts))) {
    const entry = entries.get(name);
    if (entry) numbers[name] = { unit, meaning, ...entry, source: entry.source ?? "" };
    else if (!optional && !otherwise) {
      const { source } = layers[layers.length - 1];
      throw fieldError(source, ["numbers", name], `is missing: ${meaning}, in ${unit}.`);
    }
  }
  return numbers;
}

/** Reads a bundled machine, a calibrated real one or a machine file, and applies `--set`. */
export function loadMachine(
  nameOrFile: string,
  overrides: Overrides = {},
  text: TextOptions = {},
): Machine {
  const file = locate(nameOrFile, ".");
  if (file === undefined) throw new UsageError(`There is ${unknownMachine(nameOrFile)}`);
  return machineOf(readLayers(file, text), overrides);
}

/** A machine from the content of a file that extends none. */
export function machineFrom(data: MachineFile): Machine {
  return machineOf([{ source: { file: data.name ?? "", content: "" }, data }], {});
}

function machineOf(layers: readonly Layer[], overrides: Overrides): Machine {
  const { source, data } = layers[layers.length - 1];
  const network = layers.findLast((layer) => layer.data.network)?.data.network;
  if (!network) {
    throw fieldError(
      source,
      ["network"],
      'is missing. Give one, or a machine that this "extends".',
    );
  }
  const processor =
    layers.findLast((layer) => layer.data.processor)?.data.processor ?? DEFAULT_PROCESSOR;
  const { medium, lockStep = false } = INTERCONNECTS[network];
  const { searches } = PROCESSORS[processor];
  if (searches && lockStep) {
    const reason = `"${processor}" cannot run in lock-step, as the network "${network}" needs.`;
    throw fieldError(source, ["processor"], reason);
  }
  const numbers = resolveNumbers(layers, { network, processor }, overrides);
  return {
    name: nameOf(layers),
    description: data.description ?? (data.extends ? `Based on ${data.extends}.` : ""),
    pes: numbers.pes.value,
    memoryBytes: numbers.memory.value * MEGABYTE,
    network,
    processor,
    medium,
    lockStep,
    seconds: pricesOf({ network, processor }, numbers),
    ...(searches && { searches }),
    schemes: Object.assign({}, ...layers.map((layer) => layer.data.schemes)),
    numbers,
  };
}
