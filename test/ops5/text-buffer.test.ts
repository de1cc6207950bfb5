import { expect, test } from "vitest";
import { TextBuffer } from "../../src/ops5/run/text-buffer.js";
import { Random } from "../../src/support/random.js";

const TEXTS = ["", "a", "\ufeffb", "two\nlines", "é\n漢😀", "half \ud83d", "x".repeat(700)];
const INTEGERS = [0, 9, 10, -1, -10, 99_999, 100_000, 1e9, 2 ** 30 - 1, -(2 ** 30)];

test("a text buffer gives back what joining the strings would", () => {
  const random = new Random(1);
  for (let round = 0; round < 300; round++) {
    const buffer = new TextBuffer();
    let joined = "";
    for (let left = random.below(12); left > 0; left--) {
      const text = TEXTS[random.below(TEXTS.length)];
      const integer = INTEGERS[random.below(INTEGERS.length)];
      expect(buffer.add(text)).toBe(text.lastIndexOf("\n"));
      expect(buffer.addInteger(integer)).toBe(String(integer).length);
      buffer.addAscii(32);
      joined += `${text}${integer} `;
    }
    expect([buffer.take(), buffer.take()]).toEqual([joined, ""]);
  }
});
