import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    globalSetup: "tests/helpers/announce-skips.ts",
    setupFiles: "tests/helpers/setup.ts",
    testTimeout: 60_000,
    hookTimeout: 60_000,
    maxWorkers: "100%",
    // Files share their processes, and so their compiled code. A test that needs a fresh one starts it.
    isolate: false,
    // The tests run the built package as Node loads it, not a transformed copy.
    server: { deps: { external: [/\/build\/node\//] } },
  },
});
