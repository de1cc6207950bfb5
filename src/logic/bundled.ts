// A logic program, from a file or by a bundled name such as fleng:nreverse.
import { readdirSync } from "node:fs";
import { InputError } from "../support/errors.js";
import { isFile } from "../support/files.js";
import { packagePath } from "../support/package.js";
import type { TextOptions } from "../support/text.js";
import { readSource, type Source } from "./syntax/source.js";

const FOLDER = packagePath("workloads", "logic");

function pathOf(name: string): string {
  if (isFile(name) || !/^fleng(:|$)/i.test(name)) return name;
  const files = readdirSync(FOLDER).filter((file) => file.endsWith(".fleng"));
  const names = files.map((file) => `fleng:${file.replace(".fleng", "")}`);
  const file = files[names.indexOf(name.toLowerCase())];
  if (file) return packagePath("workloads", "logic", file);
  throw new InputError(`no such bundled program. There are ${names.join(", ")}.`, { file: name });
}

/** `goal` is what a first line of the form "% goal: GOAL" gives. */
export function readProgram(name: string, text?: TextOptions): { source: Source; goal?: string } {
  const source = { ...readSource(pathOf(name), text), name };
  return { source, goal: /^% goal: (.*)/.exec(source.text)?.[1] };
}
