import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder, twinlab } from "../support/cli.js";
import { IRIS_CSV } from "./iris.js";

const neural = (line, cwd = undefined) => twinlab(["neural", ...line.split(" ")], { cwd });

test("from a CSV file to a prediction", () => {
  const cwd = scratchFolder({ "iris.csv": IRIS_CSV });
  const trained = neural("train iris.csv --layers 4,8,3 --save net.json --json", cwd);
  expect(JSON.parse(trained.stdout).accuracy).toBeGreaterThanOrEqual(0.9);
  expect(trained.stderr).toMatch(/epoch 500 of 500: loss 0\.\d+, accuracy/);
  expect(neural("test net.json iris.csv", cwd).stdout).toMatch(/^setosa +50 +0 +0 +100.00%$/m);
  expect(neural("predict net.json --input 5.1,3.5,1.4,0.2", cwd).stdout).toContain("setosa");
  expect(neural("predict net.json iris.csv --csv", cwd).stdout).toMatch(/^151,virginica,/m);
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
