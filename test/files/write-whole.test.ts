import * as fs from "node:fs";
import { join, posix, win32 } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { addToHistory } from "../../src/cli/repl/history.js";
import { missingFolders } from "../../src/support/paths.js";
import { writeTogether, writeWhole } from "../../src/support/write-whole.js";
import { scratchFolder } from "../support/cli.js";
import { contents } from "./support.js";

vi.mock("node:fs", { spy: true });
const real = await vi.importActual("node:fs");

function replace(spy, implementation) {
  spy.mockImplementation(implementation);
  onTestFinished(() => spy.mockRestore());
}
const failure = (code) => Object.assign(new Error(code), { code });

test("the old file is whole until the new one is, however short the writes", () => {
  const file = join(scratchFolder({ a: "old" }), "a");
  const seen = [];
  replace(fs.writeSync, (descriptor, bytes, from) => {
    seen.push(real.readFileSync(file, "utf8"));
    return real.writeSync(descriptor, bytes, from, 1);
  });
  writeWhole(file, "né");
  expect(seen).toEqual(["old", "old", "old"]);
  expect(real.readFileSync(file, "utf8")).toBe("né");
});

test.each([
  ["writeSync", fs.writeSync, 3],
  ["fsyncSync", fs.fsyncSync, 3],
  ["renameSync", fs.renameSync, 5],
])("whichever %s fails, nothing changes", (name, spy, calls) => {
  const folder = scratchFolder({ a: "1", b: "2", outdated: "3" });
  const before = contents(folder);
  const files = new Map(["a", "new/er/c", "b"].map((file) => [join(folder, file), "new"]));
  const write = () => writeTogether(files, [join(folder, "outdated")]);
  let countdown = 0;
  replace(spy, (...args) => {
    if (--countdown === 0) throw failure("ENOSPC");
    return real[name](...args);
  });
  for (let call = 1; call <= calls; call++) {
    countdown = call;
    expect(write).toThrow("the disk is full");
    expect(contents(folder)).toEqual(before);
  }
  write();
  expect(Object.keys(contents(folder)).sort()).toEqual(["a", "b", "new", "new/er", "new/er/c"]);
});

test.each([0o600, 0o775, 0o666])("a file keeps its mode, %d, and its links", (mode) => {
  const folder = scratchFolder({ "deep/er/x": "", "deep/a": "old" });
  fs.chmodSync(join(folder, "deep/a"), mode);
  fs.symlinkSync("deep/er", join(folder, "way"));
  fs.symlinkSync("way/../a", join(folder, "link"));
  fs.symlinkSync("deep/later", join(folder, "dangling"));
  writeWhole(join(folder, "link"), "new");
  writeWhole(join(folder, "dangling"), "made");
  expect(contents(folder)).toMatchObject({
    link: "(not a file)",
    dangling: "(not a file)",
    "deep/a": "new",
    "deep/later": "made",
  });
  expect(fs.statSync(join(folder, "deep/a")).mode & 0o777).toBe(mode);
});

test.runIf(process.getuid?.() === 0)("a file keeps its owner", () => {
  const file = join(scratchFolder({ a: "old" }), "a");
  fs.chownSync(file, 1234, 5678);
  writeWhole(file, "new");
  expect(fs.statSync(file)).toMatchObject({ uid: 1234, gid: 5678 });
});

test("a read-only file is kept", () => {
  const folder = scratchFolder({ a: "old" });
  // Root may write anything, so the system's answer is stood in for.
  replace(fs.accessSync, (path) => {
    if (path === join(folder, "a")) throw failure("EACCES");
  });
  expect(() => writeWhole(join(folder, "a"), "new")).toThrow("permission denied");
  expect(contents(folder)).toEqual({ a: "old" });
});

test.each([
  ["loop", "circle"],
  ["a/b/c", "not a folder"],
  ["new/", "it is a folder"],
  ["n".repeat(300), "too long"],
])("%s cannot be written", (name, cause) => {
  const folder = scratchFolder({ a: "" });
  fs.symlinkSync("loop", join(folder, "loop"));
  expect(() => writeWhole(`${folder}/${name}`, "new")).toThrow(cause);
  expect(fs.readdirSync(folder)).toEqual(["a", "loop"]);
});

test.each([
  [win32, "Q:\\a\\b", ["Q:\\", "Q:\\a", "Q:\\a\\b"]],
  [win32, "\\\\gone\\share\\a", ["\\\\gone\\share\\", "\\\\gone\\share\\a"]],
  [posix, "a", [".", "a"]],
])("the search for a folder ends at a root that does not exist: %#", (platform, path, missing) => {
  let asked = 0;
  expect(missingFolders(path, () => ++asked > 100, platform)).toEqual(missing);
});

test("a history that cannot be read is kept, with one warning", () => {
  const folder = scratchFolder({ "repl-history.txt": "(run)\n(wm)\0\n" });
  vi.stubEnv("TWINLAB_CACHE", folder);
  const warn = vi.spyOn(console, "error").mockImplementation(() => {});
  for (const entry of ["(cs)", "(ppwm)"]) addToHistory([], entry);
  expect(contents(folder)).toEqual({ "repl-history.txt": "(run)\n(wm)\0\n" });
  expect(warn.mock.calls).toEqual([[expect.stringContaining("history is not kept")]]);
});
