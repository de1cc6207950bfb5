import { expect, test } from "vitest";
import { loadMachine } from "../../../src/machines/load.js";
import { packagePath } from "../../../src/support/package.js";
import { twinlab } from "../../support/cli.js";

const PARCELS = packagePath("test/machines/associative/parcels.ops");
const pointsOf = (...args) => JSON.parse(twinlab(["speedup", ...args, "--json"]).stdout).points;
const notesOf = ({ notes }) => notes.map(({ text }) => text).join(" ");

test("a rule base fires alike on every array that takes one", () => {
  const run = (...args) => twinlab(["run", PARCELS, "--watch", "1", ...args]).stdout;
  const plain = run();
  expect(plain).toMatch(/stays/i);
  for (const name of ["space", "blair-cam", "nrl"]) expect(run("--machine", name)).toBe(plain);
});

test("a study gives the gain with both kinds of memory, and no formula", () => {
  const study = [PARCELS, "--machine", "space,blair-cam,nrl", "--pes", "1"];
  const lists = pointsOf(...study, "--set", "array.words=20,1000");
  const hashed = pointsOf(...study, "--set", "array.words=20,1000", "--memories", "hashed");
  for (const [at, point] of lists.entries()) {
    const { gain, gainHashed, wordsNeeded } = point.extras;
    expect(hashed[at].extras).toMatchObject({ gain: gainHashed, gainList: gain });
    expect(gain).not.toBe(gainHashed);
    expect([point.formula, point.thesisFormula]).toEqual([null, null]);
    expect(notesOf(point)).toMatch(/no formula/);
    expect(/did not fit/.test(notesOf(point))).toBe(wordsNeeded > point.set["array.words"]);
  }
  expect(lists.map((point) => /did not fit/.test(notesOf(point))).slice(0, 2)).toEqual([
    true,
    false,
  ]);
  expect([0, 2, 4].map((at) => Object.keys(lists[at].extras))).toEqual(
    ["loadCycles", "loadClocks", "loadDelays"].map((key) => expect.arrayContaining([key])),
  );
});

test("the summary says what an array gains over hashed memories too", () => {
  const { stdout } = twinlab(["speedup", "manners:8", "--machine", "blair-cam"]);
  expect(stdout.replace(/\s+/g, " ")).toMatch(
    /without its array is [\d.]+×\. The same gain with hashed memories is/,
  );
});

test("loading outweighs the search for one best concept, and a pruned search has nothing to rank", () => {
  const line = "concepts:300 --searches 2 --machine ordered-memory --scheme exhaustive,ubfsr";
  const [exhaustive, pruned] = pointsOf(...line.split(" "));
  expect(exhaustive.extras).toMatchObject({ loadDelays: 2 * 300 * 10, wordsNeeded: 299 });
  expect(exhaustive.extras.searchDelays).toBeLessThan(exhaustive.extras.loadDelays / 10);
  expect(pruned.extras.gain).toBe(1);
  expect(notesOf(pruned)).toMatch(/idle/);
});

test.each([
  ["speedup backprop:8 --machine space", /built for joins and rankings/],
  ["run manners:8 --machine ordered-memory", /cannot run a rule base/],
  ["run manners:8 --machine nrl --scheme node", /needs the records themselves/],
])("%s is refused", (line, message) => {
  const { status, stderr } = twinlab(line.split(" "));
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test.each([
  ["space", { "array.words": 0.5 }, /whole number/],
  ["blair-cam", { "array.words": 1e9 }, /at most/],
  ["nrl", { "array.fanIn": 1 }, /at least 2/],
  ["ordered-memory", { "array.score": 0 }, /at least 1/],
])("%s refuses %j", (name, set, message) => {
  expect(() => loadMachine(name, set)).toThrow(message);
});
