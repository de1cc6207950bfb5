import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { trainNet } from "../../src/index.js";
import { Random } from "../../src/support/random.js";
import { scratchFolder } from "../support/cli.js";
import { csv, IRIS, IRIS_CSV, IRIS_HEADER } from "./iris.js";

const fileWith = (content) => join(scratchFolder({ "data.csv": content }), "data.csv");

function listening(work) {
  const warnings = [];
  return { result: work({ onWarning: (message) => warnings.push(message) }), warnings };
}

async function train(content, options = {}) {
  const { result, warnings } = listening((heard) =>
    trainNet(fileWith(content), { epochs: 2, ...options, ...heard }),
  );
  return { ...(await result), warnings };
}

const CELLS = {
  f: (random) => (random.next() * 90).toFixed(2),
  n: (random) => Math.floor(random.next() * 900),
  b: (random) => Math.floor(random.next() * 2),
  w: (random) => "pqr"[Math.floor(random.next() * 3)],
  i: (_, row) => row + 1,
  t: (_, row) => `text ${row}`,
};

/** Random columns: fractions, whole numbers, bits, words, ids or text, each as `name:kind` or `kind`. */
function table(spec) {
  const random = new Random(1);
  const columns = spec.split(" ").map((column) => column.split(":"));
  const rows = Array.from({ length: 60 }, (_, row) =>
    columns.map((column) => CELLS[column.at(-1)](random, row)),
  );
  return csv(spec.includes(":") ? [columns.map(([name]) => name), ...rows] : rows);
}

describe("the target", () => {
  test.each([
    ["PassengerId:i Survived:b Name:t Fare:f Embarked:w", "Survived", undefined],
    ["survived:b fare:f class:w alone:b", "survived", "class"],
    ["area:n district:w rent:f", "rent", undefined],
    ["rooms:n median_house_value:n ocean:w", "median_house_value", "ocean and rooms"],
    ["carat:f price:n x:f y:f z:f", "price", "z, y and carat"],
    ["mpg:f weight:n origin:w name:t", "mpg", "origin"],
    ["age:n salary:n purchased:b", "purchased", "salary"],
    ["acidity:f alcohol:f quality:b Id:i", "quality", undefined],
    ["a:f b:w c:f", "c", "a and b"],
    ["w n n n", "1", "4"],
    ["w f f n", "4", "1"],
    ["i w f f", "2", "4"],
  ])("of %s is %s", async (spec, target, rivals) => {
    const { labelColumn, warnings } = await train(table(spec));
    expect(labelColumn).toBe(target);
    const doubts = warnings.filter((message) => message.includes("unclear"));
    expect(doubts).toEqual(rivals ? [expect.stringContaining(`candidates: ${rivals}.`)] : []);
  });

  test("is classes or an amount by its values, or as the task says", async () => {
    const labels = async (spec, options) => (await train(table(spec), options)).net.labels.length;
    expect([await labels("f b"), await labels("f n"), await labels("f f")]).toEqual([2, 0, 0]);
    expect(await labels("f b", { task: "amount" })).toBe(0);
  });

  test("that another column gives away gets a warning", async () => {
    const alive = IRIS.map((row) => [row[1], row[4][1] + row[4][2], row[4]]);
    expect((await train(csv([["width", "code", "class"], ...alive]))).warnings).toEqual([
      expect.stringMatching(/class can be read off from code.*--ignore code/),
    ]);
    const sums = IRIS.map(([a, b, c]) => [a, b, c, (a + b).toFixed(1)]);
    expect((await train(csv([["a", "b", "c", "total"], ...sums]))).warnings).toEqual([
      expect.stringContaining("from a + b"),
    ]);
    expect((await train(IRIS_CSV)).warnings).toEqual([]);
  });
});

describe("gaps", () => {
  test("in numbers get the mean, and rows without a label are skipped", async () => {
    const text = "length,mass,kind\n1,10,a\n2,,a\n3,?,a\n4,NA,b\n5,30,b\n6,99,NA\n7,99,\n";
    const { net, filledIn, skippedRows, warnings } = await train(text, { holdout: 0 });
    expect([net.labels, filledIn, skippedRows]).toEqual([["a", "b"], 3, 2]);
    expect(warnings).toEqual([
      expect.stringContaining("data.csv:7: warning: skipped 2 rows"),
      expect.stringContaining("3 in column mass"),
    ]);
    expect(net.predict([3, null], { onWarning() {} })).toEqual(net.predict([3, 20]));
  });

  test("a stray word among numbers is named with its line", async () => {
    expect((await train(IRIS_CSV.replace("4.7,3.2,", "4.7,wide,"))).warnings).toEqual([
      expect.stringContaining('data.csv:4: warning: column sepal width has "wide" in 1 row'),
    ]);
  });

  test("an unseen category costs one warning, and an unseen label is a wrong answer", async () => {
    const { net } = await train(table("colour:w size:f class:b"));
    const file = fileWith("colour,size,class\np,1,0\nz,2,7\nz,3,7\n");
    const { result, warnings } = listening((heard) => net.predictFile(file, heard));
    expect([result.length, warnings]).toEqual([3, [expect.stringMatching(/:3: .*"z" in 2 rows/)]]);
    const { examples, accuracy } = net.test(file, { onWarning() {} });
    expect([examples, accuracy]).toEqual([3, result[0].label === "0" ? 1 / 3 : 0]);
  });
});

describe("columns", () => {
  test("ids are left out unless kept, and come back with the predictions", async () => {
    const text = table("id:i a:f class:b");
    const { net, inputs, leftOut } = await train(text);
    expect([inputs, leftOut]).toEqual([["a"], [{ column: "id", holds: "ids" }]]);
    expect(net.predictFile(fileWith("a,id\n5,007\n"))).toMatchObject([{ id: "007" }]);
    expect(net.predict([99, 5])).toEqual(net.predict([5]));
    expect((await train(text, { keep: ["id"] })).inputs).toEqual(["id", "a"]);
  });

  test("without a header, later files may be laid out alike, with or without labels", async () => {
    const { net } = await train(table("i w f f"));
    for (const row of ["61,p,3,4\n", "61,3,4\n"]) {
      expect(net.predictFile(fileWith(row))).toMatchObject([{ id: "61", ...net.predict([3, 4]) }]);
    }
  });

  test.each(["n b f", "mass_index:n b:f class:b"])("%s has no ids", async (spec) => {
    expect((await train(table(spec))).leftOut).toEqual([]);
  });

  test("another spelling of a category is that category", async () => {
    const rows = IRIS.map((row, at) => [at === 3 ? "SETOSA." : row[4], row[0]]);
    const { net, warnings } = await train(csv([["kind", "price"], ...rows]));
    expect([net.layers[0], warnings]).toEqual([
      3,
      [expect.stringContaining('"SETOSA." as "setosa"')],
    ]);
    expect(net.predict(["Virginica"])).toEqual(net.predict(["virginica"]));
  });

  test("dates are the input where there is no other", async () => {
    const rows = Array.from({ length: 50 }, (_, at) => [`${1970 + at}-03-01`, at + 0.5]);
    const { net } = await train(csv([["date", "price"], ...rows]), { epochs: 500 });
    expect(Math.abs(net.predict(["1 Sep 1990"]).value - 21)).toBeLessThan(1);
  });

  test.each([
    ["id:i a:f class:b", [2, 4, 2], "class"],
    ["area:n district:w rent:f", [2, 4, 3], "district"],
  ])("layers that fit only %s as it stands still train", async (spec, layers, target) => {
    const { labelColumn, warnings } = await train(table(spec), { layers });
    expect([labelColumn, warnings]).toEqual([target, [expect.stringContaining("as it stands")]]);
  });

  const few = IRIS.filter((_, at) => at % 8 === 0);
  test.each([
    [[450, 550, 650, 750, "material"], few],
    [[0, 1, 2], few.map((row, at) => [row[0], row[1], at % 2])],
  ])("%j is a header, unless the user says not", async (header, rows) => {
    const text = csv([header, ...rows]);
    const { trainedOn, warnings } = await train(text, { holdout: 0 });
    expect([trainedOn, warnings[0]]).toEqual([19, expect.stringContaining("--no-header")]);
    expect((await train(text, { holdout: 0, header: false })).trainedOn).toBe(20);
    expect((await train(csv(rows), { holdout: 0, header: true })).trainedOn).toBe(18);
  });
});

test("an unknown option gets a warning", async () => {
  const { net, warnings } = await train(csv([IRIS_HEADER, ...IRIS]), { epoch: 3 });
  expect(warnings).toEqual(["trainNet has no option epoch. Did you mean epochs?"]);
  const tested = listening((heard) => net.test(fileWith(IRIS_CSV), { ...heard, fixed: true }));
  expect(tested.warnings).toEqual([expect.stringContaining("test has no option fixed.")]);
});
