import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../src/support/package.js";
import { MAIN, scratchFolder, withoutProgress } from "./cli.js";

const FENCE = /^```(\w*)(.*)\n([\s\S]*?)^```$/gm;
const PROMPT = /^(?:ops5|\s\.\.\.)> ?(.*)\n/gm;

const tidy = (text) => text.replace(/ +$/gm, "").replace(/^\n+|\n+$/g, "");

/** A line of three dots stands for any lines, or none. */
function matches(actual, expected) {
  const lines = expected.split("\n").map((line) => {
    const literal = line.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    return line.trim() === "..." ? "(?:.*\n)*?" : `${literal}\n`;
  });
  return new RegExp(`^${lines.join("")}$`).test(`${actual}\n`);
}

/** A folder in which `twinlab` is a command and a package, and examples/ is there. */
function userFolder() {
  const folder = scratchFolder();
  const bin = join(folder, "node_modules/.bin");
  mkdirSync(bin, { recursive: true });
  const script = `#!/bin/sh\nexec "${process.execPath}" "${MAIN}" "$@"\n`;
  writeFileSync(join(bin, "twinlab"), script, { mode: 0o755 });
  symlinkSync(packagePath("."), join(folder, "node_modules/twinlab"));
  cpSync(packagePath("examples"), join(folder, "examples"), { recursive: true });
  const PATH = [bin, dirname(process.execPath), process.env.PATH].join(delimiter);
  return { folder, env: { ...process.env, PATH } };
}

/**
 * Runs a page's examples in order, in one folder. A fence with `title=NAME` writes that file. In a
 * `console` fence, each `$ ` line goes to the shell, and must print what follows it (standard output
 * and error together). Lines after the REPL's prompts are its input.
 */
export function testDocExamples(page) {
  test(`the examples in ${page} work as shown`, () => {
    const { folder, env } = userFolder();
    const fences = readFileSync(packagePath(page), "utf8").matchAll(FENCE);
    let commands = 0;
    for (const [, language, info, body] of fences) {
      const title = /title="?([^"\s]+)/.exec(info)?.[1];
      if (title) writeFileSync(join(folder, title), body);
      if (title || language !== "console") continue;
      for (const example of body.split(/^\$ /m).slice(1)) {
        const [, command, rest] = /^((?:.*\\\n)*.*)\n([\s\S]*)$/.exec(example);
        const input = [...rest.matchAll(PROMPT)].map(([, line]) => `${line}\n`).join("");
        const options = { cwd: folder, env, input, encoding: "utf8", timeout: 100_000 };
        const { stdout } = spawnSync("sh", ["-c", `exec 2>&1\n${command}`], options);
        const actual = tidy(withoutProgress(stdout));
        const expected = tidy(rest.replace(PROMPT, ""));
        if (!matches(actual, expected)) expect.soft(actual, command).toBe(expected);
        commands++;
      }
    }
    expect(commands).toBeGreaterThan(0);
  });
}
