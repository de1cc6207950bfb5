import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { readResult, resultFiles } from "../../src/report/read-result.js";
import { writeReport } from "../../src/report/write-report.js";
import { packagePath } from "../../src/support/package.js";
import { contents, shell } from "../files/support.js";
import { scratchFolder, twinlab } from "../support/cli.js";

const fixture = (name) => packagePath("test/report/fixtures", name);
const study = (title) => ({ ...readResult(fixture("speedup-v1.json")), title });
const reproduction = readResult(fixture("reproduce-v1.json"));
const shown = (folder) => resultFiles(folder, expect.unreachable).map((file) => readResult(file));
const MINE = { "notes.txt": "mine", "logo.svg": "mine", "results-9.json": "mine" };

function alone(results) {
  const folder = scratchFolder();
  writeReport(folder, results);
  return contents(folder);
}

/** Two results as release 0.1.0 wrote them, beside the results.json of an earlier report. */
function releasedReport(files = {}) {
  const folder = scratchFolder(files);
  cpSync(fixture("folder-v1"), folder, { recursive: true });
  return folder;
}

test("each report replaces the last one whole, and the folder reads as its page shows", () => {
  const folder = scratchFolder(MINE);
  const reports = [[study("a")], [study("b"), reproduction, study("c")], [reproduction]];
  for (const results of reports) {
    writeReport(folder, results);
    expect(contents(folder)).toEqual({ ...alone(results), ...MINE });
    expect(shown(folder)).toEqual(results);
  }
});

test("a released report is read as its page shows, and replaced whole", () => {
  const folder = releasedReport(MINE);
  expect(shown(folder).map(({ points }) => points[0].pes)).toEqual([4, 8]);
  writeReport(folder, [reproduction]);
  expect(contents(folder)).toEqual({ ...alone([reproduction]), ...MINE });
});

test.each(["index.html", "results.csv", "results.json"])("a user's %s stays", (name) => {
  const written = scratchFolder();
  writeReport(written, [study("a")]);
  for (const folder of [scratchFolder(), written, releasedReport()]) {
    writeFileSync(join(folder, name), "mine");
    const before = contents(folder);
    expect(() => writeReport(folder, [study("b")])).toThrow(name);
    expect(contents(folder)).toEqual(before);
  }
});

test("an edited page stays, but not one whose line ends alone have changed", () => {
  const folder = scratchFolder();
  writeReport(folder, [study("a")]);
  const page = readFileSync(join(folder, "index.html"), "utf8");
  writeFileSync(join(folder, "index.html"), page.replace("<h1>", "<p>My remark</p><h1>"));
  expect(() => writeReport(folder, [study("b")])).toThrow("index.html");
  expect(contents(folder)["index.html"]).toContain("My remark");
  writeFileSync(join(folder, "index.html"), page.replaceAll("\n", "\r\n"));
  writeReport(folder, [study("b")]);
  expect(contents(folder)).toEqual(alone([study("b")]));
});

test("a chart gives way to a user's picture, and an edited chart stays", () => {
  const folder = scratchFolder({ "speedup.svg": "mine" });
  writeReport(folder, [study("a")]);
  expect(contents(folder)["index.html"]).toContain('href="speedup-2.svg"');
  writeFileSync(join(folder, "time.svg"), `${contents(folder)["time.svg"]}<!-- edited -->`);
  writeReport(folder, [reproduction]);
  expect(contents(folder)).toEqual({
    ...alone([reproduction]),
    "speedup.svg": "mine",
    "time.svg": expect.stringContaining("edited"),
  });
});

test("a title that looks like a link claims no file", () => {
  const folder = scratchFolder({ "time-9.svg": '<svg xmlns="x" role="img"/>' });
  writeReport(folder, [study('<a href="time-9.svg">time-9.svg</a>')]);
  writeReport(folder, [reproduction]);
  expect(contents(folder)).toHaveProperty(["time-9.svg"]);
});

test("a file in the way is found before the sweep", () => {
  const cwd = scratchFolder({ "breakdown.csv": "mine" });
  expect(twinlab(["speedup", "backprop:16", "--out", "."], { cwd })).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("would replace breakdown.csv"),
  });
});

test("a disk that fills up at the page leaves the whole of the last report", () => {
  const folder = releasedReport();
  const before = contents(folder);
  const line = `ulimit -f 50; twinlab report '${fixture("speedup-v1.json")}' --out .`;
  expect(shell(folder, line)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("index.html: cannot write it"),
  });
  expect(contents(folder)).toEqual(before);
});

test("a report can be drawn again in place, with a warning if its results were edited", () => {
  const folder = scratchFolder();
  writeReport(folder, [study("first"), study("second")]);
  const [file] = resultFiles(folder, expect.unreachable);
  writeFileSync(file, readFileSync(file, "utf8").replace('"first"', '"edited"'));
  expect(twinlab(["report", folder, "--out", folder])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(`${basename(file)}: this has changed`),
  });
  expect(shown(folder)).toEqual([study("edited"), study("second")]);
});
