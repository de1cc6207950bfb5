import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { decodeText } from "../../src/support/text.js";
import { MAIN, scratchFolder, twinlab } from "../support/cli.js";
import { outputOf } from "./support.js";

const HELLO = "; a greeting\n(p hello (start) -->\n  (write |café| (crlf)))\n(make start)\n";
const LOOP = "(p again (a) --> (write x (crlf)) (modify 1)) (make a)";

function inFolder(files, args, input = "") {
  const cwd = scratchFolder(files);
  return {
    ...twinlab(["run", ...args], { cwd, input }),
    read: (name) => readFileSync(`${cwd}/${name}`, "utf8"),
  };
}

function started(...args) {
  const child = spawn(process.execPath, [MAIN, "run", ...args]);
  onTestFinished(() => void child.kill());
  return child;
}

test.each([
  ["CRLF", Buffer.from(HELLO.replaceAll("\n", "\r\n"))],
  ["bare CR", Buffer.from(HELLO.replaceAll("\n", "\r"))],
  ["a byte-order mark", Buffer.from(`\ufeff${HELLO}`)],
  ["UTF-16", Buffer.from(`\ufeff${HELLO}`, "utf16le")],
  ["Windows-1252", Buffer.from(HELLO, "latin1")],
  ["a closing Ctrl-Z", Buffer.from(`${HELLO}\x1a`)],
])("a rule file with %s reads like a clean one", (_, bytes) => {
  expect(outputOf(decodeText(bytes, "t.ops"))).toBe("café");
});

describe("twinlab run", () => {
  test("only the program's output goes to standard output", () => {
    const file = Buffer.from(`\ufeff(setq x 1)\r\n${HELLO}`, "utf16le");
    const { status, stdout, stderr } = inFolder({ "a.ops": file }, ["a.ops", "--stats"]);
    expect([status, stdout]).toEqual([0, "café \n"]);
    expect(stderr).toMatch(
      /warning: skipped[\s\S]*firings +1 [\s\S]*changes +1 [\s\S]*peak memory +\d+ MB/,
    );
  });

  test("a program that makes nothing suggests -e, which works", () => {
    const files = { "a.ops": "(p r (begin) --> (write ok))" };
    expect(inFolder(files, ["a.ops"])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('-e "(make begin)"'),
    });
    expect(inFolder(files, ["a.ops", "-e", "(make begin)"])).toMatchObject({
      stdout: "OK ",
      stderr: "",
    });
  });

  test("--max-cycles ends with a note that names the loop", () => {
    expect(inFolder({}, ["-e", LOOP, "--max-cycles", "2", "--watch", "1"])).toMatchObject({
      status: 0,
      stdout: "1. AGAIN 1\nX \n2. AGAIN 3\nX \n",
      stderr: expect.stringMatching(/2 cycles.*again/),
    });
  });

  test("a fault keeps the output and the trace so far, and shows no stack", () => {
    const { status, stdout, stderr, read } = inFolder({}, [
      "-e",
      "(p r (a) --> (write so far) (call f)) (make a)",
      "--trace",
      "t",
    ]);
    expect([status, stdout, read("t")]).toEqual([1, "SO FAR ", "1. R 1\n"]);
    expect(stderr).toMatch(/^-e:1:29: in rule r .*cycle 1: there is no function f.*\n.*\n.*\n$/);
  });

  test.each([
    [[], 2, "Name a program"],
    [["-e", "", "--strategy", "best"], 2, "lex or mea"],
    [["-e", "", "--pes", "2"], 2, "--pes needs a --machine"],
    [["maners:8"], 1, "Did you mean manners:N?"],
    [["-e", "", "--functions", "bad.mjs"], 1, "bad.mjs: cannot load its functions"],
  ])("%j exits %i", (args, status, message) => {
    expect(inFolder({ "bad.mjs": "export {" }, args)).toMatchObject({
      status,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });

  test("the match limit names the rule", () => {
    const program = `(p fine (a 1) -->)\n(p huge (a) (a) (a) (a) -->) ${"(make a)".repeat(30)}`;
    const { status, stderr } = inFolder({}, [
      "-e",
      program,
      "--match-limit",
      "1000",
      "--memories",
      "list",
    ]);
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^-e:2:4: rule huge .*1,000 .*--match-limit/),
    ]);
  });

  test.each([
    ["f.mjs", "export const twice = (n) => n * 2;"],
    ["f.cjs", "module.exports = Object.assign({}, { Twice: (n) => n * 2 });"],
  ])("facts go in and out, through the functions of %s", (name, module) => {
    const rules = "(literalize n v w) (p r (n ^v <v> ^w nil) --> (modify 1 ^w (twice <v>)))";
    const files = { [name]: module, "r.ops": rules, "n.csv": "v\n4\n" };
    const { read } = inFolder(files, [
      "r.ops",
      "--facts",
      "n.csv",
      "--functions",
      name,
      "--save-facts",
      "out.jsonl",
    ]);
    expect(read("out.jsonl")).toBe('{"class":"N","v":4,"w":8}\n');
  });

  test.each([[["--threads", "2", "--scheme", "twin"]], [["--machine", "presto", "--pes", "3"]]])(
    "input, files, build, excise, back and several runs work the same with %j",
    (where) => {
      const program = String.raw`(p learn (word <w>) (go) --> (build \\ <w> (go) (word <> \\ <w>) --> (write \\ <w>)))
        (make word (accept)) (make word (accept)) (make go) (run 3) (back 1) (cs) (excise a) (strategy mea)
        (openfile f |o.txt| out) (write f done) (make word 1.5) (run) (matches b)`;
      const [alone, parallel] = [[], where].map((more) =>
        inFolder({}, ["-e", program, "--trace", "t", ...more], "a b"),
      );
      expect(alone.read("t").split("\n").length).toBeGreaterThan(5);
      expect([parallel.stdout, parallel.read("t"), parallel.read("o.txt")]).toEqual([
        alone.stdout,
        alone.read("t"),
        "DONE ",
      ]);
    },
  );
});

describe("openfile", () => {
  test("it stays inside the working directory, links included, unless a flag widens it", () => {
    const top = scratchFolder({ "work/in.txt": "inner", "other/in.txt": "outer" });
    const cwd = `${top}/work`;
    symlinkSync(`${top}/other`, `${cwd}/link`);
    symlinkSync(`${top}/other/new.txt`, `${cwd}/dangling`);
    const open = (file, ...more) =>
      twinlab(["run", "-e", `(openfile f ${file}) (write (accept f))`, ...more], { cwd });
    expect(open("in.txt in").stdout).toBe("INNER ");
    for (const file of ["|../other/in.txt| in", "|link/in.txt| in", "|link/new.txt| out"]) {
      expect(open(file)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining("--allow-files"),
      });
    }
    expect(open("|dangling| out").stderr).toContain("dangling: cannot write it");
    expect(existsSync(`${top}/other/new.txt`)).toBe(false);
    expect(open("|link/in.txt| in", "--allow-files", "../other").stdout).toBe("OUTER ");
  });
});

describe("stopping", () => {
  test("a closed pipe ends the program quietly", async () => {
    const child = started("-e", LOOP);
    const errors = child.stderr.toArray();
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect([await once(child, "exit"), await errors]).toEqual([[0, null], []]);
  });

  test.each([
    ["waits for input", ["-e", "(write |Name?|) (make a (accept))"]],
    [
      "loops on two threads",
      ["-e", "(p r (a) --> (modify 1)) (make a) (write ready)", "--threads", "2"],
    ],
  ])("its output has come and Ctrl-C ends it while it %s", async (_, args) => {
    const child = started(...args);
    await once(child.stdout, "data");
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  });
});
