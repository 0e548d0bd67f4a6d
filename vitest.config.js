import process from "node:process";
import { URL, fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const debugEntry = (name) => fileURLToPath(new URL(`build/debug/${name}.js`, import.meta.url));

const full = Boolean(process.env.ERRATA_FULL);

/** These start the command hundreds of times. */
const SLOW = ["tests/cli/{crc,ddrescue,framing,par2,par2-upkeep,reports,text}.test.ts"];

const SLOW_WITH_ASSERTIONS = [
  "tests/{fuzz,checksums,shards,par2,soft,soft/*}/*.test.ts",
  "tests/backend/agreement.test.ts",
  "tests/codes/{linear/engines,derived/{batches,words},general/alike}.test.ts",
  "tests/standards/disc/{circ,sectors}.test.ts",
];

const shared = {
  setupFiles: "tests/helpers/setup.ts",
  testTimeout: 60_000,
  hookTimeout: 60_000,
  // Files share their processes, and so their compiled code. A test that needs a fresh one starts it.
  isolate: false,
  // The tests run the built package as Node loads it, not a transformed copy.
  server: { deps: { external: [/\/build\/(node|debug)\//] } },
};

export default defineConfig({
  test: {
    globalSetup: "tests/helpers/announce-skips.ts",
    maxWorkers: "100%",
    projects: [
      {
        test: {
          ...shared,
          name: "release",
          include: ["tests/**/*.test.ts"],
          exclude: ["**/node_modules/**", ...(full ? [] : SLOW)],
        },
      },
      // The tests that drive the kernels hardest run once more, with the kernels' assertions on.
      {
        test: {
          ...shared,
          name: "debug",
          include: [
            "tests/fuzz/{batches,par2}.test.ts",
            "tests/backend/{debug,codec/*}.test.ts",
            ...(full ? SLOW_WITH_ASSERTIONS : []),
          ],
          env: { ERRATA_BUILD: "debug" },
          alias: [
            { find: /^errata$/, replacement: debugEntry("index") },
            { find: /^errata\/(\w+)$/, replacement: debugEntry("$1") },
          ],
        },
      },
    ],
  },
});
