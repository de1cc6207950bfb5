import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createConceptBase } from "../../src/index.js";
import { scratchFolder, twinlab } from "../support/cli.js";

const ANIMALS = readFileSync(join(import.meta.dirname, "fixtures/animals.csv"), "utf8");
const HORSE_AND_PIG = 19 / Math.sqrt(19.25 * 29);

function folderWith(files = {}) {
  const cwd = scratchFolder({ "animals.csv": ANIMALS, ...files });
  const run = (line) => twinlab(["concept", ...line.split(" ")], { cwd });
  return { cwd, run, json: (line) => JSON.parse(run(`${line} --json`).stdout) };
}

test("a base built from CSV is searched from a viewpoint, with and without lists", () => {
  const { run, json } = folderWith();
  expect(json("build animals.csv --base a.concepts")).toMatchObject({ concepts: 6, listLength: 0 });
  const search = "similar HORSE --base a.concepts --viewpoint vehicle --modulation 3 --top 2";
  const plain = json(search);
  // horse becomes (3, 6, 2.5); car and vehicle lie wholly inside the viewpoint.
  expect(plain.results).toEqual([
    { concept: "car", similarity: expect.closeTo((6 * 0.8) / Math.sqrt(51.25), 11) },
    { concept: "vehicle", similarity: expect.closeTo(6 / Math.sqrt(2 * 51.25), 11) },
  ]);
  expect(json("build --base a.concepts --lists")).toMatchObject({ concepts: 6, listLength: 6 });
  expect(json(search)).toEqual(plain);
  expect(run(`${search} --explain`).stdout).toMatch(/car +0\.6705 +carries\* 0\.67/);
});

test("files as a spreadsheet saves them read like clean ones, and an unknown word gives null", () => {
  const saved = ANIMALS.replace('"meat, cured"', "meat")
    .replaceAll(",", ";")
    .replaceAll(".", ",")
    .replace("concept;category;weight", "Concept;Category;Weight")
    .replaceAll("\n", "\r\n");
  const { json } = folderWith({
    "saved.csv": Buffer.from(saved, "latin1"),
    "pairs.csv": Buffer.from(
      "\ufeffB\tA\r\npig\tHorse\r\ncar\tCRÈME BRÛLÉE\r\npig\tyak\r\n",
      "utf16le",
    ),
  });
  expect(json("compare --pairs pairs.csv --base saved.csv").pairs).toEqual([
    { a: "Horse", b: "pig", similarity: expect.closeTo(HORSE_AND_PIG, 11) },
    { a: "CRÈME BRÛLÉE", b: "car", similarity: 0 },
    { a: "yak", b: "pig", similarity: null },
  ]);
});

test.each([
  ["cat,fur,-1", /^bad\.csv:15: the weight of cat for fur is negative/],
  ["cat,fur,0\ncat,tail,0", /^bad\.csv:15: cat has an empty vector/],
  ["cat,fur,lots", /^bad\.csv:15: column weight has "lots"/],
  ["cat,,1", /^bad\.csv:15: a weight of cat has no category/],
])("the row %j is refused with its place, and nothing is written", (row, message) => {
  const { cwd, run } = folderWith({ "bad.csv": `${ANIMALS}${row}\n` });
  const { status, stderr } = run("build bad.csv --base a.concepts");
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  expect(readdirSync(cwd)).not.toContain("a.concepts");
});

test.each([
  ["similar hrose --base animals.csv", 1, /"hrose" is not in .* Did you mean horse\?/],
  ["compare horse pig --viewpoint animl --base animals.csv", 1, /viewpoint "animl".*animal\?/],
  ["similar horse --modulation 0.5", 2, /--modulation.*must be from 1/],
  ["compare horse", 2, /two words/],
  ["build animals.csv", 2, /--base FILE/],
  ["build concepts:x --base a", 2, /number of concepts/],
  ["build concepts:9 --base animals.csv", 1, /^animals\.csv: .* is kept/],
])("%s is refused", (line, status, message) => {
  expect(folderWith().run(line)).toEqual({
    status,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

test("the library takes weights of any scale, and adds those given twice", () => {
  const base = createConceptBase([
    { concept: "huge", category: "x", weight: 1.5e308 },
    { concept: "tiny", category: "X", weight: 1e-300 },
    { concept: "Huge", category: "x", weight: 1.5e308 },
    { concept: "huge", category: "y", weight: 1.5e308 },
  ]);
  expect(base.compare("huge", "tiny")).toBeCloseTo(2 / Math.sqrt(5), 11);
  expect(() => base.similar("huge", { modulation: 0.9 })).toThrow(/modulation must be/);
  expect(() => createConceptBase([])).toThrow(/no weights/);
});
