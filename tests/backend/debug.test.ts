import { ReedSolomon } from "errata";
import { expect, it } from "vitest";
import { runModule } from "../helpers/run.js";

it("runs each project of tests on its own build", async () => {
  const debug = await import("../../build/debug/index.js");
  expect(debug.ReedSolomon === ReedSolomon).toBe(process.env.ERRATA_BUILD === "debug");
});

it("reports a kernel's failed assertion by its file and line", async () => {
  const output = await runModule(`
    const instances = [];
    WebAssembly.Instance = class extends WebAssembly.Instance {
      constructor(...args) { instances.push(super(...args)); }
    };
    const { CRC, ReedSolomon } = await import("./build/debug/index.js");
    new ReedSolomon({ n: 7, k: 3 }), new CRC({ width: 8, poly: 7 });
    const [codec, bulk] = instances.map(({ exports }) => exports);
    for (const call of [() => codec.buildField(codec.scratchEnd(), 8, 0x11b, 2), () => bulk.updateCrc(99, 0)]) {
      try { call(); } catch ({ message }) { console.log(message); }
    }
  `);
  // x has order 51 in AES's field.
  expect(output).toMatch(/^abort: the element is primitive at assembly\/shared\/field.ts:\d+:\d+$/m);
  expect(output).toMatch(/^abort: the slot exists .* at assembly\/bulk\/crc.ts:\d+:\d+$/m);
});
