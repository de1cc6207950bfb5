import { expect, test } from "vitest";
import { describeAt } from "../src/support/errors.js";
import { decodeText } from "../src/support/text.js";

const TEXT = "(make café ^price “5 €”)\n(run)\n";
const windows1252 = Buffer.from("(make caf\xe9 ^price \x935 \x80\x94)\r\n(run)\r\n\x1a", "latin1");

test.each([
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16 with a mark", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["big-endian UTF-16 without one", Buffer.from(TEXT, "utf16le").swap16()],
  ["bare CR", Buffer.from(TEXT.replaceAll("\n", "\r"))],
  ["Windows-1252 with CRLF and Ctrl-Z", windows1252],
])("%s reads as the clean text", (_, bytes) => {
  expect(decodeText(bytes, "a.ops")).toBe(TEXT);
});

test("a stray byte leaves the rest of a UTF-8 file as it is", () => {
  const bytes = Buffer.concat([Buffer.from("café "), Buffer.of(0xe9)]);
  expect(decodeText(bytes, "a.ops")).toBe("café é");
});

test("a binary file is refused by name", () => {
  expect(() => decodeText(Buffer.of(0x50, 0x4b, 3, 4, 0, 0, 9, 9), "a.zip")).toThrow(/^a.zip: /);
});

test("a place in a long line quotes only what is near it", () => {
  const sourceLine = `${"a".repeat(5000)}HERE${"b".repeat(5000)}`;
  const place = { file: "a.ops", line: 3, column: 5001, width: 4, sourceLine };
  const [head, quoted, carets] = describeAt("wrong", place).split("\n");
  expect(head).toBe("a.ops:3:5001: wrong");
  expect(quoted.length).toBeLessThanOrEqual(80);
  expect(quoted.slice(carets.indexOf("^"), carets.length)).toBe("HERE");
});
