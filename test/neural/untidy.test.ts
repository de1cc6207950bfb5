import { join } from "node:path";
import { expect, test } from "vitest";
import { loadNet, trainNet } from "../../src/index.js";
import { scratchFolder } from "../support/cli.js";
import { csv } from "./iris.js";

const fileWith = (content) => join(scratchFolder({ "data.csv": content }), "data.csv");
const rowsOf = (row) => Array.from({ length: 60 }, (_, at) => row(((at * 37) % 60) + 20, at));
const table = (header, row) => csv([header.split(" "), ...rowsOf(row)]);

/** Trains a net, and gives it back as it was saved. */
async function train(content, options = {}) {
  const warnings = [];
  const heard = { onWarning: (message) => warnings.push(message) };
  const training = await trainNet(fileWith(content), { epochs: 20, ...options, ...heard });
  const saved = join(scratchFolder({}), "net.json");
  training.net.save(saved);
  return { ...training, net: loadNet(saved), warnings, heard };
}

const wide = (n) => `${n}`.replace(/\d/g, (digit) => "０１２３４５６７８９"[digit]);

test.each([
  ["some full-width digits", (n) => (n % 7 ? n : wide(n)), (n) => n],
  ["only full-width digits", wide, (n) => n],
  ["dollars in thousands", (n) => `"$${n},500"`, (n) => n * 1000 + 500],
  ["debts", (n) => (n % 2 ? `($${n}.50)` : `$${n}.50`), (n) => (n % 2 ? -n - 0.5 : n + 0.5)],
  ["a sign on some", (n) => (n % 2 ? `${n} €` : n), (n) => n],
  ["a unit", (n) => `${n} m2`, (n) => n],
])("%s are read as the plain numbers are", async (_, written, plain) => {
  const [dressed, bare] = [written, plain].map((as) =>
    table("area price", (n) => [as(n), as(99 - n)]),
  );
  const [one, other] = [await train(dressed), await train(bare)];
  expect(one.net.predictFile(fileWith(dressed))).toEqual(other.net.predictFile(fileWith(bare)));
  expect(one.net.test(fileWith(dressed))).toEqual(other.net.test(fileWith(bare)));
  expect(one.net.predict([`${written(21)}`.replaceAll('"', "")])).toEqual(
    other.net.predict([plain(21)]),
  );
});

test("another unit is not taken for the net's, and a few amounts stay categories", async () => {
  const { net, warnings, heard } = await train(
    table("area term price", (n) => [`${n} m2`, `${n % 3} years`, n % 47]),
  );
  expect(net.layers[0]).toBe(4);
  net.predictFile(fileWith("area,term\n30 m2,1 years\n30 ft2,1 years\n"), heard);
  expect(warnings.at(-1)).toMatch(/:3: .*"30 ft2" in 1 row, where a number is needed/);
});

test("a label's spellings are one label, unless the layers keep them apart", async () => {
  const content = table("x class", (n, at) => [
    n,
    (n > 50 ? ["yes", "yes", "YES"] : ["no", "no", "No"])[at % 3],
  ]);
  const { net, warnings } = await train(content);
  expect(net.labels).toEqual(["no", "yes"]);
  expect(warnings.join()).toContain('"YES" as "yes"');
  expect((await train(content, { layers: [1, 4, 4] })).net.labels).toHaveLength(4);
});

test("the baseline is the commonest label's share", async () => {
  const { baseline } = await train(table("x class", (n, at) => [n, at < 10 ? "rare" : "usual"]));
  expect(baseline).toBe(10 / 12);
});

test("values far from those of the training get a warning, and near ones none", async () => {
  const content = table("x class", (n) => [n, n > 50 ? "a" : "b"]);
  const { net, warnings, heard } = await train(content);
  warnings.length = 0;
  net.predictFile(fileWith("x\n150\n5000\n-900\n"), heard);
  net.predict([150], heard);
  net.predict([5000], heard);
  expect(warnings).toEqual([
    expect.stringMatching(/:3: .*x has 5000 .* 1 more row, far outside the 20 to 79/),
    expect.stringContaining('x is "5000", far outside the 20 to 79'),
  ]);
  const further = await train(`${content.trim()}\n5000,a\n`, { from: net });
  expect(further.warnings.join()).toContain("far outside");
});

test("-999 among small numbers gets a warning, and 999 among large ones none", async () => {
  const { warnings } = await train(
    table("x z class", (n, at) => [at === 3 ? -999 : n, at ? n * 11 : 999, "ab"[at % 2]]),
  );
  expect(warnings).toEqual([expect.stringMatching(/:5: .*x has -999 .*missing value/)]);
});

test("percentages are a header only above plain numbers", async () => {
  const named = await train(table("25% 50% kind", (n, at) => [n, n + at, "ab"[at % 2]]));
  expect(named.net.columns).toEqual(["25%", "50%"]);
  const bare = await train(csv(rowsOf((n, at) => [`${n}%`, `${n + at}%`, "ab"[at % 2]])));
  expect(bare.trainedOn + bare.heldOut).toBe(60);
});

test("past three columns, far values share a warning", async () => {
  const { net, warnings, heard } = await train(
    table("a b c d e class", (n, at) => [n, n, n, n, n, "xy"[at % 2]]),
  );
  net.predictFile(fileWith("900,900,900,900,900\n"), heard);
  expect(warnings.slice(3)).toEqual([expect.stringContaining("2 more columns: 4 and 5")]);
});

test("a row may be given by name", async () => {
  const { net } = await train(table("length width price", (n, at) => [n, at % 7, n + at]));
  expect(net.predict({ width: 3, id: "x", length: 30 })).toEqual(net.predict([30, 3]));
  expect(() => net.predict({ length: 30, widht: 3 })).toThrow("no width. Did you mean widht?");
});

test("a named event is the target, and ratings are a candidate", async () => {
  const fraud = await train(table("a is_fraud amount", (n, at) => [n, at % 2, n * 1.5 + at]));
  expect(fraud.labelColumn).toBe("is_fraud");
  const rated = await train(table("a stars region", (n, at) => [n, n % 5, "xyz"[at % 3]]));
  expect(rated.warnings[0]).toContain("--label stars");
});

test("one of a FANN file's amounts is learnt, and the net remembers which", async () => {
  const content = `60 1 2\n${rowsOf((n) => `${n}\n${n / 8} ${-n / 8}\n`).join("")}`;
  const [first, second] = [await train(content), await train(content, { label: "2" })];
  expect(first.warnings).toEqual([expect.stringContaining("so the first is taken")]);
  expect(first.net.predict([48]).value).toBeCloseTo(6, 0);
  expect(second.net.predict([48]).value).toBeCloseTo(-6, 0);
  expect(second.net.test(fileWith(content)).r2).toBeGreaterThan(0.9);
  await expect(train(content, { label: "3" })).rejects.toThrow("there is no output 3");
});

test("ARFF is read with its lines, and sparse formats are refused", async () => {
  const head =
    "% note\n@RELATION r\n@attribute 'the size' real\n@attribute class {'a, b',c}\n@data\n";
  const content = head + rowsOf((n) => (n > 50 ? `${n}, 'a, b'\n` : `${n},c\n`)).join("");
  const { net } = await train(content);
  expect([net.columns, net.labels]).toEqual([["the size"], ["a, b", "c"]]);
  expect(net.predictFile(fileWith(content))[0].line).toBe(6);
  await expect(train(`${head}{0 1}\n`)).rejects.toThrow(":6: sparse ARFF");
  await expect(train("1 1:0.5 3:2\n-1 2:0.1 3:1\n")).rejects.toThrow("LIBSVM");
});

test("y is a coordinate beside an x that is left out as an id", async () => {
  const { labelColumn } = await train(table("x y side", (n, at) => [at, n % 7, n < 50]));
  expect(labelColumn).toBe("side");
});
