import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeHostFile } from "../../src/machines/host-file.js";
import { BUNDLED_MACHINES, loadMachine } from "../../src/machines/load.js";
import { broadcastSeconds, messageSeconds } from "../../src/machines/message-times.js";
import { parseSweep } from "../../src/machines/overrides.js";
import { InputError, UsageError } from "../../src/support/errors.js";
import { packagePath } from "../../src/support/package.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { COMPUTER, COSTS } from "../support/host.js";
import { micro } from "./support.js";

const assumed = (value) => ({ value, status: "assumed" });
const file = (fields) => JSON.stringify({ version: 1, extends: "presto", ...fields }, null, 2);
const load = (content, others = {}) =>
  loadMachine(join(scratchFolder({ "mine.json": content, ...others }), "mine.json"));

describe("machine files", () => {
  test("version 1 opens whole", () => {
    const machine = loadMachine(packagePath("test/machines/fixtures/version-1.json"));
    expect(machine).toMatchObject({
      name: "bench-top",
      description: "Four boards on a bus",
      pes: 4,
      memoryBytes: 16 * 2 ** 20,
      schemes: { rules: "top-node" },
      numbers: { pes: { status: "published", source: "the manual, page 2" } },
    });
    const { comparison, floatAdd, test: constantTest } = machine.seconds;
    expect([comparison, floatAdd, constantTest].map(micro)).toEqual([15, 4, 7.5]);
    expect(micro(messageSeconds(machine, 4))).toBe(3 + 2 + 10);
  });

  test.each(BUNDLED_MACHINES)("%s is plain data, with a source for every number", (name) => {
    const machine = loadMachine(name);
    expect(structuredClone(machine)).toEqual(machine);
    expect(Object.values(machine.numbers).filter(({ source }) => source === "")).toEqual([]);
  });

  test("one extends another, found beside it", () => {
    const machine = load(file({ extends: "sub/a.json", numbers: { pes: assumed(20) } }), {
      "sub/a.json": file({ extends: "b.json", schemes: { rules: "rule" } }),
      "sub/b.json": file({ numbers: { pes: assumed(12), mips: assumed(8) } }),
    });
    expect(machine).toMatchObject({ name: "mine", pes: 20, schemes: { rules: "rule" } });
    expect(micro(machine.seconds.comparison)).toBe(5);
    expect(machine.numbers.memory.status).toBe("published");
  });

  test("one may keep a machine's processors and change its network", () => {
    const machine = load(file({ network: "torus", numbers: { "torus.step": assumed(1) } }));
    expect(machine.numbers["bus.word"]).toBeUndefined();
    expect(micro(messageSeconds(machine, 10))).toBe(12.5 + 10 + 27.5);
  });

  test("a description becomes one line", () => {
    expect(load(file({ description: "two\r\nlines" })).description).toBe("two lines");
  });

  test("UTF-16 with Windows line ends reads like a clean file", () => {
    const text = file({ description: "Prestö" });
    expect(load(Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"))).toEqual(
      load(text),
    );
  });

  test.each([
    ["", "mine.json: the file is empty."],
    ["[]", "the file must be an object."],
    ['{\n  "version": 1,\n  "name": mine\n}', "mine.json:3:11: this is not valid JSON"],
    ['{\n  "version": 1,\n}', "mine.json:3:1: this is not valid JSON"],
    ['{\n  "version":\n', "mine.json:2:13: this is not valid JSON"],
    [file({ version: undefined }), "version is missing. It must be 1."],
    [file({ version: 2, novelty: 1 }), "mine.json:2:3: version is 2, and this twinlab reads 1."],
    [file({ netwerk: "bus" }), "4:3: netwerk is not a known field. Did you mean network?"],
    [file({ network: "ring" }), "network must be one of bus, omega"],
    [file({ extends: undefined }), "network is missing."],
    [file({ network: "switch" }), "numbers.link.word is missing"],
    [file({ extends: "prseto" }), "Did you mean presto?"],
    [file({ extends: "gone.json" }), "extends names a file that does not exist"],
    [file({ extends: "./mine.json" }), "extends goes round in a circle"],
    [file({ numbers: { mip: assumed(1) } }), "Did you mean mips?"],
    [file({ numbers: { mips: 8 } }), "5:5: numbers.mips must say where it comes from"],
    [file({ numbers: { mips: assumed("8") } }), "6:7: numbers.mips.value must be a number."],
    [file({ numbers: { mips: assumed(0) } }), "numbers.mips must be at least"],
    [file({ numbers: { pes: assumed(2.5) } }), "numbers.pes must be a whole number."],
    [file({ numbers: { pes: assumed(1e6) } }), "numbers.pes must be at most 4096."],
    [file({ numbers: { pes: { value: 2 } } }), "numbers.pes.status is missing."],
    [file({ numbers: { pes: { value: 2, status: "published" } } }), 'needs a "source"'],
    [file({ numbers: { latency: assumed(1) } }), 'does not apply to the network "bus"'],
    [file({ numbers: { "rate.test": assumed(1), "instructions.test": assumed(1) } }), "Keep one."],
  ])("bad file %# gets its field and cause", (content, message) => {
    expect(() => load(content)).toThrow(InputError);
    expect(() => load(content)).toThrow(message);
  });

  test("a calibration's costs come back from its file", () => {
    const path = join(scratchFolder(), "host.json");
    writeHostFile(
      path,
      { ...COMPUTER, pes: 4 },
      {
        operations: { comparison: 3e-9 },
        messages: { message: 1e-6, word: 0.1e-6, latency: 0.5e-6 },
      },
    );
    const machine = loadMachine(path);
    expect(micro(machine.seconds.comparison)).toBe(0.003);
    expect(machine.numbers.latency).toMatchObject({ status: "fitted", source: "by hand" });
    // Ten words cost the sender 2 µs for each receiver, and a receiver as much.
    expect(micro(messageSeconds(machine, 10))).toBe(2 + 0.5 + 2);
    expect(micro(broadcastSeconds(machine, 10, 4))).toBe(3 * 2 + 0.5 + 2);
  });
});

describe("--set", () => {
  test("changes a number, which is then assumed", () => {
    const machine = loadMachine("sm1", { pes: 64, mips: 2, "instructions.floatAdd": 10 });
    expect(machine.numbers.pes).toMatchObject({ value: 64, status: "assumed" });
    expect(micro(machine.seconds.floatAdd)).toBe(5);
  });

  test("sweeps every combination", () => {
    expect(parseSweep([])).toEqual([{}]);
    expect(parseSweep(["a=1,2", " b = .5, 1e3"])).toEqual([
      { a: 1, b: 0.5 },
      { a: 1, b: 1000 },
      { a: 2, b: 0.5 },
      { a: 2, b: 1000 },
    ]);
  });

  test.each([
    "mips",
    "mips=",
    "=1",
    "mips=1,",
    "mips=0x10",
    "mips=0",
    "mips=1e999",
    "constructor=1",
  ])("refuses %s", (setting) =>
    expect(() => loadMachine("presto", parseSweep([setting])[0])).toThrow(UsageError),
  );
});

describe("twinlab machines", () => {
  const run = (args, cwd = scratchFolder()) =>
    twinlab(["machines", ...args], { cwd, env: { TWINLAB_HOST_FILE: join(cwd, "host.json") } });

  test("lists the machines, and this computer once it is calibrated", () => {
    const folder = scratchFolder();
    expect(run([], folder).stdout).toMatch(/^sm1 +lock-step +1024 +simd-mesh +join-slice/m);
    expect(run(["host"], folder).stderr).toContain("twinlab machines calibrate");
    writeHostFile(join(folder, "host.json"), COMPUTER, COSTS);
    const { machines } = JSON.parse(run(["--json"], folder).stdout);
    expect(machines.map(({ name }) => name)).toEqual([...BUNDLED_MACHINES, "host"]);
  });

  test("shows one, with each number's status", () => {
    const { stdout } = run(["presto", "--set", "mips=8"]);
    expect(stdout).toMatch(/^pes +10 +PEs +published +Yukawa/m);
    expect(stdout).toMatch(/^mips +8 +MIPS +assumed +given with --set/m);
    expect(stdout).toMatch(/^comparison +5$/m);
  });

  test("prints the schema that is published", () => {
    const published = readFileSync(packagePath("machines/machine.schema.json"), "utf8");
    expect(JSON.parse(run(["--schema"]).stdout)).toEqual(JSON.parse(published));
  });

  test("takes the example in the manual", () => {
    const manual = readFileSync(packagePath("docs/machines.md"), "utf8");
    const folder = scratchFolder({ "fast.json": /```json\n(.*?)```/s.exec(manual)[1] });
    expect(run(["fast.json"], folder)).toMatchObject({ status: 0, stderr: "" });
  });

  test.each([
    [["pie46"], 2, "Did you mean pie64?"],
    [["presto", "--set", "bus.wrod=1"], 2, "Did you mean bus.word?"],
    [["--set", "mips=1"], 2, "Name the machine"],
    [["gone.json"], 1, "gone.json: cannot read it"],
  ])("refuses %j", (args, status, message) => {
    expect(run(args)).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
  });
});
