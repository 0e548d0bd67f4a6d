import { describe, expect, it } from "vitest";
import { root } from "../helpers/environment.js";
import { run } from "../helpers/run.js";

const start = (...args) =>
  run(process.execPath, ["--import", "tsx", "scripts/repair-file.ts", ...args], {
    env: { ...process.env, INIT_CWD: `${root}/tests` },
  });

describe("npm start's job", () => {
  it("repairs a file named from the caller's folder", async () => {
    expect(await start("../LICENSE")).toMatch(/back end wasm .*\nback end js .*\n80 errors corrected.*identical/);
  });

  it("receives a noisy pass", async () => {
    expect(await run(process.execPath, ["--import", "tsx", "scripts/receive-pass.ts"])).toMatch(
      /1\d\.\d% of them wrong\n200 of 200 frames .* identical/,
    );
  });

  it("names a file that it cannot read", async () => {
    await expect(start("absent")).rejects.toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^cannot read .*absent.*\n$/),
    });
  });
});
