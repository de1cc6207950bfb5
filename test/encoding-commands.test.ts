import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createRuleEngine, loadNet, openConceptBase, UsageError } from "../src/index.js";
import { packagePath } from "../src/support/package.js";
import { lineDecoder } from "../src/support/text-stream.js";
import { scratchFolder, twinlab } from "./support/cli.js";
import { savedAs } from "./support/legacy-text.js";

const sjis = (text) => savedAs("shift_jis", text);
/** One short Korean name passes for Japanese, so only the option makes it right. */
const korean = (text) => savedAs("cp949", text);
const stored = (path) => readFileSync(packagePath(path), "utf8");
const warningIn = (file) => new RegExp(`^${file}:\\d+: warning: .*euc-jp.*".+".*--encoding`, "m");

const SAY = "(p say (city <x>) --> (write <x> (crlf)))";
const ASK = "(p ask (go) --> (write (accept) (crlf))) (make go)";
const OPEN = "(p ask (go) --> (openfile f |k.txt| in) (write (accept f) (crlf))) (make go)";
const FILES = {
  "k.ops": korean(`${SAY}\n(make city 서울)\n`),
  "load.ops": "(load k.ops)\n",
  "k.txt": korean("서울\n"),
  "city.csv": korean("name\n서울\n"),
  "city.json": korean('[{ "name": "서울" }]'),
  "weights.csv": korean("concept,category,weight\n서울,city,1\nparis,city,1\n"),
  "pairs.csv": korean("a,b\n서울,paris\n"),
  "rows.csv": korean("x,label\n1,서울\n2,서울\n8,paris\n9,paris\n"),
  "m.json": korean('{ "version": 1, "extends": "presto", "description": "서울" }'),
  "net.json": korean(
    stored("test/neural/fixtures/net-v1.json").replace(/"[\w-]*setosa"/i, '"서울"'),
  ),
  "result.json": korean(
    JSON.stringify({
      ...JSON.parse(stored("test/report/fixtures/speedup-v1.json")),
      title: "서울",
    }),
  ),
};
const FACTS = ["run", "-e", "(literalize city name) (wm)", "--facts"];

test.each([
  ["a program", "k.ops", ["run", "k.ops"]],
  ["a loaded file", "k.ops", ["run", "load.ops"]],
  ["an opened file", "k.txt", ["run", "-e", OPEN]],
  ["standard input", "standard input", ["run", "-e", ASK], "서울\n"],
  ["the REPL's pipe", "standard input", ["repl"], "(make city 서울)\n(wm)\n"],
  ["the REPL's load", "k.ops", ["repl"], "(load k.ops)\n(wm)\n"],
  ["CSV facts", "city.csv", [...FACTS, "city.csv"]],
  ["JSON facts", "city.json", [...FACTS, "city.json"]],
  ["a machine", "m.json", ["machines", "m.json"]],
  ["weights", "weights.csv", ["concept", "similar", "paris", "--base", "weights.csv"]],
  ["pairs", "pairs.csv", ["concept", "compare", "--pairs", "pairs.csv", "--base", "concepts:9"]],
  ["training rows", "rows.csv", ["neural", "train", "rows.csv", "--epochs", "1", "--json"]],
  ["a net", "net.json", ["neural", "predict", "net.json", "--input", "wide,1,1", "--json"]],
])("%s: an unsure guess is warned of, and --encoding settles it", (_, file, args, input = "") => {
  const options = { cwd: scratchFolder(FILES), input: korean(input) };
  expect(twinlab(args, options).stderr).toMatch(warningIn(file));
  const named = twinlab([...args, "--encoding", "cp949"], options);
  expect(named.stdout).toContain("서울");
  expect(named.stderr).not.toContain("--encoding");
});

test("report reads a result in a named encoding", () => {
  const cwd = scratchFolder(FILES);
  twinlab(["report", "result.json", "--out", "out", "--encoding", "cp949"], { cwd });
  expect(readFileSync(join(cwd, "out/index.html"), "utf8")).toContain("서울");
});

test("Shift-JIS is detected, though its second bytes include \\ and |", () => {
  const cwd = scratchFolder({
    "shop.ops": sjis("(literalize shop id name)\n(make shop ^id 0 ^name |ポンプの能力|)\n(wm)"),
    "shop.csv": sjis("class,id,name\nshop,1,表計算ソフト\n"),
    "words.csv": sjis("concept,category,weight\n馬,動物,3\n馬,乗り物,2\n豚,動物,3\n"),
  });
  expect(twinlab(["run", "shop.ops", "--facts", "shop.csv"], { cwd })).toMatchObject({
    stdout: expect.stringMatching(/ポンプの能力.*\n.*表計算ソフト/),
    stderr: expect.not.stringContaining("warning"),
  });
  expect(twinlab(["concept", "build", "words.csv", "--base", "b"], { cwd }).stderr).toBe("");
  expect(twinlab(["concept", "similar", "馬", "--base", "b"], { cwd }).stdout).toContain("豚");
});

test("a program in UTF-8 matches facts in the named encoding", () => {
  const program = "(literalize city name) (p hit (city ^name 서울) --> (write 찾음))";
  const cwd = scratchFolder({ ...FILES, "u.ops": program });
  const args = ["run", "u.ops", "--facts", "city.csv", "--encoding", "cp949"];
  expect(twinlab(args, { cwd }).stdout).toContain("찾음");
});

test("a sweep's threads read a loaded file as the first run did, and a warning comes once", () => {
  const options = { cwd: scratchFolder(FILES), env: { TWINLAB_CACHE: scratchFolder() } };
  const args = [
    "speedup",
    "load.ops",
    "--machine",
    "m.json",
    "--pes",
    "1,2",
    "--set",
    "mips=1,2",
    "--json",
  ];
  const named = twinlab([...args, "--encoding", "cp949"], options);
  expect(named).toMatchObject({ status: 0, stdout: expect.stringContaining("서울") });
  expect(named.stderr).not.toContain("--encoding");
  const warned = twinlab(args, options).stderr.match(/^.*(?=:\d+: warning: the encoding)/gm);
  expect(warned).toEqual(["m.json", "k.ops"]);
});

test("check lists a guess as a finding", () => {
  const { stdout, stderr } = twinlab(["check", "k.ops", "--json"], { cwd: scratchFolder(FILES) });
  const finding = { severity: "warning", code: "other-encoding", file: "k.ops", line: 2 };
  expect([JSON.parse(stdout).diagnostics, stderr]).toMatchObject([[finding], ""]);
});

test("a guess is shown beside a program's errors", () => {
  const { stderr } = twinlab(["run", "k.ops", "-e", "(p"], { cwd: scratchFolder(FILES) });
  expect(stderr).toMatch(warningIn("k.ops"));
});

test("a wrong name exits with 2, and wrong bytes with 1 and their line", () => {
  const cwd = scratchFolder(FILES);
  const outcome = (file, name) => twinlab(["run", file, "--encoding", name], { cwd });
  const { status, stderr } = outcome("k.ops", "koi8-rr");
  expect([status, stderr]).toEqual([2, expect.stringContaining("Did you mean koi8-r?")]);
  for (const file of ["k.ops", "load.ops"]) {
    const { status, stderr } = outcome(file, "utf-8");
    expect([status, stderr]).toEqual([1, expect.stringMatching(/k.ops:2: .*not valid in utf-8/)]);
  }
});

describe("input that comes a line at a time", () => {
  test("keeps the code page that an earlier line showed", () => {
    const linesOf = lineDecoder("pipe", { onWarning: expect.unreachable });
    const lines = [
      "이것은 한국어로 쓴 문장입니다 그리고 다음 줄에는 도시의 이름이 있습니다 그 도시는 나라에서 가장 크고 사람이 많은 곳으로 알려져 있는데 가 보고 싶다",
      "서울",
    ];
    expect(lines.flatMap((line) => linesOf(korean(`${line}\n`)))).toEqual(lines);
  });

  test("counts lines from its beginning", () => {
    const linesOf = lineDecoder("pipe", { encoding: "utf-8" });
    linesOf(Buffer.from("a\nb\n"));
    expect(() => linesOf(korean("서울\n"))).toThrow(/^pipe:3: /);
  });
});

describe("the library", () => {
  test("warns of a guess, and takes an encoding", () => {
    const folder = scratchFolder(FILES);
    const text = `(make go) (p r (go) --> (openfile f |${folder}/k.txt| in) (write (accept f))) (run)`;
    const results = (encoding) => {
      const engine = createRuleEngine({ encoding, allowFiles: [folder] });
      return [engine.loadFile(join(folder, "k.ops")), engine.load(text)];
    };
    expect(results(undefined).map(({ warnings }) => warnings)).toEqual([
      [expect.stringMatching(warningIn(".*k.ops"))],
      [expect.stringMatching(warningIn(".*k.txt"))],
    ]);
    const [loaded, ran] = results("cp949");
    expect([loaded.warnings, ran.warnings, ran.output.match(/서울/g).length]).toEqual([[], [], 2]);
    expect(() => createRuleEngine({ encoding: "korean!!x" })).toThrow(UsageError);
  });

  test("takes an encoding for weights and nets", async () => {
    const [folder, encoding] = [scratchFolder(FILES), "cp949"];
    const base = await openConceptBase(join(folder, "weights.csv"), { encoding });
    expect(base.has("서울")).toBe(true);
    expect(loadNet(join(folder, "net.json"), { encoding }).labels).toContain("서울");
  });
});

test("a run on UTF-8 loads neither the detector nor the code tables", () => {
  const spy = `process.on("exit", () => console.error(Object.keys(require.cache).join()));`;
  const cwd = scratchFolder({ ...FILES, "u.ops": "(make city 서울)", "spy.cjs": spy });
  const env = { NODE_OPTIONS: "--require ./spy.cjs" };
  expect(twinlab(["run", "u.ops"], { cwd, env }).stderr).not.toMatch(/chardet|iconv/);
  expect(twinlab(["run", "k.ops"], { cwd, env }).stderr).toMatch(/chardet/);
});
