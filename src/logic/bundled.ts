// Finds a logic program: a user's file, or one of workloads/logic by a name such as prolog:qsort.
import { readdirSync } from "node:fs";
import { extname } from "node:path";
import { InputError } from "../support/errors.js";
import { isFile } from "../support/files.js";
import { packagePath } from "../support/package.js";
import { listed } from "../support/phrases.js";
import { didYouMean } from "../support/spelling.js";
import type { TextOptions } from "../support/text.js";
import { readSource, type Source } from "./syntax/source.js";

const LANGUAGES: Readonly<Record<string, string>> = { ".pl": "prolog", ".fleng": "fleng" };
const BUNDLED_NAME = /^(prolog|fleng)(:|$)/i;
const PROMPT = /^\s*\?-\s*/;
const GOAL_LINE = /^(?:(?:%.*)?\r?\n)*?% goal: (.+)/;

/** The files by their names. */
export function bundledPrograms(): Map<string, string> {
  const files = readdirSync(packagePath("workloads", "logic")).filter(
    (file) => extname(file) in LANGUAGES,
  );
  const nameOf = (file: string): string => `${LANGUAGES[extname(file)]}:${file.split(".")[0]}`;
  return new Map(
    files
      .map((file): [string, string] => [nameOf(file), packagePath("workloads", "logic", file)])
      .sort(),
  );
}

export function isFleng(name: string): boolean {
  return extname(name).toLowerCase() === ".fleng" || (/^fleng(:|$)/i.test(name) && !isFile(name));
}

/** `goal` is the one asked for, or else the one that a comment at its top gives, as in "% goal: main". */
export function readProgram(
  name: string,
  text?: TextOptions,
  asked?: unknown,
): { source: Source; goal?: string } {
  let file: string | undefined = name;
  if (BUNDLED_NAME.test(name) && !isFile(name)) {
    const programs = bundledPrograms();
    const names = [...programs.keys()];
    file = programs.get(name.toLowerCase());
    const hint = didYouMean(name, names) || ` There are ${listed(names, names.length)}.`;
    if (!file) throw new InputError(`no such bundled program.${hint}`, { file: name });
  }
  const source = { name, text: readSource(file, text).text };
  const goal = asked === undefined ? GOAL_LINE.exec(source.text)?.[1] : String(asked);
  return { source, goal: goal?.replace(PROMPT, "") };
}
