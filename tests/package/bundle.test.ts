import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { root } from "../helpers/environment.js";

async function bundle(contents) {
  const { metafile, outputFiles } = await build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  return {
    modules: Object.keys(inputs).filter((name) => inputs[name].bytesInOutput),
    text: outputFiles[0].text,
    gzipped: gzipSync(outputFiles[0].contents).length,
  };
}

const THEORY = /analysis\/|channels\/|decoders\/|pure-rand/;

it("bundles ReedSolomon alone in 48 KiB, with none of the analysis", async () => {
  const { modules, gzipped } = await bundle('export { ReedSolomon } from "errata";');
  expect(modules.filter((name) => THEORY.test(name))).toEqual([]);
  expect(gzipped).toBeLessThanOrEqual(48 * 1024);
  expect((await bundle('export { simulate } from "errata";')).modules.some((name) => THEORY.test(name))).toBe(true);
});

it.each([
  ["Shards", true],
  ["CRC", false],
  ["encodeBytes", false],
])("bundles the FFT with %s: %s", async (name, isCarried) => {
  const { modules } = await bundle(`export { ${name} } from "errata";`);
  expect(modules.some((module) => /fft|additive/.test(module))).toBe(isCarried);
});

it.each([
  ["SoftDecoder", true],
  ["ReedSolomon", false],
  ["simulate", false],
])("bundles the soft methods with %s: %s", async (name, isCarried) => {
  const { modules } = await bundle(`export { ${name} } from "errata";`);
  expect(modules.some((module) => /backend\/osd|soft\/methods/.test(module))).toBe(isCarried);
  if (name === "ReedSolomon")
    expect(modules.filter((module) => /soft|gaussian|derived\/product/.test(module))).toEqual([]);
});

it.each([
  ["ViterbiDecoder", true],
  ["ReedSolomon", false],
  ["SoftDecoder", false],
  ["simulate", false],
])("bundles convolutional codes with %s: %s", async (name, isCarried) => {
  const { modules } = await bundle(`export { ${name} } from "errata";`);
  expect(modules.some((module) => /viterbi|convolutional/.test(module))).toBe(isCarried);
});

it.each([
  ["RaptorQDecoder", true],
  ["ReedSolomon", false],
  ["Shards", false],
])("bundles RaptorQ with %s: %s", async (name, isCarried) => {
  const { modules } = await bundle(`export { ${name} } from "errata";`);
  expect(modules.some((module) => /fountain|schedule/.test(module))).toBe(isCarried);
});

it("bundles only its own standard's tables with an LDPC preset, and none with other codes", async () => {
  const tablesOf = async (name) =>
    (await bundle(`export { ${name} } from "errata/standards";`)).modules.flatMap(
      (module) => /ldpc\/(.*)\.js/.exec(module)?.[1] ?? [],
    );
  expect((await tablesOf("wifiLDPC")).filter((name) => /dvb|nr|ccsds|ft8|wifi|generated/.test(name))).toEqual(["wifi"]);
  expect([await tablesOf("dvbS2"), await tablesOf("CCSDSReceiver")]).toEqual([[], []]);
});

it("decodes the dual of a shortened code on the kernels in a bundle of ReedSolomon alone", async () => {
  const { text } = await bundle(`
    import { ReedSolomon } from "errata";
    const code = new ReedSolomon({ n: 40, k: 16 }).dual().shorten(3);
    const word = code.encode(new Uint8Array(21).fill(7)).map((symbol, i) => (i < 8 ? symbol ^ 9 : symbol));
    export default [code.backend, code.decode(word).positions];
  `);
  const { default: result } = await import(`data:text/javascript;base64,${Buffer.from(text).toString("base64")}`);
  expect(result).toEqual(["wasm", [0, 1, 2, 3, 4, 5, 6, 7]]);
});

it("loads nothing of the command or the pool with the library", async () => {
  const { metafile } = await build({
    stdin: { contents: 'export * from "errata"; export * from "errata/standards";', resolveDir: root },
    bundle: true,
    write: false,
    metafile: true,
  });
  const packages = Object.keys(metafile.inputs).flatMap((name) => /node_modules\/([^/]+)/.exec(name)?.[1] ?? []);
  expect(Object.keys(metafile.inputs).filter((name) => /par2|slices/.test(name))).toEqual([]);
  expect(new Set(packages)).toEqual(new Set(["pure-rand"]));
});
