import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { sumOf } from "../support/statistics.js";
import { type Doubt, decode, fileDecoder } from "../support/text.js";
import { type Diagnostic, ProgramError } from "./diagnostics.js";
import { type DecodeFile, diskAccess } from "./run/disk.js";
import type { FileAccess } from "./run/io.js";
import { loadFunctions } from "./run/load-functions.js";
import { makePlan, type Plan } from "./semantics/plan.js";
import type { PreparedProgram, Program } from "./start.js";
import { type Source, SourceText } from "./syntax/source.js";

/** The warning, if there is one, that a file's encoding is a guess. */
export function encodingWarnings(file: string, doubt: Doubt | undefined): Diagnostic[] {
  if (!doubt) return [];
  const { code, line, message } = doubt;
  return [{ severity: "warning", code, place: { file, line }, message }];
}

function filesUnder(folders: readonly string[], decodeFile: DecodeFile): FileAccess {
  return diskAccess(process.cwd(), folders, "Allow its folder with --allow-files.", decodeFile);
}

/** With so many elements, starting threads is a small part of loading. */
const MANY_ELEMENTS = 400_000;
const CHARACTERS_PER_MAKE = 40;

export function hasMuchData({ sources, facts = [] }: Program): boolean {
  const makes = sumOf(sources, ({ text }) => text.length) / CHARACTERS_PER_MAKE;
  return makes + sumOf(facts, ({ lines }) => lines.length) >= MANY_ELEMENTS;
}

/** Parses and checks a program. Its mistakes are in the plan's diagnostics. */
export function planProgram(program: Program): Plan {
  const { sources, facts, commands = [], allowFiles = [] } = program;
  const textOf = ({ name, text }: Source): SourceText => new SourceText(name, text);
  const doubts = [...(program.doubts ?? [])];
  const decodeFile = (bytes: Uint8Array, file: string): string => {
    const { text, doubt } = decode(bytes, file, program.encoding);
    doubts.push(...encodingWarnings(file, doubt));
    return text;
  };
  // A loaded file is looked for beside the one that names it, and then in the working directory.
  const readSource = (path: string, from: string): SourceText => {
    const beside = join(dirname(from), path);
    const name = !isAbsolute(path) && existsSync(beside) ? beside : path;
    const folders = [...allowFiles, ...sources.map((source) => dirname(source.name))];
    return new SourceText(name, filesUnder(folders, decodeFile).read(name));
  };
  const plan = makePlan({
    sources: sources.map(textOf),
    facts,
    commands: commands.map(textOf),
    readSource,
  });
  return { ...plan, diagnostics: [...doubts, ...plan.diagnostics] };
}

/** Throws a ProgramError that holds all the program's mistakes. */
export async function prepareProgram(program: Program): Promise<PreparedProgram> {
  const plan = planProgram(program);
  const errors = plan.diagnostics.filter(({ severity }) => severity === "error");
  // A wrong guess at an encoding may be the cause of the errors.
  const doubts = plan.diagnostics.filter(({ code }) => code === "other-encoding");
  if (errors.length > 0) throw new ProgramError([...errors, ...doubts]);
  const functions = program.functions === undefined ? {} : await loadFunctions(program.functions);
  return { program, plan, functions };
}

/** The real files that a program may open. `onWarning` hears of a guess at one's encoding. */
export function filesFor(
  { allowFiles = [], encoding }: Program,
  onWarning?: (message: string) => void,
): FileAccess {
  return filesUnder(allowFiles, fileDecoder({ encoding, onWarning }));
}
