import { join } from "node:path";
import { expect, it } from "vitest";
import { full, root, toolsFolder } from "../helpers/environment.js";
import { run } from "../helpers/run.js";

const compilers = [
  ["our TypeScript", join(root, "node_modules")],
  ...(full ? [["the oldest TypeScript", toolsFolder]] : []),
];

it.each(compilers)("has types that follow the arguments, under %s", async (_, modules) => {
  expect(
    await run(process.execPath, [join(modules, "typescript/bin/tsc"), "-p", "tests/package/types"], { cwd: root }),
  ).toBe("");
});
