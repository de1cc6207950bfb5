import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { decodeBase, encodeBase, readBase } from "../../src/concept/base-file.js";
import { generateBase } from "../../src/concept/generate.js";
import { InputError, openConceptBase } from "../../src/index.js";
import { baseOf } from "./reference.js";

const SAMPLE = join(import.meta.dirname, "fixtures/version-1.concepts");

test("a base of format version 1 opens whole", async () => {
  const base = await openConceptBase(SAMPLE);
  expect(base.concepts).toEqual(["horse", "pig", "car", "Crème brûlée", "animal", "vehicle"]);
  // horse is (legs 3, carries 2, farm 2.5), and pig (legs 3, farm 4, meat 2).
  expect(base.compare("steed", "pig")).toBeCloseTo(19 / Math.sqrt(19.25 * 29), 11);
  expect(base.explain("horse", "pig").map(({ category }) => category)).toEqual(["farm", "legs"]);
  const { results } = base.similar("car", { top: 2 });
  expect(results.map(({ concept }) => concept)).toEqual(["vehicle", "horse"]);
  const { heads, notice, source } = readBase(SAMPLE);
  expect([heads.length, notice, source]).toEqual([36, "A notice.", "animals.csv"]);
});

test("bases of format version 2 open whole, with their dictionary or their negative weights", async () => {
  const sample = (name) => join(import.meta.dirname, `fixtures/version-2${name}.concepts`);
  const english = await openConceptBase(sample(""));
  expect(english.concepts).toEqual(["bass", "fish", "singer", "thing", "trout"]);
  expect(english.senses("basses").map(({ definition }) => definition)).toEqual([
    "a singer with a low voice",
    "a spiny fish",
  ]);
  expect(english.interpret(["bass"], { viewpoint: "fish" })[0].senses[0].id).toBe("bass#2");
  expect(english.similar("bass#2", { top: 1 }).results[0].concept).toMatch(/fish|trout/);
  expect(encodeBase(readBase(sample(""))).equals(readFileSync(sample("")))).toBe(true);
  // sun is (3, -4), and fork (-1, 0).
  expect((await openConceptBase(sample("-signed"))).compare("sun", "fork")).toBe(-0.6);
});

test("a base that needs nothing of version 2 is stored as version 1", () => {
  expect(encodeBase(readBase(SAMPLE)).equals(readFileSync(SAMPLE))).toBe(true);
});

test("a base comes back as it was stored", () => {
  const data = generateBase(200, 1);
  expect(decodeBase(encodeBase(data), "x")).toEqual(data);
});

test("fractional weights and over 65,535 categories are stored exactly", () => {
  const wide = Array.from({ length: 70_000 }, (_, category) => 0.1 + category);
  const { rows } = decodeBase(encodeBase(baseOf([wide])), "x");
  expect([rows.columns.at(-1), rows.values.at(-1)]).toEqual([69_999, 0.1 + 69_999]);
});

test("a base that is cut off anywhere says so", () => {
  const bytes = readFileSync(SAMPLE);
  for (let length = 1; length < bytes.length; length++) {
    expect(() => decodeBase(bytes.subarray(0, length), "x.concepts")).toThrow(
      new RegExp(`^x.concepts: .* cut off after ${length} `),
    );
  }
});

test("a change to any byte is noticed", () => {
  const bytes = readFileSync(SAMPLE);
  for (let at = 0; at < bytes.length; at++) {
    const changed = Buffer.from(new Uint8Array(bytes).buffer);
    changed[at] ^= 1;
    expect(() => decodeBase(changed, "x"), `byte ${at}`).toThrow(InputError);
  }
});

test("a later format asks for a later twinlab", () => {
  const bytes = readFileSync(SAMPLE);
  bytes.writeUInt32LE(3, 8);
  expect(() => decodeBase(bytes, "x")).toThrow(/format version 3.*Upgrade/);
});

test("a negative weight is refused even under a right checksum", () => {
  const data = baseOf([
    [1, 1],
    [3, 4.5],
  ]);
  data.rows.values[2] *= -1;
  expect(() => decodeBase(encodeBase(data), "x")).toThrow(/concept 2 are empty, negative/);
});
