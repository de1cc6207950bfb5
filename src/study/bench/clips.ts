// CLIPS as a contender: finding it, giving it a program, and reading what it prints.
import { spawnSync } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type ClipsProgram, deffacts } from "../../ops5/export/clips.js";
import { quoted } from "../../ops5/export/spelling.js";
import type { Output } from "./process.js";

export const CLIPS_ADVICE: string =
  "CLIPS is not installed: there is no clips on the PATH. On Debian or Ubuntu: apt install clips";

/** What `(watch statistics)` prints after each run. */
const STATISTICS =
  /(?:rule firing limit reached\n)?(\d+) rules fired(?: +Run time is .*\n.* rules per second\.)?\n(?:\d+ mean number of .*\n)+/g;
const ERROR = /^\[[A-Z]+\d+\] (?!WARNING).*/m;

/** Such as "6.30", or undefined if there is no CLIPS. */
export function clipsVersion(): string | undefined {
  const { status, stdout } = spawnSync("clips", {
    input: "(exit)\n",
    encoding: "utf8",
    timeout: 10_000,
  });
  return status === 0 ? (/\d+\.[\d.]+/.exec(stdout)?.[0] ?? "") : undefined;
}

/** Writes the program under the folder, and gives the command that runs it. */
export function writeClips(
  folder: string,
  { settings, constructs, facts, commands }: ClipsProgram,
  data: "load-facts" | "deffacts" = "load-facts",
): string[] {
  const home = mkdtempSync(join(folder, "clips-"));
  const write = (name: string, lines: string[]): string => {
    writeFileSync(join(home, name), `${lines.join("\n")}\n`);
    return join(home, name);
  };
  const all = data === "deffacts" ? [...constructs, ...deffacts(facts)] : constructs;
  const batch = write("batch", [
    ...settings,
    `(load* ${quoted(write("constructs", all))})`,
    "(reset)",
    data === "load-facts" ? `(load-facts ${quoted(write("facts", facts))})` : "",
    "(watch statistics)",
    ...commands,
    "(exit)",
  ]);
  return ["clips", "-f2", batch];
}

/** Parts the program's own output from the count of firings. Throws if CLIPS reported an error. */
export function readClips({ stdout }: Output): { firings: number; text: string } {
  const error = ERROR.exec(stdout);
  if (error) throw new Error(stdout.slice(error.index, error.index + 500).trimEnd());
  let firings = 0;
  const text = stdout.replace(STATISTICS, (_, count: string) => {
    firings += Number(count);
    return "";
  });
  return { firings, text };
}
