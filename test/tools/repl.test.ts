import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { completions } from "../../src/ops5/tools/completion.js";
import { namesIn } from "../../src/ops5/tools/repl/entries.js";
import { start } from "../ops5/support.js";
import { MAIN, scratchFolder, twinlab } from "../support/cli.js";

const repl = (input, args = [], files = {}) =>
  twinlab(["repl", ...args], { input, cwd: scratchFolder(files) });

test("takes forms over several lines, and outlives every kind of mistake", () => {
  const { status, stdout, stderr } = repl(`(literalize a x)
(p r (a ^x <x>) ; a ) in a comment
  --> (write |a )
b| (compute 6 // <x>)))
(make a ^y 1)
) stray
(make a ^x 0) (run) (make never)
(why nothing)
(load missing.ops)
(make a ^x 2)
run
wm
`);
  expect(status).toBe(0);
  expect(stdout).toBe("a )\nb 3 \n1: (A ^X 0)\n2: (A ^X 2)\n");
  expect(stderr).toMatch(
    /repl:5:9: a has no.*closes nothing.*zero.*no rule nothing.*missing\.ops/s,
  );
});

test("takes actions without parentheses too", () => {
  const { stdout } = repl("(p low (a) --> (write low))\nmake a 1\nexcise low\nrun\nwm\n");
  expect(stdout).toBe("1: (A 1)\n");
});

test("goes on after a form that is never closed", () => {
  const { stdout, stderr } = repl("(make a 1\n(make b 2)\n(wm)\n");
  expect([stdout, stderr]).toEqual(["1: (B 2)\n", expect.stringContaining("repl:1:1")]);
});

test.each([
  [[]],
  [["--threads", "2", "--scheme", "twin"]],
  [["--machine", "presto", "--pes", "3"]],
])("accept reads the lines after the run, with %j", (options) => {
  const files = { "t.ops": "(p ask (go) --> (make got (acceptline))) (p r (got 1 3) --> (halt))" };
  const input = "(make go) (run)\n1 2\n(why r) (exit) (wm)\n(wm)\n";
  const { stdout } = repl(input, ["t.ops", ...options], files);
  expect(stdout).toContain("^3 is 2, but must be 3");
  expect(stdout).not.toContain("1: (GO)");
});

test("loads a file, and checks what is loaded", () => {
  const { stdout } = repl("load Rules.ops\ncheck\n(make a)\ncheck\n", [], {
    "Rules.ops": "(p r (a) --> (halt))",
  });
  expect(stdout).toMatch(/never made.*1 warning.*no problems/s);
});

test("Ctrl-C stops a run and keeps the state", async () => {
  const child = spawn(process.execPath, [MAIN, "repl"]);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].on("data", (chunk) => {
      output[name] += chunk;
    });
  }
  child.stdin.end(`(p up (n <x>) --> (modify 1 ^2 (compute <x> + 1))) (make n 0)
    (write started (crlf)) (run)\n(run 2) (wm)\n`);
  await once(child.stdout, "data");
  child.kill("SIGINT");
  const [status] = await once(child, "close");
  const cycles = Number(/after cycle ([\d,]+)/.exec(output.stderr)[1].replaceAll(",", ""));
  expect([status, output.stdout]).toEqual([0, expect.stringContaining(`(N ${cycles + 2})`)]);
});

test.each([
  ["(why sh", ["ship", "shop"]],
  ["pm SHI", ["SHIP"]],
  ["(ma", ["make", "matches"]],
  ["(make o", ["order"]],
  ["(make order ^", ["^id", "^item"]],
  ["(p r\n (stock ^i", ["^item"]],
  ["(p r (s", ["stock"]],
  ["(p r (order) --> (mo", ["modify"]],
  ["(p r (order) --> (write (cr", ["crlf"]],
])("completes %j", (text, expected) => {
  const { engine } = start(`(literalize order id item) (literalize stock item)
    (p ship (order) --> (halt)) (p shop (stock) --> (halt))`);
  expect(completions(namesIn(engine.runtime), text)[0]).toEqual(expected);
});
