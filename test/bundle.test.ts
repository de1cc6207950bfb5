import { execFile, spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { packagePath } from "../src/support/package.js";
import { scratchFolder } from "./support/cli.js";

// Reports what V8 is offered, and can pose as another Node.
const SPY = `
  const vm = require("node:vm");
  vm.Script = class extends vm.Script {
    constructor(source, options) {
      super(source, options);
      const offered = options.cachedData;
      console.error(offered ? (this.cachedDataRejected ? "rejected" : offered.length) : "none");
    }
  };
  for (const [name, value] of Object.entries(JSON.parse(process.env.POSE ?? "{}"))) {
    Object.defineProperty(process, name, { value });
  }`;

/** A copy of the command, with a cache folder of its own. */
function installed() {
  const folder = scratchFolder({
    "spy.cjs": SPY,
    "package.json": '{ "version": "0" }',
    "hello.ops": "(write hello (crlf))",
    "rule.ops": "(literalize a v) (p r (a ^v <v>) --> (write hello (crlf))) (make a ^v 1)",
  });
  for (const file of ["cli/twinlab.cjs", "cli/bundle.js"]) {
    fs.cpSync(packagePath("dist/src", file), join(folder, "dist/src", file));
  }
  const cache = join(folder, "cache/code");
  const command = ["-r", "./spy.cjs", "dist/src/cli/twinlab.cjs", "run"];
  const optionsWith = (env) => ({
    cwd: folder,
    encoding: "utf8",
    env: { TWINLAB_CACHE: join(folder, "cache"), ...env },
  });
  return {
    folder,
    cache,
    files: () => fs.readdirSync(cache).map((name) => join(cache, name)),
    start: () => promisify(execFile)(process.execPath, [...command, "hello.ops"], optionsWith({})),
    /** The bytes of stored code that V8 took, or "none". */
    run({ program = "hello.ops", flags = [], env = {} } = {}) {
      const ran = spawnSync(process.execPath, [...flags, ...command, program], optionsWith(env));
      expect([ran.status, ran.stdout]).toEqual([0, "HELLO \n"]);
      return Number.parseInt(ran.stderr, 10) || ran.stderr.split("\n")[0];
    },
  };
}

test("the build stores no compiled code, so none can be shipped", () => {
  const built = fs.readdirSync(packagePath("dist"), { recursive: true });
  expect(built.filter((name) => name.endsWith(".v8"))).toEqual([]);
});

test("the first run stores its code, a new command line adds to it, and a known one writes nothing", () => {
  const { run, files } = installed();
  expect(run()).toBe("none");
  const first = run({ program: "rule.ops" });
  expect(first).toBeGreaterThan(0);
  const { ino } = fs.statSync(files()[0]);
  expect(run()).toBeGreaterThan(first);
  expect(files().map((file) => fs.statSync(file).ino)).toEqual([ino]);
});

test("V8 accepts the code from a run, though a run changes its settings", () => {
  const { run } = installed();
  run();
  expect(run()).toBeGreaterThan(0);
});

test("code is not offered to another Node, nor under other flags", () => {
  const { run } = installed();
  run();
  const poses = [
    { version: "v20.0.1" },
    { arch: "mips" },
    { versions: { ...process.versions, v8: "1" } },
  ];
  for (const pose of poses) expect(run({ env: { POSE: JSON.stringify(pose) } })).toBe("none");
  expect(run({ flags: ["--no-opt"] })).toBe("none");
  expect(run({ env: { NODE_OPTIONS: "--max-old-space-size=500" } })).toBe("none");
  expect(run()).toBeGreaterThan(0);
});

test("code is not offered for another script of the same length", () => {
  const { run, folder } = installed();
  run();
  const bundle = join(folder, "dist/src/cli/bundle.js");
  fs.writeFileSync(bundle, fs.readFileSync(bundle, "latin1").replace("Add --help", "Use --help"));
  expect(run()).toBe("none");
  expect(run()).toBeGreaterThan(0);
});

test("a damaged file is passed over, and replaced", () => {
  const { run, files } = installed();
  run();
  const [file] = files();
  const good = fs.readFileSync(file);
  const flipped = (at) => good.map((byte, index) => (index === at ? byte ^ 1 : byte));
  const inCode = [good.length - 1000, good.length - run() - 1000].map(flipped);
  for (const bytes of ["", good.subarray(0, -4096), ...inCode]) {
    fs.writeFileSync(file, bytes);
    expect(run()).toBe("none");
  }
  expect(run()).toBeGreaterThan(0);
});

test("a cache folder that cannot be written does no harm", () => {
  const { run, folder } = installed();
  const env = { TWINLAB_CACHE: join(folder, "hello.ops") };
  expect([run({ env }), run({ env })]).toEqual(["none", "none"]);
});

test("runs at the same time leave one good file", async () => {
  const { run, start, files } = installed();
  for (const { stdout } of await Promise.all([start(), start(), start()])) {
    expect(stdout).toBe("HELLO \n");
  }
  expect(files()).toHaveLength(1);
  expect(run()).toBeGreaterThan(0);
});

test("the folder keeps the eight latest files, and whatever is not ours", () => {
  const { run, cache, files } = installed();
  fs.mkdirSync(cache, { recursive: true });
  for (const name of [
    "notes.txt",
    "a.v8.123",
    ...Array.from({ length: 12 }, (_, n) => `${n}.v8`),
  ]) {
    fs.writeFileSync(join(cache, name), "");
    fs.utimesSync(join(cache, name), 1, 1);
  }
  run();
  expect(files()).toHaveLength(9);
  expect(files()).toContain(join(cache, "notes.txt"));
  expect(run()).toBeGreaterThan(0);
});
