// Reads a rule program from the files, bundled names and options that make it up.
import { existsSync } from "node:fs";
import { loadWorkload, namePattern, WORKLOADS, type Workload } from "../../../workloads/index.js";
import type { FactOptions } from "../../ops5/data/parse-facts.js";
import { MAX_FILE_BYTES } from "../../ops5/limits.js";
import { encodingWarnings } from "../../ops5/program.js";
import type { Program } from "../../ops5/start.js";
import type { Strategy } from "../../rete/matcher.js";
import { InputError } from "../../support/errors.js";
import { isFile, readBytes } from "../../support/files.js";
import { nearSpellings } from "../../support/spelling.js";
import { cleanText, decode } from "../../support/text.js";

export interface ProgramOptions extends FactOptions {
  encoding?: string;
  eval?: string[];
  facts?: string[];
  functions?: string;
  strategy?: Strategy;
  maxCycles?: number;
  integerDivision?: boolean;
  allowFiles?: string[];
  /** For the matcher, as its `tokenLimit`. */
  matchLimit?: number;
  /** For a bundled rule base's data, where a command has the option. */
  seed?: number;
}

type Part = Workload & Pick<Program, "doubts">;

/** A file, or failing that a bundled rule base. */
async function readPart(name: string, { seed, encoding }: ProgramOptions): Promise<Part> {
  // A folder that `twinlab workloads --out` made may well have the workload's own name.
  if (!isFile(name)) {
    const workload = await loadWorkload(name, seed);
    if (workload) return workload;
  }
  if (!existsSync(name) && !/[./\\]/.test(name)) {
    const [near] = nearSpellings(
      name.split(":")[0],
      WORKLOADS.map((one) => one.name),
    );
    const meant = WORKLOADS.find((one) => one.name === near);
    const hint = meant ? `Did you mean ${namePattern(meant)}?` : "twinlab workloads lists those.";
    throw new InputError(`no such file or bundled rule base. ${hint}`, { file: name });
  }
  const { text, doubt } = decode(readBytes(name, MAX_FILE_BYTES), name, encoding);
  return { name, sources: [{ name, text }], doubts: encodingWarnings(name, doubt) };
}

/** Reads all that the arguments and options name. With no names and no -e, it is empty. */
export async function readProgram(
  names: readonly string[],
  options: ProgramOptions,
): Promise<Program> {
  const parts: Part[] = [];
  for (const name of names) parts.push(await readPart(name, options));
  const sources = parts.flatMap((part) => part.sources);
  const forms = options.eval ?? [];
  const commands = forms.map((text, at) => ({
    name: forms.length === 1 ? "-e" : `-e#${at + 1}`,
    text: cleanText(text),
  }));
  const { strategy, maxCycles, integerDivision, allowFiles, encoding } = options;
  const functions = options.functions ?? parts.find((part) => part.functions)?.functions;
  const program = {
    sources,
    commands,
    functions,
    strategy,
    maxCycles,
    integerDivision,
    allowFiles,
    encoding,
    doubts: parts.flatMap((part) => part.doubts ?? []),
  };
  if (!options.facts) return program;
  const { readFactFiles } = await import("../../ops5/data/read-facts.js");
  return { ...program, facts: readFactFiles(options.facts, sources, options) };
}
