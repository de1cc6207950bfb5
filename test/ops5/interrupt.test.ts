import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { expect, test } from "vitest";
import { MAIN } from "../support/cli.js";

// `isLate` gives the thread that writes the note time to start.
const FUNCTIONS = `import { writeSync } from "node:fs";
let began;
export const isLate = () => (Date.now() - (began ??= Date.now()) > 1500 ? "yes" : "no");
export const ready = () => void writeSync(1, "ready");
export const spin = () => { for (;;); };`;

const program = (then) => `(openfile log |log.txt| out) (make a no)
  (p wait (a no) --> (bind <late> (isLate)) (modify 1 ^2 <late>))
  (p go (a yes) --> (call ready) ${then}) (p again (b) --> (modify 1))`;

test.concurrent.for([
  [
    "loops",
    "(make b)",
    [],
    /^Interrupted after at least [\d,]+ cycles. Last seen firing: (wait|again)/,
  ],
  ["loops on threads", "(make b)", ["--threads", "2"], /Last seen firing: (wait|again)/],
  ["is stuck in a function", "(call spin)", [], /Last seen firing: wait\.\n$/],
  ["waits for input", "(make b (accept))", [], /^(Interrupted.*\n)?$/],
])("Ctrl-C ends a run that %s, and writes no file", async ([, then, args, note], context) => {
  const cwd = mkdtempSync(`${tmpdir()}/twinlab-`);
  context.onTestFinished(() => rmSync(cwd, { recursive: true }));
  const files = { "f.mjs": FUNCTIONS, "log.txt": "old", "trace.txt": "old" };
  for (const [name, text] of Object.entries(files)) writeFileSync(`${cwd}/${name}`, text);
  const options = ["--functions", "f.mjs", "--trace", "trace.txt", ...args];
  const child = spawn(process.execPath, [MAIN, "run", "-e", program(then), ...options], { cwd });
  context.onTestFinished(() => void child.kill());
  const errors = child.stderr.toArray();
  await once(child.stdout, "data");
  child.kill("SIGINT");
  // At a terminal, Ctrl-C also ends whatever writes the input.
  child.stdin.destroy();
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect((await errors).join("")).toMatch(note);
  const contents = ["log.txt", "trace.txt"].map((name) => readFileSync(`${cwd}/${name}`, "utf8"));
  expect(contents).toEqual(["old", "old"]);
});
