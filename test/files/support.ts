import { spawnSync } from "node:child_process";
import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { MAIN, withoutProgress } from "../support/cli.js";

export const COUNTDOWN = `(literalize n v)
(p down (n ^v { <v> > 0 }) --> (modify 1 ^v (compute <v> - 1)))
(make n ^v 2)
`;
export const XOR = "a,b,y\n0,0,0\n0,1,1\n1,0,1\n1,1,0\n";

/** Lets no file grow past 512 bytes, which cuts a write short just as a full disk does. */
export const FULL_DISK = "ulimit -f 1;";

/** Runs a line of sh in which `twinlab` is the built command. */
export function shell(cwd, line) {
  const script = `twinlab() { "$NODE" "$MAIN" "$@"; }\n${line}`;
  const env = { ...process.env, NODE: process.execPath, MAIN };
  const options = { cwd, env, input: "", encoding: "utf8", timeout: 100_000 };
  const { status, stdout, stderr } = spawnSync("sh", ["-c", script], options);
  return { status, stdout, stderr: withoutProgress(stderr) };
}

/** Everything under a folder, by name. */
export function contents(folder) {
  return Object.fromEntries(
    readdirSync(folder, { recursive: true }).map((name) => {
      const path = join(folder, name);
      return [name, lstatSync(path).isFile() ? readFileSync(path, "latin1") : "(not a file)"];
    }),
  );
}
