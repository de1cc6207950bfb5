import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { prepare } from "../../src/study/rules/subject.js";
import { packagePath } from "../../src/support/package.js";
import { scratchFolder } from "../support/cli.js";

const TOY = new URL("./fixtures/amdahl.mjs", import.meta.url).href;

/** Always crashes at its last measurement, so that its finished points are kept. */
const SWEEP = `
import { planSweep } from "./dist/src/study/plan.js";
import { resolveSites } from "./dist/src/study/sites.js";
import { openSubject, runSweep } from "./dist/src/study/sweep.js";
const options = { log: "log", failWhile: "log", fingerprint: "1" };
const opened = await openSubject(${JSON.stringify(TOY)}, { names: ["toy"], seed: 1, options });
const sweep = { machines: ["host"], pes: [1], schemes: ["split", "copied"], sets: [{}] };
await runSweep(opened, planSweep(opened.subject, sweep, resolveSites(sweep)), { repeat: 1 });`;

test("a sweep is not resumed once twinlab's own code has changed", () => {
  const cwd = scratchFolder({ "package.json": '{ "type": "module" }', "sweep.js": SWEEP });
  cpSync(packagePath("dist"), join(cwd, "dist"), { recursive: true });
  symlinkSync(packagePath("node_modules"), join(cwd, "node_modules"));
  const env = { ...process.env, TWINLAB_CACHE: "cache", TWINLAB_HOST_FILE: "none" };
  const startsAfresh = () => {
    writeFileSync(join(cwd, "log"), "");
    const { stderr } = spawnSync(process.execPath, ["sweep.js"], { cwd, env, encoding: "utf8" });
    expect(stderr).toContain("crash");
    return readFileSync(join(cwd, "log"), "utf8").includes("measure split");
  };
  expect([startsAfresh(), startsAfresh()]).toEqual([true, false]);
  appendFileSync(join(cwd, "dist/src/machines/timeline.js"), "// changed\n");
  expect(startsAfresh()).toBe(true);
  // An empty custom section.
  appendFileSync(join(cwd, "dist/src/rete/network/wasm.generated.js"), "\n");
  expect(startsAfresh()).toBe(true);
});

test("nor once a rule base or its functions have, even if the answer has not", async () => {
  const folder = scratchFolder({ "f.mjs": "export const f = () => 1;", "more.ops": "" });
  const functions = join(folder, "f.mjs");
  const fingerprint = async (text) => {
    writeFileSync(join(folder, "a.ops"), text);
    const request = { names: [join(folder, "a.ops")], seed: 1, options: { functions } };
    return (await prepare(request, () => {})).fingerprint;
  };
  const first = await fingerprint("(make a)");
  expect(await fingerprint("(make a)")).toBe(first);
  expect(await fingerprint("(p never (b) --> (halt)) (make a)")).not.toBe(first);
  appendFileSync(functions, "// changed\n");
  expect(await fingerprint("(make a)")).not.toBe(first);
  const loading = await fingerprint("(load more.ops)");
  appendFileSync(join(folder, "more.ops"), "(p never (b) --> (halt))");
  expect(await fingerprint("(load more.ops)")).not.toBe(loading);
});
