import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchFolder, twinlab } from "../support/cli.js";
import { CASES, run, trimmed } from "./support.js";

test.each(CASES)(
  "$name fires and writes as the reference does",
  ({ text, input, firings, output }) => {
    expect(firings.length).toBeGreaterThan(0);
    expect(run(text, { input })).toMatchObject({ firings, output });
  },
);

test.each([[[]], [["--threads", "2"]], [["--machine", "presto", "--pes", "3"]]])(
  "twinlab run %j reads its input, and writes its output and its trace",
  (where) => {
    const { path, input, firings, output } = CASES.find(({ name }) => name === "accept.ops");
    const cwd = scratchFolder();
    const { status, stdout } = twinlab(["run", path, "--trace", "trace.txt", ...where], {
      cwd,
      input,
    });
    expect([status, trimmed(stdout)]).toEqual([0, output]);
    expect(readFileSync(`${cwd}/trace.txt`, "utf8")).toBe(`${firings.join("\n")}\n`);
  },
);
