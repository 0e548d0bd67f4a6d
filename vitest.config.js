import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    globalSetup: "tests/helpers/announce-skips.ts",
    setupFiles: "tests/helpers/setup.ts",
    testTimeout: 60_000,
    hookTimeout: 60_000,
    maxWorkers: "100%",
    // The tests run the built package as Node loads it, not a transformed copy.
    server: { deps: { external: [/\/build\/node\//] } },
  },
});
