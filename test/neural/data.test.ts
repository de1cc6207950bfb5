import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { loadNet, trainNet } from "../../src/index.js";
import { scratchFolder } from "../support/cli.js";
import { csv, IRIS, IRIS_CSV, IRIS_HEADER } from "./iris.js";

const fileWith = (content, name = "data.csv") => join(scratchFolder({ [name]: content }), name);
const train = (content, options = {}) =>
  trainNet(fileWith(content), { epochs: 5, onWarning() {}, ...options });
const ALL = [IRIS_HEADER, ...IRIS];

describe("CSV", () => {
  const commas = csv(ALL, ";").replaceAll(".", ",");
  test.each([
    ["semicolons and decimal commas", commas],
    [
      "UTF-16 with tabs",
      Buffer.from(`\ufeff${csv(ALL, "\t").replaceAll("\n", "\r\n")}`, "utf16le"),
    ],
    ["a title and empty rows", `Irises;;;;\n;;;;\n${commas.replaceAll("\n", "\n;;;;\n")}`],
    ["no header", csv(IRIS)],
    ["the labels first", csv(ALL.map((row) => [row[4], ...row.slice(0, 4)]))],
    ["a data frame's row numbers", csv(ALL.map((row, at) => [at || "", ...row]))],
    ["years as names", csv([[2001, 2002, 2003, 2004, "kind"], ...IRIS])],
    ["money and percentages", csv(IRIS.map(([a, b, ...rest]) => [`${a} €`, `${b}%`, ...rest]))],
    ["spaces", IRIS.map((row) => `  ${row.join("   ")}\n`).join("")],
    ["spaces and tabs", IRIS.map((row) => `${row.slice(0, 4).join("  ")}\t"${row[4]}"\n`).join("")],
    [
      "R's write.table",
      `"a" "b" "c" "d" "kind"\n${csv(
        IRIS.map((row, at) => [`"${at}"`, ...row]),
        " ",
      )}`,
    ],
    [
      "FANN's format",
      `150 4 3\n${IRIS.map((row, at) => `${row.slice(0, 4).join(" ")}\n${[0, 1, 2].map((label) => +(label === Math.floor(at / 50))).join(" ")}\n`).join("")}`,
    ],
    [
      "ids, names and dates",
      csv(
        ALL.map((row, at) => [
          ...(at ? [at, `Iris ${at}`, `${1850 + at}-05-01`] : ["PlantId", "name", "seen"]),
          ...row,
        ]),
      ),
    ],
    ["a row of units", csv([IRIS_HEADER, ["cm", "cm", "cm", "cm", "name"], ...IRIS])],
    ["gzip", gzipSync(IRIS_CSV)],
  ])("%s trains like the clean file", async (_, content) => {
    expect((await train(content)).epochs).toEqual((await train(IRIS_CSV)).epochs);
  });

  test("inputs are scaled, so their units do not matter", async () => {
    const moved = IRIS.map(([first, ...rest]) => [1e9 + first * 1000, ...rest]);
    const [one, other] = [await train(csv(moved)), await train(IRIS_CSV)];
    expect(one.epochs[4].loss).toBeCloseTo(other.epochs[4].loss, 5);
  });

  test("a fifth of each label is held out, and the seed decides the run", async () => {
    const [one, other] = [await train(IRIS_CSV), await train(IRIS_CSV, { seed: 2 })];
    expect([one.trainedOn, one.heldOut]).toEqual([120, 30]);
    expect(one.epochs).not.toEqual(other.epochs);
  });

  test("a column of words becomes an input for each word", async () => {
    const rows = IRIS.map((row, at) => [at, row[2] < 2.5 ? "short" : "long", row[4] === "setosa"]);
    const { net } = await train(csv([["id", "petal", "wild"], ...rows]), { ignore: ["ID"] });
    expect(net.layers[0]).toBe(2);
    expect([net.predict(["short"]).label, net.predict(["long"]).label]).toEqual(["true", "false"]);
    const warnings = [];
    net.predict(["shrot"], { onWarning: (message) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringContaining("Did you mean short?")]);
  });

  test("a net finds its columns by name in any order, or by position without a header", async () => {
    const { net } = await train(IRIS_CSV, { epochs: 50 });
    const labels = (text) => net.predictFile(fileWith(text)).map(({ label }) => label);
    expect(
      labels("PETAL WIDTH,id,petal length,sepal width,sepal length\n0.2,x,1.4,3.5,5.1\n"),
    ).toEqual(["setosa"]);
    expect(labels("6.3,3.3,6,2.5\n")).toEqual(["virginica"]);
    expect(net.test(fileWith(csv(IRIS)))).toEqual(net.test(fileWith(IRIS_CSV)));
    expect(() => labels("1,2,3\n")).toThrow("data.csv:1: the net takes 4 inputs");
    expect(() => net.test(fileWith("1,2,3,4,setossa\n"))).toThrow(/:1: .*Did you mean setosa/);
  });

  test.each([
    [IRIS_CSV.replace("4.7,3.2,", "4.7,"), {}, "data.csv:4: this row has 4 cells"],
    [IRIS_CSV.slice(0, -18), {}, "data.csv:151: this row has 3 cells"],
    [IRIS_CSV, { layers: [5, 8, 2] }, /has 4 inputs.*has 3 labels.*Use --layers 4,8,3/],
    [IRIS_CSV.slice(0, -4), {}, /:151: .*"virgin". Was the file cut off/],
    [IRIS_CSV.replace("setosa", "Setosa"), {}, /:2: .*Did you mean setosa/],
    [IRIS_CSV, { label: "knid" }, "Did you mean kind?"],
    [csv(IRIS.slice(0, 50)), {}, 'only the label "setosa"'],
    [IRIS_CSV, { task: "amount" }, 'data.csv:2: column kind has "setosa" where an amount'],
    ["name,kind\nAnn,a\nBo,b\nCy,a\n", {}, "no input to learn from: column name has names"],
    ["3 2 1\n0 0\n0\n0 1\n1\n", {}, "data.csv:1: this line of FANN data promises 3 examples"],
    [IRIS_CSV, { rate: 1e39 }, "of epoch 1 the loss is no longer finite"],
    [IRIS_CSV, { holdout: 1 }, "held-out share must be"],
    [IRIS_CSV, { layers: [4, 90000, 90000, 3] }, "the limit is"],
  ])("fault %# is refused with its place and cause", async (content, options, message) => {
    await expect(train(content, options)).rejects.toThrow(message);
  });
});

describe("IDX", () => {
  const idx = (shape, values) =>
    Buffer.from([0, 0, 8, shape.length, ...shape.flatMap((size) => [0, 0, 0, size]), ...values]);
  const images = idx(
    [150, 2, 2],
    IRIS.flatMap((row) => row.slice(0, 4).map((x) => x * 10)),
  );
  const labels = idx(
    [150],
    IRIS.map((_, at) => at / 50),
  );
  const trainOn = (files) =>
    trainNet(join(scratchFolder(files), Object.keys(files)[0]), { epochs: 5 });

  test("plain and gzipped files train like the same numbers in CSV", async () => {
    const { loss } = (await train(IRIS_CSV)).epochs[4];
    for (const files of [
      { "a-images-idx3": images, "a-labels-idx1": labels },
      { "a-images-idx3.gz": gzipSync(images), "a-labels-idx1.gz": gzipSync(labels) },
    ]) {
      expect((await trainOn(files)).epochs[4].loss).toBeCloseTo(loss, 5);
    }
  });

  test.each([
    [{ images: images.subarray(0, 58), labels }, "cut off at byte 58 of 616, in item 11 of 150"],
    [{ images: images.subarray(0, 6), labels }, "cut off in its header"],
    [{ images: gzipSync(images).subarray(0, 50), labels }, "gzip data is cut off"],
    [{ images, labels: idx([2], [0, 1]) }, "this holds 2 labels, but"],
    [{ images }, "--label-file"],
  ])("fault %# is refused", (files, message) => expect(trainOn(files)).rejects.toThrow(message));
});

test("rows in memory: one output unit learns exclusive or", async () => {
  const inputs = [
    [0, 0],
    [0, 1],
    [1, 0],
    [1, 1],
  ];
  const { net, accuracy } = await trainNet(
    { inputs, labels: [0, 1, 1, 0] },
    { layers: [2, 8, 1], rate: 1 },
  );
  expect(inputs.map((row) => net.predict(row).label)).toEqual(["0", "1", "1", "0"]);
  expect(accuracy).toBeNull();
});

describe("a saved net", () => {
  test("answers exactly as before", async () => {
    const { net } = await train(IRIS_CSV);
    const file = join(scratchFolder(), "net.json");
    net.save(file);
    expect(loadNet(file).predict([6, 3, 4, 1])).toEqual(net.predict([6, 3, 4, 1]));
  });

  test.each([
    [(text) => text.slice(0, 700), "cut off"],
    [(text) => text.replace('"version": 2', '"version": 99'), "format version 99"],
    [(text) => text.replace(/"weights": ".{8}/, '"weights": "'), "weights into layer 2"],
    [(text) => text.replace('"scale"', '"size"'), "At columns.0.scale"],
    [() => IRIS_CSV, "this is not a net"],
  ])("with damage %# is refused", async (damage, message) => {
    const file = join(scratchFolder(), "net.json");
    (await train(IRIS_CSV)).net.save(file);
    expect(() => loadNet(fileWith(damage(readFileSync(file, "utf8"))))).toThrow(message);
  });
});
