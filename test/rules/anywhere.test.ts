import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { build as viteBuild } from "vite";
import { expect, test } from "vitest";
import { packagePath } from "../../src/support/package.js";
import { BROWSER } from "../support/browser.js";
import { scratchFolder } from "../support/cli.js";

const APPLICATION = readFileSync(packagePath("test/rules/fixtures/application.js"), "utf8");
const PRINTED = '[2001,[{"city":"Oslo","amount":2.5}],"fired"]';

function project(files) {
  const folder = scratchFolder(files);
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(packagePath("."), join(folder, "node_modules/twinlab"), "junction");
  return folder;
}

async function node(cwd, ...args) {
  return (await promisify(execFile)(process.execPath, args, { cwd })).stdout.trim();
}

async function byEsbuild(text, options) {
  const entryPoints = [join(project({ "main.js": text }), "main.js")];
  const { outputFiles, warnings } = await build({
    entryPoints,
    bundle: true,
    write: false,
    logLevel: "silent",
    ...options,
  });
  return { code: outputFiles[0].text, warnings };
}

async function byVite() {
  const root = project({
    "main.js": APPLICATION,
    "index.html": '<script type="module" src="/main.js"></script>',
  });
  const result = await viteBuild({
    root,
    configFile: false,
    logLevel: "silent",
    build: { write: false },
  });
  const scripts = result.output.filter(({ type }) => type === "chunk");
  expect(scripts.length).toBe(1);
  return scripts[0].code;
}

/** In a folder where twinlab is not installed. */
const runAlone = (name, code, ...flags) => node(scratchFolder({ [name]: code }), ...flags, name);

test("it works through import and require", async () => {
  const required = APPLICATION.replace(/import (.*) from (.*);/, "const $1 = require($2);");
  const folder = project({ "main.mjs": APPLICATION, "main.cjs": required });
  expect([await node(folder, "main.mjs"), await node(folder, "main.cjs")]).toEqual([
    PRINTED,
    PRINTED,
  ]);
});

test.each([
  ["node", "esm", "main.mjs"],
  ["node", "cjs", "main.cjs"],
  ["neutral", "esm", "main.mjs"],
])("esbuild bundles it for %s as %s", async (platform, format, name) => {
  const { code, warnings } = await byEsbuild(APPLICATION, { platform, format });
  expect([warnings, /["']node:/.test(code)]).toEqual([[], false]);
  expect(await runAlone(name, code)).toBe(PRINTED);
});

test.each(["esm", "cjs"])("createRuleEngine can be bundled for Node as %s", async (format) => {
  const text = `import { createRuleEngine } from "twinlab"; console.log(createRuleEngine().load("(write hello)").output);`;
  const { code } = await byEsbuild(text, { platform: "node", format });
  expect(await runAlone(format === "esm" ? "main.mjs" : "main.cjs", code)).toBe("HELLO");
});

test("a browser's bundle is under 150 KB gzipped, and needs no WebAssembly and no eval", async () => {
  const { code } = await byEsbuild(APPLICATION, {
    platform: "browser",
    format: "esm",
    minify: true,
  });
  expect(gzipSync(code).length).toBeLessThan(150_000);
  const bare = `delete globalThis.WebAssembly;${code}`;
  expect(await runAlone("main.mjs", bare, "--disallow-code-generation-from-strings")).toBe(PRINTED);
});

test.skipIf(!BROWSER)(
  "the bundles of esbuild and Vite run in a browser, under a strict policy too",
  async () => {
    const { code } = await byEsbuild(APPLICATION, { platform: "browser", format: "esm" });
    const browser = await chromium.launch({ executablePath: BROWSER });
    try {
      for (const [script, policy] of [
        [code, "script-src 'self' 'unsafe-eval'"],
        [code, "script-src 'self'"],
        [await byVite(), "script-src 'self' 'wasm-unsafe-eval'"],
      ]) {
        const page = await browser.newPage({ offline: true });
        await page.route("**/*", (route) =>
          route.request().url().endsWith(".js")
            ? route.fulfill({ contentType: "text/javascript; charset=utf-8", body: script })
            : route.fulfill({
                contentType: "text/html",
                headers: { "content-security-policy": policy },
                body: '<script type="module" src="main.js"></script>',
              }),
        );
        const printed = new Promise((resolve, reject) => {
          page.on("console", (message) => message.type() === "log" && resolve(message.text()));
          page.on("pageerror", reject);
        });
        await page.goto("http://localhost/");
        expect(await printed).toBe(PRINTED);
      }
    } finally {
      await browser.close();
    }
  },
);

const ON_THREADS = `
  import { compileRules } from "twinlab/rules";
  let hasStarted = false;
  process.on("worker", () => { hasStarted = true; });
  const rules = await compileRules(\`(literalize offer name a b c d)
    (p best (offer ^name <n> ^a <a> ^b <b> ^c <c> ^d <d>)
      - (offer ^a < <a> ^b < <b> ^c < <c> ^d < <d> ^name < <n>) --> (call note <n>))\`);
  async function outcome(threads) {
    const noted = [];
    const session = rules.session({ functions: { note: async (name) => noted.push(name) } });
    let seed = 1;
    const random = () => (seed = (seed * 48271) % 2147483647) % 10000;
    for (let count = 0; count < 7000; count++) {
      const [a, b, c] = [random(), random(), random()];
      session.make("offer", { name: "offer " + random(), a, b, c, d: 30000 - a - b - c + random() / 9 });
    }
    session.run({ maxCycles: 0 });
    await session.runAsync({ threads, maxCycles: 6000 });
    await session.runAsync();
    return JSON.stringify([noted, session.save()]);
  }
  const alone = await outcome(1);
  console.log(JSON.parse(alone)[0].length > 6000, hasStarted, (await outcome(2)) === alone, hasStarted);`;

test("a run on threads fires as one thread does, and leaves nothing running", async () => {
  const folder = project({ "main.mjs": ON_THREADS });
  expect(await node(folder, "main.mjs")).toBe("true false true true");
});

test("a bundle that cannot reach the package says what threads need", async () => {
  const { code } = await byEsbuild(APPLICATION.replace("runAsync()", "runAsync({ threads: 2 })"), {
    format: "esm",
  });
  await expect(runAlone("main.mjs", code)).rejects.toThrow("Threads need Node");
});
