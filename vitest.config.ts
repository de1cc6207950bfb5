import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    globalSetup: "test/support/own-cache.ts",
    include: ["test/**/*.test.ts"],
    // Vitest would keep a core for itself, which on two cores halves the pace.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
