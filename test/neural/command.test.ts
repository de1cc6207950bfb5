import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder, twinlab } from "../support/cli.js";
import { csv, IRIS_CSV } from "./iris.js";

const neural = (line, cwd = undefined) => twinlab(["neural", ...line.split(" ")], { cwd });

test("from a CSV file to a prediction", () => {
  const cwd = scratchFolder({ "iris.csv": IRIS_CSV });
  const trained = neural("train iris.csv --layers 4,8,3 --save net.json --json", cwd);
  expect(JSON.parse(trained.stdout).accuracy).toBeGreaterThanOrEqual(0.9);
  expect(trained.stderr).toMatch(/epoch (\d+) of \1: loss 0\.\d+, accuracy/);
  expect(neural("test net.json iris.csv", cwd).stdout).toMatch(/^virginica +0 +0 +50 +100.00%$/m);
  expect(neural("predict net.json --input 5.1,3.5,1.4,0.2", cwd).stdout).toContain("setosa");
  expect(neural("predict net.json iris.csv --csv", cwd).stdout).toMatch(/^151,virginica,/m);
});

test("an amount: trained, trained further in place, and predicted with ids", () => {
  const rows = Array.from({ length: 60 }, (_, at) => [
    `F${at}`,
    at % 7,
    at % 5,
    100.5 * (at % 7) + 90 * (at % 5),
  ]);
  const cwd = scratchFolder({ "rent.csv": csv([["id", "rooms", "floor", "rent"], ...rows]) });
  const first = neural("train rent.csv --epochs 1 --save net.json", cwd).stdout;
  expect(first).toMatch(
    /Inputs: rooms and floor\nLeft out: id \(ids\)\nTarget: an amount from column rent\nOn 12 .* R² /,
  );
  const further = neural("train rent.csv --from net.json --save net.json --json", cwd);
  expect(JSON.parse(further.stdout)).toMatchObject({ accuracy: null, r2: expect.closeTo(1, 1) });
  expect(neural("predict net.json rent.csv --csv", cwd).stdout).toMatch(
    /line,value,id\r?\n2,[-.\d]+,F0/,
  );
});

test("threads train the same net", () => {
  const cwd = scratchFolder({ "iris.csv": IRIS_CSV });
  const [one, two] = [1, 2].map((threads) =>
    JSON.parse(neural(`train iris.csv --epochs 3 --json --threads ${threads}`, cwd).stdout),
  );
  expect(two.epochs[2].loss).toBeCloseTo(one.epochs[2].loss, 5);
});

test.each([
  ["--save old.json --rate 1e39", 1, "diverged"],
  ["--save old.json/net.json", 1, "not a folder"],
  ["--save iris.csv", 1, "this is the data"],
  ["--layers 4", 2, "such as 4,8,3"],
  ["--rate 0", 2, "above 0"],
])("train %s fails and loses nothing", (flags, status, message) => {
  const files = { "iris.csv": IRIS_CSV, "old.json": "old" };
  const cwd = scratchFolder(files);
  const run = neural(`train iris.csv ${flags}`, cwd);
  expect(run).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
  for (const [name, text] of Object.entries(files)) {
    expect(readFileSync(join(cwd, name), "utf8")).toBe(text);
  }
});

test("MNIST reaches 95% after one epoch and 97% after three", () => {
  const { epochs, accuracy, heldOut } = JSON.parse(
    neural("train mnist --layers 784,128,10 --json").stdout,
  );
  expect([epochs.length, heldOut]).toEqual([3, 10000]);
  expect(epochs[0].accuracy).toBeGreaterThanOrEqual(0.95);
  expect(accuracy).toBeGreaterThanOrEqual(0.97);
});
