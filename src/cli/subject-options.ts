// The part of `speedup`'s command line that says what is studied.

import type { Command, Option } from "commander";
import { DEFAULT_SEED } from "../../workloads/index.js";
import { MAX_PES } from "../machines/machine.js";
import type { SubjectRequest } from "../study/subject.js";
import { SUBJECTS, type SubjectEntry, subjectOf } from "../study/subjects.js";
import { clip, UsageError } from "../support/errors.js";
import { textOptions } from "./encoding-option.js";
import { memoriesOption } from "./matcher-options.js";
import { countList, seedNumber } from "./options.js";
import { addProgramOptions, requireProgram } from "./program-options.js";
import { printAboveProgress } from "./progress.js";
import { guardOutputStream, standardInput } from "./terminal-io.js";

const headingOf = ({ title }: SubjectEntry): string => `Options for ${title}:`;

function addOptionsOfPrograms(command: Command): void {
  command
    .option(
      "--copies <counts>",
      "copies of each part of the network, as in 1,3,5 (default: chosen)",
      countList(MAX_PES),
    )
    .addOption(memoriesOption("list"))
    .option("--eager", "take no shortcuts in measured runs with hashed memories");
  addProgramOptions(command);
}

export function addSubjectOptions(command: Command): void {
  const others = SUBJECTS.flatMap(
    ({ names, extensions }) =>
      names ?? extensions?.slice(0, 1).map((ending) => `FILE${ending}`) ?? [],
  );
  command
    .argument(
      "[program...]",
      `OPS5 files or a bundled rule base, as for run; or ${others.join(", ")}`,
    )
    .option("--seed <s>", "seed of a bundled workload's data", seedNumber, DEFAULT_SEED);
  for (const entry of SUBJECTS) {
    command.optionsGroup(headingOf(entry));
    if (entry.takesPrograms) addOptionsOfPrograms(command);
    for (const { flags, description } of entry.options ?? []) {
      if (!command.options.some((known) => known.flags === flags))
        command.option(flags, description);
    }
  }
}

function optionsOf(entry: SubjectEntry, command: Command): Option[] {
  return command.options.filter(
    ({ helpGroupHeading, flags }) =>
      helpGroupHeading === headingOf(entry) || entry.options?.some((own) => own.flags === flags),
  );
}

function refuseOthersOptions(entry: SubjectEntry, name: string, command: Command): void {
  const own = optionsOf(entry, command);
  for (const other of SUBJECTS) {
    const given = optionsOf(other, command).find(
      (option) =>
        !own.includes(option) && command.getOptionValueSource(option.attributeName()) === "cli",
    );
    if (!given) continue;
    const flag = given.long ?? given.short;
    throw new UsageError(`${flag} is for ${other.title}, not for ${clip(name)}.`);
  }
}

export function requestOf(command: Command): SubjectRequest {
  const names = command.args;
  const entry = subjectOf(names);
  const values = command.opts();
  refuseOthersOptions(entry, names[0] ?? "a rule base", command);
  requireProgram(names, values);
  if (values.functions !== undefined || entry.extensions) guardOutputStream();
  const keys = optionsOf(entry, command).map((option) => option.attributeName());
  const text = textOptions(values, printAboveProgress);
  return {
    names,
    seed: values.seed,
    options: Object.fromEntries(keys.map((key) => [key, values[key]])),
    text,
    readLine: standardInput(text),
  };
}
