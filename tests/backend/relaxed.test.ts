import { expect, it } from "vitest";
import { full } from "../helpers/environment.js";
import { runModule } from "../helpers/run.js";

const PROGRAM = `
  const { Module } = WebAssembly;
  const compiled = [];
  WebAssembly.Module = function (bytes) {
    const module = new Module(bytes);
    // 0xfd 0x80 0x02 is i8x16.relaxed_swizzle.
    compiled.push(Buffer.from(bytes).includes(Buffer.from([0xfd, 0x80, 0x02])) ? "relaxed" : "plain");
    return module;
  };
  const { Shards } = await import("errata");
  const bytes = Uint8Array.from({ length: 70001 }, (_, i) => Math.imul(i, 0x9e3779b1) >>> 24);
  const agree = [1, 2, 3, 4, 7, 128, 300].every((parity) => {
    const [wasm, js] = ["wasm", "js"].map((backend) => new Shards({ data: parity < 100 ? 5 : 128, parity, backend }));
    return Buffer.concat(wasm.encode(js.split(bytes))).equals(Buffer.concat(js.encode(js.split(bytes))));
  });
  const { createRecoverySet } = await import("errata/par2");
  const file = new File(new Array(5).fill(bytes), "a");
  const [wasm, js] = await Promise.all(["wasm", "js"].map(async (backend) => {
    const { volumes } = await createRecoverySet([file], { slices: 300, recovery: 200, backend });
    return Buffer.from(await new Blob(volumes).arrayBuffer());
  }));
  console.log(JSON.stringify({ compiled, agree: agree && wasm.equals(js) }));
`;

// Node has relaxed SIMD from version 22, and before that behind a flag.
const isStandard = parseInt(process.versions.node) >= 22;
const cases = isStandard
  ? [["relaxed", []]]
  : [
      ["plain", []],
      ["relaxed", ["--experimental-wasm-relaxed-simd"]],
    ];

it.runIf(full).each(cases)(
  "multiplies shards and slices on the %s build where that is the engine's best",
  async (build, flags) => {
    const output = await runModule(PROGRAM, flags);
    // The third module is MD5's, which has no swizzle and so only a plain build.
    expect(JSON.parse(output)).toEqual({ compiled: [build, build, "plain", build], agree: true });
  },
);
