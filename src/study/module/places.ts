// Finds the line of a user's own code in an error.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { isAbsolute, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { clip, InputError, type Place } from "../../support/errors.js";
import { packagePath } from "../../support/package.js";

const FRAME = /^\s+at (?:.*? \()?(?:async )?(.+?):(\d+):(\d+)\)?$/gm;
const OURS: readonly string[] = [packagePath("dist"), packagePath("src")];

function placeIn(path: string, line: number, column: number): Place {
  const near = relative(process.cwd(), path);
  const place = { file: near.startsWith("..") ? path : near, line, column };
  try {
    return { ...place, sourceLine: readFileSync(path, "utf8").split(/\r\n|\r|\n/)[line - 1] };
  } catch {
    return place;
  }
}

/** The innermost call that is neither twinlab's, Node's nor a package's. */
export function userPlaceOf(error: unknown): Place | undefined {
  for (const [, where, line, column] of String((Object(error) as Error).stack).matchAll(FRAME)) {
    const path = where.startsWith("file:") ? fileURLToPath(where) : where;
    const isOthers = OURS.some((ours) => path.startsWith(ours)) || path.includes("node_modules");
    if (isAbsolute(path) && !isOthers) return placeIn(path, Number(line), Number(column));
  }
  return undefined;
}

/** Node gives the place of a syntax error only when it prints one. */
export function syntaxPlaceOf(path: string): Place | undefined {
  const { stderr } = spawnSync(process.execPath, ["--check", path], { encoding: "utf8" });
  const [, line, indent] = /:(\d+)\r?\n.*\r?\n([ \t]*)\^*\r?\n+\r?\nSyntaxError/.exec(stderr) ?? [];
  return line ? placeIn(path, Number(line), indent.length + 1) : undefined;
}

/** What a user's code has thrown, as an error of theirs. `who` is "rank 1 of 4", say. */
export function thrownBy(who: string, error: unknown, file: string): InputError {
  const [text] = String(error).split("\n");
  return new InputError(`${who} threw ${clip(text, 300)}`, userPlaceOf(error) ?? { file });
}
