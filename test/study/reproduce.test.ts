import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, test } from "vitest";
import { loadMachine } from "../../src/machines/load.js";
import { readResult } from "../../src/report/read-result.js";
import { reproductionText } from "../../src/report/reproduction-text.js";
import { suzukiSteps } from "../../src/study/neural/suzuki.js";
import { messageCosts } from "../../src/study/rules/results/communication.js";
import { OnPresto, topNode, USUAL } from "../../src/study/rules/results/on-presto.js";
import { squaredErrorAt } from "../../src/study/rules/results/presto-fit.js";
import { packagePath } from "../../src/support/package.js";
import { scratchFolder, twinlab } from "../support/cli.js";

describe("the fit", () => {
  test("gives the bundled presto-fitted again, byte for byte", () => {
    const cwd = scratchFolder();
    const { status, stdout } = twinlab(["reproduce", "--fit", "mine.json"], { cwd });
    expect(status).toBe(0);
    expect(stdout).toMatch(/^instructions.comparison = 87\n/);
    expect(readFileSync(join(cwd, "mine.json"), "utf8")).toBe(
      readFileSync(packagePath("machines/presto-fitted.json"), "utf8"),
    );
  });

  test("changes one constant, which it labels, and leaves presto as it was", () => {
    const [fitted, plain] = ["presto-fitted", "presto"].map((name) => loadMachine(name).numbers);
    expect(fitted).toEqual({
      ...plain,
      "instructions.comparison": expect.objectContaining({
        status: "fitted",
        source: expect.stringContaining("Figure 3.8"),
      }),
    });
    expect(plain["instructions.comparison"]).toMatchObject({ value: 40, status: "assumed" });
  });

  test("is better than prices near it and far from it", async () => {
    const least = await squaredErrorAt(87);
    for (const other of [5, 40, 86, 88, 200, 1000]) {
      expect(await squaredErrorAt(other)).toBeGreaterThan(least);
    }
  });

  test.each([
    [["fig-3.9", "--fit", "m.json"], 2, /takes no id/],
    [["--fit", "m.json", "--json"], 2, /cannot be used with/],
    [["--fit", "."], 1, /folder/],
  ])("refuses %j", (args, status, message) => {
    expect(twinlab(["reproduce", ...args], { cwd: scratchFolder() })).toMatchObject({
      status,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });
});

test("communication is the tokens' time on the bus, and the rest is counted apart", async () => {
  const program = await OnPresto.matchAlone("bm-a1", USUAL);
  const { report } = await program.run(topNode(4));
  const { communication, sending, interrupts, waiting } = messageCosts(report, program.machine);
  // 800 tokens of 9 words, at 2 µs a transfer and 0.4 µs a word.
  expect((communication / 100) * report.elapsed * 1e6).toBeCloseTo(800 * (2 + 9 * 0.4));
  expect(sending + interrupts + waiting).toBeCloseTo(
    (100 * report.total.communicating) / (4 * report.elapsed),
  );
  expect(Math.min(sending, interrupts, waiting)).toBeGreaterThan(0);
});

test("Suzuki's pipeline takes a step for each value, and one for each further link", () => {
  const steps = suzukiSteps(
    loadMachine("torus"),
    { rows: 4, columns: 3 },
    { rows: 20, columns: 6 },
  );
  expect(steps).toBe(2 + 2 + (5 + 1));
});

test("speedup gives Figure 3.9's figure again, and says what the published one is of", () => {
  const point = (...more) =>
    JSON.parse(twinlab(["speedup", "bm-b3", "--pes", "10", "--json", ...more]).stdout).points[0];
  expect(
    point("--machine", "presto-fitted", "--max-cycles", "0").extras.matchSimulated,
  ).toBeCloseTo(8.03, 2);
  expect(point().publishedSource).toMatch(/Figure 3.9, for the match alone/);
});

describe("a report", () => {
  const out = {};
  beforeAll(() => {
    const cwd = mkdtempSync(join(tmpdir(), "twinlab-"));
    const { stdout } = twinlab(["reproduce", "table-3.3", "fig-2.8", "--out", "r"], { cwd });
    const read = (name) => readFileSync(join(cwd, "r", name), "utf8");
    Object.assign(out, {
      text: stdout.replace(/\s+/g, " "),
      page: read("index.html"),
      rows: parse(read("results.csv"), { columns: true, bom: true }),
      json: JSON.parse(read("results.json")),
      reopened: readResult(join(cwd, "r/results.json")),
    });
    return () => rmSync(cwd, { recursive: true, force: true });
  });

  test.each([
    "not chosen blind",
    "lost (something that is needed is lost)",
    "Table 3.3; a measurement",
    "Published as arithmetic: agrees 0, differs 1 (lost 1), fitted 0.",
    "2.31× (+7%), holds",
    "over seeds 1 to 5: 2.06 to 2.52×, holds in 5 of 5",
    "over 12 to 64 PEs: 400 to 7500, holds in 1 of 5",
    "on 1 PE. That is no check",
  ])("says %j, in the terminal and on the page", (words) => {
    expect(out.text).toContain(words);
    expect(out.page).toContain(words);
  });

  test("has the same in its JSON and CSV, with both machines", () => {
    const [queens, varied] = out.json.results;
    expect(queens).not.toHaveProperty("cause");
    expect(queens.checks[0]).toMatchObject({
      unfitted: { ours: "2.31×", holds: true },
      ranges: [{ tried: 5 }, { over: "2 to 4 copies", held: 2, tried: 3 }],
    });
    expect(varied).toMatchObject({ verdict: "differs", cause: "lost", basis: "arithmetic" });
    expect(out.json.machines.map(({ name }) => name)).toEqual(["presto-fitted", "presto"]);
    expect(out.reopened).toEqual(out.json);
    expect(out.rows[0]).toMatchObject({ basis: "measurement", cause: "", unfitted: "2.31×" });
    expect(out.rows[2]).toMatchObject({ cause: "lost", ranges: expect.stringContaining("400") });
  });
});

test("a result that was stored without a cause or a basis is shown without them", () => {
  const text = reproductionText(readResult(packagePath("test/report/fixtures/reproduce-v1.json")));
  expect(text).toContain("differs");
  expect(text).not.toMatch(/Cause|Published as|undefined/);
});
