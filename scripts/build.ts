// Compiles the kernels and the TypeScript into build/, embeds the one in the other, and joins the result for each runtime.

import { chmod, readdir, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { FOLDERS, bundle } from "./bundle.js";
import { MODULES, compileKernels, generatedPath, generatedSource, inHex, runCompiler, stop } from "./kernels.js";

const compileTypeScript = (): Promise<string | undefined> =>
  runCompiler(createRequire(import.meta.url).resolve("typescript/bin/tsc"));

/**
 * Puts the loader's code in the place of its import. It makes a TextDecoder as soon as it is imported, which an audio
 * worklet does not have. It needs one only for long strings, and has another way to read those, so a dummy will do.
 */
async function includeLoader(): Promise<void> {
  await build({
    entryPoints: ["src/backend/runtime/loader.ts"],
    outdir: "build/lib/backend/runtime",
    bundle: true,
    format: "esm",
    define: { TextDecoder: "NoDecoder" },
    banner: {
      js: `/*! Includes @assemblyscript/loader, by the AssemblyScript Authors, under the Apache License 2.0. */
class NoDecoder {}`,
    },
  });
}

/** The same for workerpool. It asks for Node's modules only in Node, where the pool does not use it. */
async function includeWorkerpool(): Promise<void> {
  await build({
    entryPoints: ["src/parallel/web/workerpool.ts"],
    outdir: "build/lib/parallel/web",
    bundle: true,
    minify: true,
    format: "esm",
    define: { require: "undefined", process: "undefined", __dirname: '""' },
    banner: { js: "/*! Includes workerpool, by Jos de Jong, under the Apache License 2.0. */" },
  });
}

const LAUNCHER = `#!/usr/bin/env node
const isPar2 = ["protect", "verify", "repair", "renew"].includes(process.argv[2]);
require(isPar2 ? "./command/main-par2.cjs" : "./command/main.cjs");
`;

/** As a hundred ES modules, the command would take longer to load than Node takes to start. */
async function bundleCommand(): Promise<void> {
  await build({
    entryPoints: ["build/lib/cli/main.js", "build/lib/cli/main-par2.js"],
    outdir: "build/command",
    outExtension: { ".js": ".cjs" },
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    packages: "external",
    // The pool starts its workers from a file beside its own, so it is loaded from Node's build, and only when needed.
    plugins: [
      {
        name: "pool",
        setup: (bundler) => {
          bundler.onResolve({ filter: /parallel\/index\.js$/ }, () => ({
            path: "../node/parallel.js",
            external: true,
          }));
        },
      },
    ],
    minifyWhitespace: true,
  });
  await writeFile("build/errata.cjs", LAUNCHER);
  await chmod("build/errata.cjs", 0o755);
  await rm("build/lib/cli", { recursive: true });
}

for (const folder of ["build/lib", "build/command", ...FOLDERS]) await rm(folder, { recursive: true, force: true });
for (const name of await readdir("build").catch(() => [])) if (name.endsWith(".wasm")) await rm(`build/${name}`);
// The two compilers run side by side. Only a change to the kernels' exports makes the TypeScript compiler run again.
const [firstComplaint, typesChanged] = await Promise.all([compileTypeScript(), compileKernels()]);
const complaint = typesChanged ? await compileTypeScript() : firstComplaint;
if (complaint) stop("tsc", complaint);
for (const module of MODULES) await writeFile(generatedPath(module), generatedSource(module, inHex));
await includeLoader();
await includeWorkerpool();
await bundle();
await bundleCommand();
