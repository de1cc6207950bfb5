// The program that the command was given, as the page's files.
import { basename, dirname, isAbsolute, relative, sep } from "node:path";
import { fullName } from "../../workloads/index.js";
import { MAX_FILE_BYTES } from "../ops5/limits.js";
import { planProgram } from "../ops5/program.js";
import { type ProgramOptions, readProgram } from "../study/rules/read-program.js";
import { isFile, readText } from "../support/files.js";
import { functionsFile, GIVEN_FILE, type Work, type WorkFile } from "./work.js";

/** A page that is put on a host must not tell where its files were. Only `load`'s own folders stay. */
function withShortNames(files: WorkFile[]): WorkFile[] {
  const folders = files.filter(({ kind }) => kind === "rules").map(({ name }) => dirname(name));
  const taken = new Set<string>();
  return files.map((file) => {
    const paths =
      file.kind === "included" ? folders.map((folder) => relative(folder, file.name)) : [];
    const below = paths.find((path) => !path.startsWith("..") && !isAbsolute(path));
    let name = below?.replaceAll(sep, "/") ?? basename(file.name);
    for (let copy = 2; taken.has(name); copy++) name = `${copy}/${basename(file.name)}`;
    taken.add(name);
    return { ...file, name };
  });
}

export async function givenFiles(
  names: readonly string[],
  options: ProgramOptions,
  onWarning: (message: string) => void,
): Promise<Map<string, string>> {
  const { facts = [], eval: forms = [], encoding } = options;
  if (names.length + facts.length + forms.length === 0) return new Map([[GIVEN_FILE, "null"]]);
  const read = (file: string): string => readText(file, MAX_FILE_BYTES, { encoding, onWarning });
  const program = await readProgram(names, { ...options, facts: undefined });
  for (const { place, message } of program.doubts ?? [])
    onWarning(`${place.file}: warning: ${message}`);
  const commands = program.commands ?? [];
  const named = new Set([...program.sources, ...commands].map(({ name }) => name));
  const loaded = planProgram(program).sources.filter(({ name }) => !named.has(name));
  const files = withShortNames([
    ...program.sources.map(({ name, text }): WorkFile => ({ name, text, kind: "rules" })),
    ...new Map(
      loaded.map(({ name, text }): [string, WorkFile] => [name, { name, text, kind: "included" }]),
    ).values(),
    ...facts.map((name): WorkFile => ({ name, text: read(name), kind: "facts" })),
    ...commands.map(({ name, text }): WorkFile => ({ name, text, kind: "commands" })),
  ]);
  const { strategy, maxCycles, integerDivision, matchLimit, keepText, readAmounts, readDates } =
    options;
  const own = {
    strategy,
    maxCycles,
    integerDivision,
    matchLimit,
    keepText,
    readAmounts,
    readDates,
  };
  const isPlain = [...Object.values(own), options.functions, facts[0], forms[0]].every(
    (one) => one === undefined,
  );
  const bundled =
    isPlain && names.length === 1 && !isFile(names[0]) ? fullName(names[0]) : undefined;
  const functions =
    program.functions === undefined ? undefined : { name: basename(program.functions) };
  const work: Work = { title: bundled ?? files[0].name, files, options: own, functions, bundled };
  const given = new Map([[GIVEN_FILE, JSON.stringify(work)]]);
  if (functions) given.set(functionsFile(functions), read(program.functions as string));
  return given;
}
