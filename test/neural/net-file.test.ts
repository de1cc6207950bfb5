import { expect, test } from "vitest";
import { loadNet } from "../../src/index.js";
import { RowEncoder } from "../../src/neural/encoding.js";
import { readNet } from "../../src/neural/net-file.js";
import { WholeNet } from "../../src/neural/net-part.js";
import { packagePath } from "../../src/support/package.js";

test("a net of format version 1 opens whole", () => {
  const { encoding, connections } = readNet(packagePath("test/neural/fixtures/net-v1.json"));
  expect(encoding).toMatchObject({
    labels: ["setosa", "versicolor", "virginica"],
    labelColumn: "species",
    columns: [
      { name: "sepal", categories: ["narrow", "wide"] },
      { name: "petal length" },
      { name: "petal width" },
    ],
  });
  const inputs = new Float32Array(4);
  new RowEncoder(encoding.columns).encode([0, 4.8, 1.6], 0, inputs, 0);
  // Worked out from the file by a separate program, in doubles.
  const expected = [0.00045, 0.19275, 0.79055].map((score) => expect.closeTo(score, 4));
  expect([...new WholeNet(connections).run(inputs, 0)]).toEqual(expected);
});

test("a net of format version 2 opens whole", () => {
  const net = loadNet(packagePath("test/neural/fixtures/net-v2.json"));
  expect([net.layers, net.columns, net.labels]).toEqual([[4, 5, 1], ["area", "side"], []]);
  // Worked out likewise. The row's first value is the id that training left out.
  expect(net.predict([7, 80, "south"]).value).toBeCloseTo(997.025, 2);
});
