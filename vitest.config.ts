import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

// The slowest of those that start other programs or time this computer. `npm run test:system` runs them.
const system = [
  "test/address-space.test.ts",
  "test/lab/page.test.ts",
  "test/machines/mpi.test.ts",
  "test/report/page.test.ts",
  "test/rules/anywhere.test.ts",
  "test/study/calibration.test.ts",
  "test/study/module.test.ts",
  "test/study/mpi.test.ts",
];

const files = readdirSync("test", { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".test.ts"))
  .map((name) => `test/${name.replaceAll("\\", "/")}`)
  .filter((file) => !system.includes(file));

// These mock a module, set the environment or register an entry, which other tests must not see.
const apart = files.filter(
  (file) =>
    file.startsWith("test/entries/") || /vi\.(mock|stubEnv)/.test(readFileSync(file, "utf8")),
);
// The rest share their modules, which saves loading and warming them up for each file.
const together = files.filter((file) => !apart.includes(file));

const timeouts = { testTimeout: 240_000, hookTimeout: 240_000 };

export default defineConfig({
  test: {
    globalSetup: "test/support/own-cache.ts",
    // Vitest would keep a core for itself, which on two cores halves the pace.
    maxWorkers: "100%",
    projects: [
      { test: { name: "apart", include: apart, ...timeouts } },
      { test: { name: "together", include: together, isolate: false, ...timeouts } },
      { test: { name: "system", include: system, ...timeouts } },
    ],
  },
});
