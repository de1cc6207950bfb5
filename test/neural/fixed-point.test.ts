import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FixedNet } from "../../src/neural/fixed-net.js";
import { FixedPoint } from "../../src/neural/fixed-point.js";
import { TrainedNet } from "../../src/neural/net.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { IRIS_CSV } from "./iris.js";

/** A pattern of bits, as a two's-complement count of units. */
function bits(text) {
  const digits = text.replace(".", "");
  return Number(BigInt.asIntN(digits.length, BigInt(`0b${digits}`)));
}

describe("the format", () => {
  test("has the textbook's complements", () => {
    const format = new FixedPoint(4, 0);
    expect(format.onesComplement(bits("0110"))).toBe(bits("1001"));
    expect(format.negate(bits("0111"))).toBe(bits("1001"));
  });

  test("drops the carry of 01101.01 + 10010.11, which is no overflow", () => {
    const format = new FixedPoint(5, 2);
    expect(format.fromNumber(13.25)).toBe(bits("01101.01"));
    expect(format.negate(bits("01101.01"))).toBe(bits("10010.11"));
    expect([format.add(bits("01101.01"), bits("10010.11")), format.overflows]).toEqual([0, 0]);
  });

  test("goes from −2^15 to 2^15 − 2^−16, and counts what lies beyond", () => {
    const format = new FixedPoint(16, 16);
    const kept = (value) => format.toNumber(format.fromNumber(value));
    const inside = [-(2 ** 15), 2 ** 15 - 2 ** -16, 2 ** -16];
    expect([inside.map(kept), kept(2 ** -18), format.overflows]).toEqual([inside, 0, 0]);
    expect([kept(-40000), kept(2 ** 15), format.overflows]).toEqual([inside[0], inside[1], 2]);
    expect([format.negate(format.least), format.overflows]).toEqual([format.most, 3]);
  });

  test("multiplies as 64-bit integers do", () => {
    const units = fc.tuple(fc.integer(), fc.nat(31)).map(([value, shift]) => value >> shift);
    const property = fc.property(units, units, (left, right) => {
      const exact = Number((BigInt(left) * BigInt(right) + 0x8000n) >> 16n);
      const format = new FixedPoint(16, 16);
      const held = Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, exact));
      expect([format.multiply(left, right), format.overflows]).toEqual([
        held,
        held === exact ? 0 : 1,
      ]);
    });
    fc.assert(property, { seed: 15, numRuns: 500 });
  });
});

const layer = (inputs, weights, biases) => ({
  inputs,
  outputs: biases.length,
  weights: Float32Array.from(weights),
  biases: Float32Array.from(biases),
});
const sigmoid = (x) => 1 / (1 + Math.exp(-x));

describe("a forward pass", () => {
  test("has a sigmoid that is right to two units", () => {
    const net = new FixedNet([layer(1, [1], [0])]);
    let worst = 0;
    for (let x = -20; x <= 20; x += 1 / 256)
      worst = Math.max(worst, Math.abs(net.run([x])[0] - sigmoid(x)));
    expect(worst).toBeLessThan(2 * 2 ** -16);
    expect([...net.run([-32768]), ...net.run([32767]), net.format.overflows]).toEqual([0, 1, 0]);
  });

  test("gives a hand calculation's output, in whole units", () => {
    const net = new FixedNet([layer(2, [1, -2, 0.5, 3], [0.25, -1]), layer(2, [2, -1], [0.5])]);
    const [output] = net.run([0.5, -1]);
    expect(output).toBeCloseTo(sigmoid(0.5 + 2 * sigmoid(0.25) - sigmoid(-5)), 4);
    expect((output * 2 ** 16) % 1).toBe(0);
  });

  function tested(weights, bias, rows) {
    const columns = ["x", "y"].map((name) => ({ name, offset: 0, scale: 1 }));
    const encoding = { columns, labels: ["no", "yes"], labelColumn: "label" };
    const net = new TrainedNet({ encoding, connections: [layer(2, weights, [bias])] });
    const folder = scratchFolder({ "d.csv": `x,y,label\n${rows.join("\n")}\n` });
    return net.test(`${folder}/d.csv`, { fixedPoint: true });
  }

  test("loses a weight that is below the resolution", () => {
    const { accuracy, fixedPoint } = tested([5e-6, 0], -0.05, ["30000,0,yes", "1,0,no"]);
    expect([accuracy, fixedPoint]).toEqual([
      1,
      {
        format: "16.16",
        accuracy: 0.5,
        changed: 1,
        largestError: expect.closeTo(sigmoid(0.1) - sigmoid(-0.05), 4),
        overflows: 0,
      },
    ]);
  });

  test("counts the products that overflow, which here turn an answer", () => {
    const { accuracy, fixedPoint } = tested([300, -200], -1, ["200,200,yes", "1,1,yes"]);
    expect([accuracy, fixedPoint.accuracy, fixedPoint.changed]).toEqual([1, 0.5, 1]);
    expect(fixedPoint.overflows).toBe(2);
  });
});

test("neural test --fixed-point sets the two accuracies side by side", () => {
  const cwd = scratchFolder({ "iris.csv": IRIS_CSV });
  const neural = (line) => twinlab(["neural", ...line.split(" ")], { cwd }).stdout;
  neural("train iris.csv --layers 4,8,3 --save net.json");
  const { accuracy, fixedPoint } = JSON.parse(
    neural("test net.json iris.csv --fixed-point --json"),
  );
  expect(fixedPoint).toMatchObject({ format: "16.16", accuracy, changed: 0, overflows: 0 });
  expect(fixedPoint.largestError).toBeGreaterThan(0);
  expect(fixedPoint.largestError).toBeLessThan(1e-3);
  expect(neural("test net.json iris.csv --fixed-point")).toMatch(
    /^Accuracy on 150 examples: (.*)\nIn 16.16 fixed point: \1 \(0 changed answers, largest output error 0\.0+\d+, 0 overflows\)\n/,
  );
});
