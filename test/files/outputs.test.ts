import { linkSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../src/support/package.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { testDocExamples } from "../support/doc-examples.js";
import { COUNTDOWN, contents, shell, XOR } from "./support.js";

testDocExamples("docs/files.md");

function project() {
  const cwd = scratchFolder({
    "x.ops": COUNTDOWN,
    "main.ops": "(load |x.ops|)",
    "n.csv": "v\n1\n",
    "f.mjs": "export const f = () => 1;",
    "data.txt": "41\n",
    "xor.csv": XOR,
    "mine.json": '{ "version": 1, "extends": "base.json" }',
    "base.json": '{ "version": 1, "extends": "presto" }',
    "digits/train-images-idx3": Buffer.from([0, 0, 8, 2, 0, 0, 0, 2, 0, 0, 0, 1, 0, 9]),
    "digits/train-labels-idx1": Buffer.from([0, 0, 8, 1, 0, 0, 0, 2, 0, 1]),
    log: "earlier\n",
  });
  symlinkSync("x.ops", join(cwd, "soft"));
  symlinkSync(".", join(cwd, "digits/here"));
  linkSync(join(cwd, "x.ops"), join(cwd, "hard"));
  return cwd;
}
const rewrite = (file) => `-e '(openfile o |${file}| out) (write o 42) (closefile o)'`;
const reading = (file) => `-e '(openfile i |${file}| in) (make n ^v (accept i)) (closefile i)'`;

function expectRefusal(command, cause) {
  const cwd = project();
  const before = contents(cwd);
  const { status, stdout, stderr } = shell(cwd, `twinlab ${command}`);
  expect({ status, stdout, stderr }).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(cause),
  });
  expect(contents(cwd)).toEqual(before);
}

test.each([
  "speedup x.ops --pes 2 --timeline x.ops",
  "speedup x.ops --pes 2 --machine mine.json --timeline base.json",
  `speedup x.ops ${reading("data.txt")} --pes 2 --timeline data.txt`,
  "run x.ops --trace soft",
  "run soft --trace hard",
  "run main.ops --trace digits/../x.ops",
  "run x.ops --trace missing/../x.ops",
  "run x.ops --facts n.csv --save-facts missing/deeper/../../n.csv",
  "run x.ops --facts n.csv --save-facts n.csv",
  "run x.ops --functions f.mjs --trace f.mjs",
  "run x.ops --trace data.txt < data.txt",
  "run x.ops --trace /dev/stdout >> x.ops",
  `run x.ops ${reading("data.txt")} --trace data.txt`,
  `run x.ops ${rewrite("hard")}`,
  `run main.ops -e '(openfile i |x.ops| in)' ${rewrite("x.ops")}`,
  `run x.ops --facts n.csv ${rewrite("n.csv")}`,
  `run ${rewrite("data.txt")} < data.txt`,
  "network x.ops --format dot --out x.ops",
  "neural train digits/train-images-idx3 --save digits/train-labels-idx1",
])("%s would replace an input", (command) => {
  expectRefusal(command, /this is (an input|the data).* would replace/);
});

test.each([
  "run x.ops --trace digits/new.csv --save-facts digits/here/new.csv",
  "run x.ops --trace new --save-facts new/facts.csv",
  `run x.ops --save-facts new.csv ${rewrite("new.csv")}`,
  "speedup x.ops --pes 2 --out new --timeline new",
  "speedup x.ops --pes 2 --out new --timeline new/results.json",
  "speedup x.ops --pes 2 --out new --timeline new/time-2.svg",
  "run -e '(openfile a |log| out) (openfile b |./log| out) (write a 1) (write b 2)'",
])("%s has two outputs in one place", (command) => {
  expectRefusal(command, /would both write here|open for output twice/);
});

test("an output that cannot be written is refused before the run", () => {
  expectRefusal("run -e '(write ran)' --trace digits", /it is a folder/);
});

test("the REPL guards what it has loaded", () => {
  const cwd = project();
  const { stderr } = shell(cwd, "echo '(load x.ops)\n(openfile o |x.ops| out)' | twinlab repl");
  expect(stderr).toContain("which openfile would replace");
  expect(contents(cwd)["x.ops"]).toBe(COUNTDOWN);
});

test("a program may rewrite its own data, again and again", () => {
  const cwd = project();
  const both = `${reading("data.txt")} ${rewrite("data.txt")}`;
  expect(shell(cwd, `twinlab run x.ops ${both} ${both}`).status).toBe(0);
  expect(contents(cwd)["data.txt"].trim()).toBe("42");
});

test.each([
  "--trace /dev/stdout >> log",
  "--trace /dev/stderr 2>> log",
  "--trace /dev/fd/3 3>> log",
  "--trace log >> log",
  "--trace ./log 2>> log",
  "--trace missing/../log >> log",
  "--trace /dev/stdout | cat >> log",
])("%s adds to the log", (ending) => {
  const cwd = project();
  const trace = shell(cwd, "twinlab run x.ops --trace t && cat t").stdout;
  expect(trace).toMatch(/^1\. DOWN \d\n2\. DOWN \d\n$/);
  expect(shell(cwd, `twinlab run x.ops ${ending}`).status).toBe(0);
  expect(contents(cwd).log).toBe(`earlier\n${trace}`);
});

test("outputs that go to standard output follow each other", () => {
  const cwd = project();
  const run = `twinlab run x.ops -e '(write said)' ${rewrite("log")} --trace log`;
  shell(cwd, `{ echo first; ${run}; echo last; } > log`);
  const words = contents(cwd).log.match(/first|SAID|42|DOWN|last/g);
  expect(words.sort()).toEqual(["42", "DOWN", "DOWN", "SAID", "first", "last"]);
});

test("no command prints in a way that would hide a full disk", () => {
  const unchecked = /console\.log\(|stdout\.write\(/;
  const wrong = readdirSync(packagePath("src"), { recursive: true })
    // Graphviz's own process prints to a pipe.
    .filter((name) => name.endsWith(".ts") && !name.endsWith("graphviz.ts"))
    .filter((name) => unchecked.test(readFileSync(packagePath("src", name), "utf8")));
  expect(wrong).toEqual([]);
});

test.each([
  [
    "speedup p.mjs --pes 2 --timeline data.json",
    'import fs from "node:fs"; fs.readFileSync("data.json");',
  ],
  [
    "run -e (wm) --functions p.mjs --trace data.json",
    'import { readFile } from "node:fs/promises"; await readFile(new URL("data.json", import.meta.url));',
  ],
])("%s keeps a file that the JavaScript reads as it loads", (line, reading) => {
  const module = `${reading}\nexport default { *processor() {} };`;
  const cwd = scratchFolder({ "p.mjs": module, "data.json": "[1]" });
  const { status, stderr } = twinlab(line.split(" "), { cwd });
  expect([status, stderr]).toEqual([1, expect.stringContaining("data.json: this is an input")]);
  expect(readFileSync(join(cwd, "data.json"), "utf8")).toBe("[1]");
});
