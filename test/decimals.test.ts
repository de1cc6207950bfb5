import { expect, test } from "vitest";
import { shortDecimal } from "../src/support/decimals.js";
import { Random } from "../src/support/random.js";

const read = (text) => shortDecimal(`9${text}9`, 1, text.length + 1);

test("a short decimal has the very value that Number gives it", () => {
  const random = new Random(1);
  const digits = (most) =>
    Array.from({ length: random.below(most) }, () => random.below(10)).join("");
  const texts = Array.from(
    { length: 20_000 },
    () => `${random.below(2) ? "-" : ""}${digits(8)}.${digits(8)}1`,
  );
  expect(texts.filter((text) => read(text) !== Number(text))).toEqual([]);
  expect(["007", "3.", "-0", "-0.0"].map(read)).toEqual([7, 3, 0, 0]);
});

test.each(["", "-", ".", "1.2.3", "1e3", "+1", "1-", "1234567890123456"])("%j is none", (text) => {
  expect(read(text)).toBeNaN();
});
