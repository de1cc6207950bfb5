import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../src/support/package.js";

const WORKLOADS = ["ops5", "rete", "neural", "concept", "logic", "workloads"];
const MAY_IMPORT = {
  support: [],
  workloads: [],
  machines: [],
  rete: ["machines"],
  ops5: ["rete", "machines"],
  rules: ["ops5", "rete"],
  neural: ["machines"],
  concept: ["machines"],
  logic: ["machines"],
  study: [...WORKLOADS, "machines"],
  report: ["study", ...WORKLOADS, "machines"],
  lab: ["report", "study", "ops5", "rete", "workloads", "machines"],
  cli: ["lab", "report", "study", ...WORKLOADS, "machines"],
  "studies.ts": ["report", "study", "workloads", "machines"],
  "index.ts": ["study", ...WORKLOADS, "machines"],
};

const layerOf = (path) => path.replace(/^src\//, "").split("/")[0];
const sources = ["src", "workloads"].flatMap((top) =>
  readdirSync(packagePath(top), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `${top}/${name.replaceAll("\\", "/")}`)
    .map((path) => ({ path, text: readFileSync(packagePath(path), "utf8") })),
);

test("imports run one way", () => {
  const wrong = sources.flatMap(({ path, text }) => {
    const allowed = [layerOf(path), "support", ...MAY_IMPORT[layerOf(path)]];
    return [...text.matchAll(/(?:from |import\(|import )"(\.[^"]+)"/g)]
      .map((match) => posix.join(posix.dirname(path), match[1]))
      .filter((target) => !allowed.includes(layerOf(target)))
      .map((target) => `${path} imports ${target}`);
  });
  expect(wrong).toEqual([]);
});

test("only cli and the program of an MPI rank touch the terminal or the exit code", () => {
  const terminal = /\bconsole\.\w+\(|\bprocess\.(stdout|stderr|stdin|exit|exitCode)\b/;
  const isProgram = (path) => layerOf(path) === "cli" || path === "src/machines/mpi/main.ts";
  const wrong = sources.filter(({ path, text }) => !isProgram(path) && terminal.test(text));
  expect(wrong.map(({ path }) => path)).toEqual([]);
});

test.each(["speedup", "predict", "reproduce", "report", "bench", "machines"])(
  "%s starts without the chart library, which is slow to load",
  (command) => {
    const reached = new Set([`src/cli/${command}.ts`]);
    for (const path of reached) {
      const text = sources.find((source) => source.path === path)?.text ?? "";
      for (const [, target] of text.matchAll(/^import (?!type )[^;]*?"([^"]+)";/gm)) {
        const file = posix.join(posix.dirname(path), target).replace(/\.js$/, ".ts");
        reached.add(target.startsWith(".") ? file : target);
      }
    }
    expect(reached.size).toBeGreaterThan(10);
    expect([...reached]).not.toContain("@observablehq/plot");
  },
);
