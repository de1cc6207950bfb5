import { posix } from "node:path";
import { expect, test } from "vitest";
import { SOURCES } from "./support/sources.js";

// The kernel's records point at each other, and AssemblyScript can name a field's type only by
// importing it. ranking.ts is the order that a ranked set keeps its tokens in.
const KERNEL_RECORDS = [
  ...["alpha-memory", "backlog", "element", "expression", "node", "ordered-index"],
  ...["ranked-set", "ranking", "right-memory", "token"],
].map((name) => `src/rete/assembly/${name}.ts`);

/** Imports of types alone count, and so do those made at run time. */
function importsOf({ path, text }) {
  return [...text.matchAll(/(?:from |import\(|import )"(\.[^"]+)"/g)].map(
    ([, target]) => `${posix.join(posix.dirname(path), target).replace(/\.js$/, "")}.ts`,
  );
}

/** The files that lead back to themselves. */
function filesInCycles(sources) {
  const imports = new Map(sources.map((source) => [source.path, importsOf(source)]));
  return [...imports.keys()].sort().filter((path) => {
    const reached = new Set(imports.get(path));
    for (const file of reached) for (const next of imports.get(file) ?? []) reached.add(next);
    return reached.has(path);
  });
}

test("a cycle is found, whatever kinds of import it is made of", () => {
  const sources = [
    { path: "a/one.ts", text: 'import type { Two } from "./two.js";' },
    { path: "a/two.ts", text: 'await import("../b/three.js");' },
    { path: "b/three.ts", text: 'export { one } from "../a/one";' },
    { path: "b/four.ts", text: 'import "./three.js";' },
  ];
  expect(filesInCycles(sources)).toEqual(["a/one.ts", "a/two.ts", "b/three.ts"]);
});

test("no file's imports lead back to it, but for the kernel's records", () => {
  expect(filesInCycles(SOURCES)).toEqual(KERNEL_RECORDS);
});
