import { expect, test, vi } from "vitest";
import { scratchFolder, twinlab } from "../support/cli.js";
import { run } from "./support.js";

// Reaching the real limit takes a gigabyte.
vi.mock("../../src/ops5/limits.js", async (original) => ({
  ...(await original()),
  MAX_MEMORY_FIELDS: 10_000,
}));

test("a rule that fills working memory is named", () => {
  expect(() => run("(p hoard (x) --> (make x ^10 1)) (make x)")).toThrow(
    /in rule hoard .* cycle 1000: working memory has reached its limit/,
  );
});

test("fields that were removed do not count", () => {
  const text = "(p churn (x) --> (modify 1 ^10 1)) (make x) (run 1000) (back 30) (run 40)";
  expect(run(text).firings).toHaveLength(1040);
});

const PRODUCT = `(p harmless (x <a>) (y <a>) --> (halt))
  (p product (x <a>) (x <b>) (x <c>) (x <d>) --> (halt))`;

function onPresto(elements, ...options) {
  const makes = Array.from({ length: elements }, (_, at) => `(make x ${at})`).join("");
  return twinlab(["run", "-e", PRODUCT + makes, "--machine", "presto", ...options]);
}

test("the PEs of a modelled machine share the match limit", () => {
  // 160,000 instantiations, of which each of ten PEs holds about a tenth.
  const options = ["--pes", "10", "--copies", "10", "--match-limit"];
  expect(onPresto(20, ...options, "400000").status).toBe(0);
  expect(onPresto(20, ...options, "100000").stderr).toMatch(/rule product .* limit of 100,000/);
});

test("a cycle that is too long to replay is refused", () => {
  const { status, stderr } = onPresto(150, "--scheme", "node");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/rule product .* partial matches/)]);
});

test("a function's timer that throws gives no stack trace", () => {
  const cwd = scratchFolder({
    "f.mjs": 'export const later = () => void setTimeout(() => { throw new Error("too late"); });',
  });
  const { status, stderr } = twinlab(["run", "--functions", "f.mjs", "-e", "(call later)"], {
    cwd,
  });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/twinlab: too late\n$/)]);
});
