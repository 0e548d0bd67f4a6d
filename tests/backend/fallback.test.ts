import { expect, it } from "vitest";
import { runModule } from "../helpers/run.js";

const PROGRAM = `
  const { ReedSolomon } = await import("errata");
  const code = new ReedSolomon({ n: 14, k: 10, firstRoot: 0 });
  const { positions } = code.decode([9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0xf0, 0x9f, 0x84, 0xea]);
  let refusal;
  try { new ReedSolomon({ n: 14, k: 10, backend: "wasm" }); } catch (error) { refusal = error.message; }
  console.log(JSON.stringify({ backend: code.backend, positions, refusal }));
`;

it.each([
  ["there is no WebAssembly", "delete globalThis.WebAssembly;", "WebAssembly is not defined"],
  [
    "compiling fails",
    "WebAssembly.Module = function () { throw new WebAssembly.CompileError('no SIMD'); };",
    "no SIMD",
  ],
])("falls back to JS where %s", async (_, prelude, reason) => {
  const { backend, positions, refusal } = JSON.parse(await runModule(prelude + PROGRAM));
  expect([backend, positions]).toEqual(["js", [0]]);
  expect(refusal).toContain('backend "wasm" cannot run here');
  expect(refusal).toContain(reason);
});

it("uses Wasm by default", async () => {
  expect(JSON.parse(await runModule(PROGRAM))).toEqual({ backend: "wasm", positions: [0] });
});

it("uses Wasm where there is no TextDecoder, as in an audio worklet", async () => {
  const output = await runModule(`delete globalThis.TextDecoder;${PROGRAM}`);
  expect(JSON.parse(output)).toEqual({ backend: "wasm", positions: [0] });
});
