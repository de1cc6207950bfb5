// The part of `speedup`'s command line that says what is studied.

import { type Command, Option } from "commander";
import { DEFAULT_SEED } from "../../workloads/index.js";
import { MAX_PES } from "../machines/machine.js";
import type { RuleRequest, SubjectRequest } from "../study/subject.js";
import { RULE_BASES, SUBJECTS, type SubjectEntry, subjectNamed } from "../study/subjects.js";
import { clip, InputError, UsageError } from "../support/errors.js";
import { isFile } from "../support/files.js";
import { didYouMean } from "../support/spelling.js";
import { textOptions } from "./encoding-option.js";
import { memoriesOption } from "./matcher-options.js";
import { countList, seedNumber } from "./options.js";
import {
  addProgramOptions,
  type ProgramOptions,
  readProgram,
  requireProgram,
} from "./program-options.js";
import { printAboveProgress } from "./progress.js";
import { standardInput } from "./terminal-io.js";

interface SubjectOptions extends ProgramOptions {
  seed: number;
  memories: RuleRequest["memories"];
  eager?: boolean;
}

const headingOf = ({ names }: SubjectEntry): string =>
  `Options for ${names?.join(" and ") ?? "rule bases"}:`;

export function addSubjectOptions(command: Command): void {
  const others = SUBJECTS.flatMap(({ names }) => names ?? []).join(", ");
  command
    .argument("[program...]", `OPS5 files or a bundled rule base, as for run; or ${others}`)
    .option("--seed <s>", "seed of a bundled workload's data", seedNumber, DEFAULT_SEED);
  command
    .optionsGroup(headingOf(RULE_BASES))
    .option(
      "--copies <counts>",
      "copies of each part of the network, as in 1,3,5 (default: chosen)",
      countList(MAX_PES),
    )
    .addOption(memoriesOption("list"))
    .option("--eager", "take no shortcuts in measured runs with hashed memories");
  addProgramOptions(command);
  for (const entry of SUBJECTS) {
    command.optionsGroup(headingOf(entry));
    for (const { flags, description } of entry.options ?? []) command.option(flags, description);
  }
}

/** A rule base's reader knows only its own names, so it could not suggest these. */
function refuseMisspelling(name: string): void {
  if (/[./\\]/.test(name) || isFile(name)) return;
  const others = SUBJECTS.flatMap(({ names }) => names ?? []);
  const hint = didYouMean(name.replace(/:.*/, ":N"), others);
  if (hint) throw new InputError(`no such file or bundled workload.${hint}`, { file: name });
}

function refuseOthersOptions(entry: SubjectEntry, name: string, command: Command): void {
  for (const other of SUBJECTS.filter((one) => one !== entry)) {
    const given = command.options.find(
      (option) =>
        option.helpGroupHeading === headingOf(other) &&
        command.getOptionValueSource(option.attributeName()) === "cli",
    );
    if (!given) continue;
    const owner = other.names?.join(" and ") ?? "rule bases";
    throw new UsageError(`${given.long ?? given.short} is for ${owner}, not for ${clip(name)}.`);
  }
}

async function ruleRequest(names: string[], options: SubjectOptions): Promise<RuleRequest> {
  requireProgram(names, options);
  return {
    program: await readProgram(names, options),
    tokenLimit: options.matchLimit,
    memories: options.memories,
    eager: options.eager === true,
    readLine: standardInput(textOptions(options, printAboveProgress)),
    warn: printAboveProgress,
  };
}

export async function chooseSubject(
  names: string[],
  command: Command,
): Promise<{ module: string; request: SubjectRequest }> {
  const entries = names.map((name) => (isFile(name) ? RULE_BASES : subjectNamed(name)));
  const entry = entries.find((one) => one !== RULE_BASES) ?? RULE_BASES;
  const name = names[entries.indexOf(entry)] ?? "a rule base";
  if (entry !== RULE_BASES && names.length > 1) {
    throw new UsageError(`${clip(name)} is a whole workload. Give it alone.`);
  }
  if (names.length === 1 && entry === RULE_BASES) refuseMisspelling(name);
  refuseOthersOptions(entry, name, command);
  const values = command.opts();
  const keys = (entry.options ?? []).map(({ flags }) => new Option(flags).attributeName());
  const request: SubjectRequest = {
    names,
    seed: values.seed,
    options: Object.fromEntries(keys.map((key) => [key, values[key]])),
    text: textOptions(values, printAboveProgress),
    rules: entry === RULE_BASES ? await ruleRequest(names, command.opts()) : undefined,
  };
  return { module: entry.module, request };
}
