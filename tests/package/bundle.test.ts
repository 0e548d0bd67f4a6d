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
    gzipped: gzipSync(outputFiles[0].contents).length,
  };
}

const THEORY = /analysis\/|channels\/|decoders\/|pure-rand/;

it("bundles ReedSolomon alone in 32 KiB, with none of the analysis", async () => {
  const { modules, gzipped } = await bundle('export { ReedSolomon } from "errata";');
  expect(modules.filter((name) => THEORY.test(name))).toEqual([]);
  expect(gzipped).toBeLessThanOrEqual(32 * 1024);
  expect((await bundle('export { simulate } from "errata";')).modules.some((name) => THEORY.test(name))).toBe(true);
});

it("loads nothing of the command or the pool with the library", async () => {
  const { metafile } = await build({
    stdin: { contents: 'export * from "errata"; export * from "errata/standards";', resolveDir: root },
    bundle: true,
    write: false,
    metafile: true,
  });
  const packages = Object.keys(metafile.inputs).flatMap((name) => /node_modules\/([^/]+)/.exec(name)?.[1] ?? []);
  expect(new Set(packages)).toEqual(new Set(["pure-rand"]));
});
