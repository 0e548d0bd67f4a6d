// Compiles the kernels and the facade into build/, and embeds the one in the other.

import { execFile } from "node:child_process";
import { chmod, readFile, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { build } from "esbuild";
import { NODE, WORKERD, bundle } from "./bundle.js";

const { resolve } = createRequire(import.meta.url);

const MODULES = [
  { target: "codecs", entry: "assembly/codec/index.ts", wasm: "errata.wasm", embedded: "binary.js" },
  { target: "bulk", entry: "assembly/bulk/index.ts", wasm: "errata-bulk.wasm", embedded: "bulk-binary.js" },
  {
    target: "relaxed",
    entry: "assembly/bulk/index.ts",
    wasm: "relaxed/errata-bulk.wasm",
    embedded: "relaxed-binary.js",
  },
];

/** One process for all the modules, as the compiler takes longer to load than to compile one. */
const ASC = `
  import asc from "assemblyscript/asc";
  for (const { entry, target } of ${JSON.stringify(MODULES)}) {
    if ((await asc.main([entry, "--target", target], { stderr: process.stderr })).error) process.exitCode = 1;
  }
`;

async function compile(compiler: string, ...args: string[]): Promise<void> {
  try {
    await promisify(execFile)(process.execPath, args);
  } catch (error) {
    const { stdout, stderr } = error as { stdout?: string; stderr?: string };
    console.error(`${compiler} failed:\n${stdout ?? ""}${stderr ?? String(error)}`);
    process.exitCode = 1;
  }
}

/**
 * Printable ASCII, which survives any minifier and a page of any charset. The 92 bytes from 0xfd round to 0x58, the
 * commonest, take a character each, and the rest have a prefix. Base64 would hide the repeats from gzip.
 */
async function embed(wasm: string, embedded: string): Promise<void> {
  const characters = Array.from(await readFile(`build/${wasm}`), (byte) => {
    const value = (byte + 3) & 255;
    return ["", "|", "}"][Math.floor(value / 92)] + String.fromCharCode(32 + (value % 92));
  });
  // An HTML parser would end an inline script at "</script".
  const literal = JSON.stringify(characters.join("")).replaceAll("</", "<\\/");
  await writeFile(`build/lib/backend/wasm/${embedded}`, `export const binary = ${literal};\n`);
}

for (const folder of ["build/lib", NODE.folder, WORKERD.folder]) await rm(folder, { recursive: true, force: true });
await Promise.all([
  compile("tsc", resolve("typescript/bin/tsc")),
  compile("asc", "--input-type=module", "--eval", ASC),
]);
if (!process.exitCode) {
  await Promise.all(MODULES.map(({ wasm, embedded }) => embed(wasm, embedded)));
  for (const runtime of [NODE, WORKERD]) await bundle(runtime, MODULES);
  // As a hundred ES modules, the command would take longer to load than Node takes to start.
  await build({
    entryPoints: ["build/lib/cli/main.js"],
    outfile: "build/errata.cjs",
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    packages: "external",
    minifyWhitespace: true,
  });
  await chmod("build/errata.cjs", 0o755);
  await rm("build/lib/cli", { recursive: true });
}
