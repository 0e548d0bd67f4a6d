// What a code can do depends on its options alone: not on what else was imported, nor on the bundler.

import { build } from "esbuild";
import { expect, it } from "vitest";
import { root, thinned } from "../helpers/environment.js";
import { runModule } from "../helpers/run.js";

const ROWS = "[[1, 0, 1, 1, 0], [0, 1, 0, 1, 1]]";

/** `o` is the option that chooses the back end. */
const FAMILIES = [
  "new e.ReedSolomon({ n: 40, k: 16, ...o }).dual().shorten(3)",
  "new e.ReedSolomon({ n: 40, k: 30, field: e.GF(929), ...o }).dual()",
  "new e.BCH({ n: 15, k: 7, ...o }).dual()",
  "new e.PackedBCH({ m: 6, t: 2, dataBytes: 4, ...o }).bitCode",
  "new e.CRC({ width: 8, poly: 7, ...o }).linearCode(24)",
  "e.golayCode({ extended: true, ...o })",
  "e.packBits(e.hammingCode(7, o).shorten(19))",
  "e.simplexCode(4, o)",
  "e.cyclicCodes(15, o).find(({ k }) => k === 5)",
  `e.LinearCode.fromGenerator(new e.Matrix(e.GF(2), ${ROWS}), o)`,
  `e.LinearCode.fromParityCheck(e.simplexCode(3, o).generatorMatrix(), o)`,
  `e.codeFromJSON({ type: "Linear", n: 5, alphabet: e.GF(2).toJSON(), generator: ${ROWS} }, o)`,
  "e.intersection(e.hammingCode(3, o), e.singleParityCheckCode(7, o))",
  "e.intersection(new e.BCH({ n: 15, k: 11, ...o }), new e.BCH({ n: 15, k: 10, firstRoot: 0, ...o }))",
  "e.subfieldSubcode(e.evaluationCode({ field: e.GF(16), k: 11, ...o }))",
  "e.binaryImage(new e.ReedSolomon({ n: 7, k: 3, field: e.GF(8), ...o }))",
  'e.extend(e.withEncoding(new e.ReedSolomon({ n: 255, k: 239, ...o }), { encoding: "parityFirst" }))',
  "e.puncture(e.extend(new e.ReedSolomon({ n: 255, k: 223, ...o })), [0]).shorten(9)",
  "e.productCode(e.hammingCode(3, o), e.simplexCode(3, o)).dual()",
  "e.designBCH({ n: 31, t: 2, ...o })",
  "s.pdf417({ n: 40, k: 24, ...o })",
  "s.qrFormat(o)",
  "s.pocsag(o)",
  "s.ccsds(o).shorten(100)",
  "s.modeS(o)",
  "s.linuxNandHamming(o)",
];

const IMPORTS = 'import * as e from "errata"; import * as s from "errata/standards";';

/** Makes a code, and repairs a batch with an error in each word. */
const PROBE = `(code) => {
  const messages = new Uint8Array(300 * code.k).map((_, i) => (i % code.k < 3 ? (i * i) % 5 & 1 : 0));
  const words = code.encodeMany(messages).map((symbol, i) => (i % code.n ? symbol : symbol ? 0 : 1));
  const decoded = code.decodeMany(words);
  const isRight = decoded.messages.every((symbol, i) => symbol === messages[i]);
  return [code.backend, isRight, decoded.failures, words.reduce((sum, symbol) => (sum * 31 + symbol) % 1e9)];
}`;

const evaluate = async (source) =>
  (await import(`data:text/javascript;base64,${Buffer.from(source).toString("base64")}`)).default;

it.each(thinned(FAMILIES, 3))("gives the same in a bundle of its own as in Node: %s", async (call) => {
  const [e, s] = [await import("errata"), await import("errata/standards")];
  const expression = `(${PROBE})(${call})`;
  const contents = `${IMPORTS} const o = {}; export default ${expression};`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    format: "esm",
    write: false,
  });
  const inNode = new Function("e", "s", "o", `return ${expression}`)(e, s, {});
  expect(inNode.slice(0, 3)).toEqual(["wasm", true, 0]);
  expect(await evaluate(outputFiles[0].text)).toEqual(inNode);
});

it('compiles no Wasm on any path from backend: "js"', async () => {
  const output = await runModule(`
    ${IMPORTS}
    import { createRecoverySet } from "errata/par2";
    const o = { backend: "js" };
    let compiled = 0;
    WebAssembly.Module = new Proxy(WebAssembly.Module, { construct: (target, args) => (compiled++, new target(...args)) });
    const report = (name, run) => {
      const before = compiled;
      if (run() === "wasm" || compiled > before) console.log(name);
    };
    for (const make of [${FAMILIES.map((call) => `() => ${call}`).join(", ")}]) {
      report(String(make), () => {
        const code = make();
        (${PROBE})(code);
        (${PROBE})(e.codeFromJSON(code.toJSON(), o));
        e.simulate({ code, channel: e.qarySymmetric(e.linearCodeOf(code).alphabet.order, 0.001), words: 5 });
        for (const method of code.n < 100 && e.linearCodeOf(code).alphabet.characteristic === 2 ? ["osd", "gmd"] : []) {
          const decoder = new e.SoftDecoder(code, { method, ...(method === "osd" && { order: 1 }) });
          decoder.decodeMany(new Float32Array(decoder.wordBits).fill(1).fill(-1, 0, 1));
        }
        return code.backend;
      });
    }
    const bytes = new Uint8Array(50000);
    report("long data", () => e.decodeBytes(s.dvb(o), e.encodeBytes(s.dvb(o), bytes, { checked: true }), { checked: true }));
    report("shards", () => ((shards) => shards.encode(shards.split(bytes)))(new e.Shards({ data: 200, parity: 200, ...o })));
    report("discs", () => s.decodeCIRC(s.encodeCIRC(new Int16Array(1200), o), o));
    report("sectors", () => s.repairSectors(s.encodeSectors(bytes.subarray(0, 2048), o).fill(1, 99, 120), o));
    await createRecoverySet([new File([bytes], "a")], o);
    console.log("compiled", compiled, "then", new e.ReedSolomon({ n: 7, k: 3 }).backend, compiled);
  `);
  expect(output).toBe("compiled 0 then wasm 1\n");
});
