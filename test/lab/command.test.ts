import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, test } from "vitest";
import { linkOf, storedWork, workFrom, workOfLink } from "../../src/lab/stored.js";
import { packagePath } from "../../src/support/package.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { labFor } from "./support.js";

const FILES = {
  "rules/main.ops": "(load |lib/more.ops|) (make a)",
  "rules/lib/more.ops": "(p r (a) --> (halt))",
  "rules/secret.txt": "no",
};

function statusOf(url, options) {
  return new Promise((resolve, reject) => {
    request(url, options, (response) => resolve(response.resume().statusCode))
      .on("error", reject)
      .end();
  });
}

test("the server gives out the page and the named program, to this computer alone", async () => {
  const cwd = scratchFolder(FILES);
  const url = await labFor([join(cwd, "rules/main.ops")], cwd);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const { files } = await (await fetch(`${url}program.json`)).json();
  expect(files.map(({ name, kind }) => `${name} ${kind}`)).toEqual([
    "main.ops rules",
    "lib/more.ops included",
  ]);
  expect(await statusOf(url, {})).toBe(200);
  for (const path of [
    "/rules/secret.txt",
    "/secret.txt",
    "/../../package.json",
    "/%2e%2e/src/index.js",
    "/examples/",
    "/__proto__",
  ]) {
    expect(await statusOf(url, { path }), path).toBe(404);
  }
  expect(await statusOf(url, { headers: { host: "lab.example" } })).toBe(403);
  expect(await statusOf(url, { method: "PUT" })).toBe(405);
  const second = twinlab(["lab", "--port", new URL(url).port]);
  expect([second.status, second.stderr]).toEqual([
    1,
    expect.stringMatching(/another program has it/),
  ]);
});

test("--out replaces its own last copy, and none of the user's files", () => {
  const cwd = scratchFolder({
    ...FILES,
    "f.mjs": "export const f = () => 1;",
    "site/notes.txt": "mine",
  });
  const write = (...args) => twinlab(["lab", ...args, "--out", "site"], { cwd });
  const read = (name) => readFileSync(join(cwd, "site", name), "utf8");
  expect(write(join(cwd, "rules/main.ops"), "--functions", "f.mjs").status).toBe(0);
  expect(read("program.json")).not.toMatch(cwd);
  expect(read("licences.txt")).toMatch("@codemirror/view");
  expect(read("program-functions.js")).toMatch("f = ");
  expect(write().status).toBe(0);
  expect([read("program.json"), read("notes.txt")]).toEqual(["null", "mine"]);
  expect(existsSync(join(cwd, "site/program-functions.js"))).toBe(false);
  writeFileSync(join(cwd, "site/index.html"), "mine");
  expect(write("manners:8")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching("index.html"),
  });
  expect([read("program.json"), read("index.html")]).toEqual(["null", "mine"]);
});

test("a program that is not there is an error, and nothing is written", () => {
  const cwd = scratchFolder();
  expect(twinlab(["lab", "lost.ops", "--out", "site"], { cwd }).stderr).toMatch("lost.ops");
  expect(readdirSync(cwd)).toEqual([]);
});

const sample = (name) => readFileSync(packagePath("test/lab/fixtures", name), "utf8").trim();

test("stored work and links of version 1 open whole", async () => {
  const stored = JSON.parse(sample("work-1.json"));
  expect(storedWork(workFrom(stored))).toEqual(stored);
  expect(await workOfLink(sample("link-1.txt"))).toEqual(workFrom(stored));
  expect(() => workFrom({ ...stored, version: 2 })).toThrow("newer twinlab");
  expect(() => workFrom({ ...stored, files: [{ name: 1 }] })).toThrow("damaged");
});

test("a program that is too large has no link", async () => {
  const withText = (text) => ({
    title: "t",
    files: [{ name: "t", text, kind: "rules" }],
    options: {},
  });
  const numbers = (count) => Array.from({ length: count }, (_, at) => Math.sin(at)).join();
  expect(await workOfLink(await linkOf(withText(numbers(500))))).toEqual(withText(numbers(500)));
  expect(await linkOf(withText(numbers(5000)))).toBeUndefined();
  expect(await linkOf(withText(" ".repeat(3_000_000)))).toBeUndefined();
});
