// A program from the page's files, as ../../ops5/program.ts makes one from a disk's.
import { type Diagnostic, refuseErrors } from "../../ops5/diagnostics.js";
import { Fault } from "../../ops5/fault.js";
import { type ExternalFunctions, functionsExportedBy } from "../../ops5/run/externals.js";
import type { FileAccess } from "../../ops5/run/io.js";
import type { FactTable } from "../../ops5/semantics/facts.js";
import { makePlan, type Plan } from "../../ops5/semantics/plan.js";
import type { PreparedProgram, Program } from "../../ops5/start.js";
import { SourceText } from "../../ops5/syntax/source.js";
import { cleanText } from "../../support/clean-text.js";
import { clip, InputError, messageOf } from "../../support/errors.js";
import { functionsFile, type Work, type WorkFile } from "../work.js";

const lastPart = (path: string): string => path.replace(/.*[\\/]/s, "");

/** It is looked for beside the file `from`, then at the top, and then anywhere by its last part. */
function fileNamed({ files }: Work, path: string, from: string = ""): WorkFile {
  const parts: string[] = [];
  for (const part of [...from.split("/").slice(0, -1), ...path.split(/[\\/]/)]) {
    if (part === "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  const file =
    files.find(({ name }) => name === parts.join("/")) ??
    files.find(({ name }) => name === path) ??
    files.find(({ name }) => lastPart(name) === lastPart(path));
  if (file) return file;
  throw new Fault(`there is no file ${clip(path)} on this page. Drop it here.`);
}

/** A program reads the page's files and those that it wrote, which go into `written`. */
export function filesOf(work: Work, written: Map<string, string> = new Map()): FileAccess {
  return {
    read: (path: string): string => written.get(path) ?? fileNamed(work, path).text,
    checkWritable: (): void => {},
    write: (path: string, content: Uint8Array): void => {
      written.set(path, new TextDecoder().decode(content));
    },
  };
}

async function factsOf(
  work: Work,
  sources: readonly WorkFile[],
  faults: Diagnostic[],
): Promise<FactTable[]> {
  const files = work.files.filter(({ kind }) => kind === "facts");
  if (files.length === 0) return [];
  const { parseFacts } = await import("../../ops5/data/parse-facts.js");
  return files.flatMap(({ name, text }) => {
    try {
      return parseFacts(cleanText(text), name, sources, work.options);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { place = { file: name }, reason: message } = error;
      faults.push({ severity: "error", code: "unreadable", place, message });
      return [];
    }
  });
}

async function functionsOf({ functions }: Work): Promise<ExternalFunctions> {
  if (!functions) return {};
  try {
    return functionsExportedBy(
      await import(new URL(functionsFile(functions), self.location.href).href),
    );
  } catch (error) {
    const advice = "In a browser it must be an ES module that imports nothing.";
    throw new InputError(`cannot load its functions: ${clip(messageOf(error), 200)} ${advice}`, {
      file: functions.name,
    });
  }
}

/** Its mistakes are in the plan's diagnostics. */
export async function openWork(work: Work): Promise<PreparedProgram> {
  const ofKind = (wanted: WorkFile["kind"]): WorkFile[] =>
    work.files.filter(({ kind }) => kind === wanted);
  const textOf = ({ name, text }: WorkFile): SourceText => new SourceText(name, cleanText(text));
  const faults: Diagnostic[] = [];
  const facts = await factsOf(work, ofKind("rules"), faults);
  const commands = ofKind("commands");
  const loaded = new Set<WorkFile>();
  const readSource = (path: string, from: string): SourceText => {
    const file = fileNamed(work, path, from);
    loaded.add(file);
    return textOf(file);
  };
  const planOf = (files: WorkFile[]): Plan =>
    makePlan({ sources: files.map(textOf), facts, commands: commands.map(textOf), readSource });
  let sources = ofKind("rules");
  let plan = planOf(sources);
  // A file that another loads is not read a second time.
  if (sources.some((file) => loaded.has(file)) && !sources.every((file) => loaded.has(file))) {
    sources = sources.filter((file) => !loaded.has(file));
    plan = planOf(sources);
  }
  const { strategy, maxCycles, integerDivision } = work.options;
  const program: Program = { sources, facts, commands, strategy, maxCycles, integerDivision };
  const diagnostics = [...faults, ...plan.diagnostics];
  return { program, plan: { ...plan, diagnostics }, functions: await functionsOf(work) };
}

/** Throws a ProgramError that holds all the mistakes. */
export async function prepareWork(work: Work): Promise<PreparedProgram> {
  const prepared = await openWork(work);
  refuseErrors(prepared.plan.diagnostics);
  return prepared;
}
