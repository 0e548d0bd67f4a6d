// Joins the modules of build/lib into a few files: for the runtimes that have an export condition of their own, for pages
// without a bundler, and for the debug build.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { cp, mkdir, readFile, stat, writeFile } from "node:fs/promises";
import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build } from "esbuild";
import { type OutputOptions, type RollupBuild, rollup } from "rollup";
import * as terser from "terser";
import { type Embedding, MODULES, generatedPath, generatedSource, inHex, wasmPath } from "./kernels.js";

export const FOLDERS = ["node", "cjs", "workerd", "debug", "browser"].map((name) => `build/${name}`);

const ENTRY_POINTS = {
  index: "build/lib/index.js",
  standards: "build/lib/standards/index.js",
  parallel: "build/lib/parallel/index.js",
  par2: "build/lib/par2/index.js",
  "par2-node": "build/lib/par2/node/index.js",
  worker: "build/lib/parallel/node/worker.js",
};

const noticeOf = async (name: string): Promise<string> =>
  `/*! Includes ${name}.\n\n${await readFile(`node_modules/${name}/LICENSE`, "utf8")}*/`;
const NOTICE = await noticeOf("pure-rand");
const OWN_NOTICE = "/*! Errata, under the MIT licence. */";

/** Node has a native decoder for base64. A page that loads Node's build has no Buffer, and takes the slower way. */
const FROM_BASE64 = `export const fromBase64 = (text) =>
  typeof Buffer === "function" ? Buffer.from(text, "base64") : Uint8Array.from(atob(text), (one) => one.charCodeAt(0));`;

const inBase64: Embedding = (name, module, target) => `import { fromBase64 as ${name}From } from "\0base64";
  export const ${name} = /* @__PURE__ */ ${name}From("${readFileSync(wasmPath(module, target), "base64")}");`;

// workerd compiles no bytes, but imports a Wasm file as a compiled module. A failed import cannot be caught, so the plain
// build stands in for the relaxed one.
const imported: Embedding = (name, module) =>
  `export { default as ${name} } from "../${basename(wasmPath(module, "release"))}";`;

/**
 * Functions and classes keep their names, as stack traces and error messages show them. ASCII is the quickest to read, and
 * is read right by a page that declares no charset.
 */
async function shrink(code: string): Promise<string | undefined> {
  const format = { ascii_only: true, max_line_len: 200 };
  return (await terser.minify(code, { compress: false, keep_classnames: true, keep_fnames: true, format })).code;
}

const MINIFY = [{ name: "minify", renderChunk: shrink }];

function graphOf(input: string | Record<string, string>, embed?: Embedding): Promise<RollupBuild> {
  const modules = new Map(MODULES.map((module) => [resolve(generatedPath(module)), module]));
  return rollup({
    input,
    external: [/^node:/, "piscina", "ignore", "hash-wasm", /^@noble\//, /\.wasm$/],
    makeAbsoluteExternalsRelative: false,
    plugins: [
      {
        name: "errata",
        resolveId: (name) =>
          name.startsWith("pure-rand/") || name === "#threads"
            ? fileURLToPath(import.meta.resolve(name))
            : name === "\0base64"
              ? name
              : null,
        load: (path) => {
          const module = modules.get(path);
          return path === "\0base64" ? FROM_BASE64 : module && embed && generatedSource(module, embed);
        },
      },
    ],
  });
}

const JOINED: OutputOptions = {
  chunkFileNames: "[name].js",
  // All that "errata" needs. The other entry points import it too, so that each class exists once.
  manualChunks: { core: [ENTRY_POINTS.index] },
  banner: ({ name }) => (name === "core" ? NOTICE : ""),
  minifyInternalExports: false,
  hoistTransitiveImports: false,
};

/** Node takes about a millisecond to load a module, however small, and most of the rest of its time to parse. */
async function forNode(): Promise<void> {
  const graph = await graphOf(ENTRY_POINTS, inBase64);
  await graph.write({ ...JOINED, dir: "build/node", plugins: MINIFY });
  // For a `require` that cannot load ES modules, such as Jest's. Its types are the same files, in a folder of CommonJS.
  await graph.write({ ...JOINED, dir: "build/cjs", format: "cjs", exports: "named", dynamicImportInCjs: false });
  await writeFile("build/cjs/package.json", '{ "type": "commonjs" }\n');
  const isTypes = async (path: string): Promise<boolean> => path.endsWith(".d.ts") || (await stat(path)).isDirectory();
  await cp("build/lib", "build/cjs/types", {
    recursive: true,
    filter: async (path) => basename(path) !== "cli" && isTypes(path),
  });
}

async function forPages(): Promise<void> {
  const graph = await graphOf("build/lib/browser.js");
  const banner = `${OWN_NOTICE}\n${NOTICE}`;
  await graph.write({ file: "build/browser/errata.js", banner, plugins: MINIFY });
  await build({
    entryPoints: ["build/browser/errata.js"],
    outfile: "build/browser/errata.global.js",
    format: "iife",
    globalName: "errata",
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: "inline",
  });
  await writeFile("build/browser/errata.d.ts", 'export * from "../lib/browser.js";\n');
}

const inOneFile = (notices: string[]): BuildOptions => ({
  bundle: true,
  minify: true,
  keepNames: true,
  lineLimit: 200,
  banner: { js: notices.join("\n") },
});

/** A module and a classic script for pages. Both of PAR2's MD5 libraries are inside, as a page cannot import them by name. */
async function withLibraries(name: string, entry: string, globalName: string, types: string[]): Promise<void> {
  const notices = [OWN_NOTICE, await noticeOf("hash-wasm"), await noticeOf("@noble/hashes")];
  const common = {
    ...inOneFile(name === "par2" ? notices : [...notices, NOTICE]),
    entryPoints: [`build/lib/${entry}.js`],
  };
  await build({ ...common, outfile: `build/browser/${name}.js`, format: "esm" });
  await build({ ...common, outfile: `build/browser/${name}.global.js`, format: "iife", globalName });
  await writeFile(`build/browser/${name}.d.ts`, types.map((one) => `export * from "../lib/${one}.js";\n`).join(""));
}

/** The pool's worker, as a file to serve and as a string for the pool to start from. */
async function workerForPages(): Promise<void> {
  const { outputFiles } = await build({
    ...inOneFile([OWN_NOTICE, NOTICE]),
    entryPoints: ["build/lib/parallel/web/worker.js"],
    format: "iife",
    write: false,
  });
  const stamp = createHash("sha256").update(outputFiles[0].text).digest("hex").slice(0, 16);
  const script = `${outputFiles[0].text}self.errataStamp = "${stamp}";\n`;
  await mkdir("build/browser", { recursive: true });
  await writeFile("build/browser/worker.js", script);
  await writeFile(
    "build/lib/parallel/web/script.js",
    `export const SCRIPT = ${JSON.stringify(script)};\nexport const STAMP = "${stamp}";\n`,
  );
}

export async function bundle(): Promise<void> {
  await workerForPages();
  await forNode();
  await forPages();
  await withLibraries("par2", "par2/browser", "errataPar2", ["par2/browser", "par2/index"]);
  await withLibraries("parallel", "browser-parallel", "errata", ["browser-parallel"]);
  await (await graphOf(ENTRY_POINTS, imported)).write({ ...JOINED, dir: "build/workerd" });
  // The kernels with their assertions on. The tests use it, and the package leaves it out. It has no relaxed SIMD.
  await (
    await graphOf(ENTRY_POINTS, (name, module) => inHex(name, module, "debug"))
  ).write({ ...JOINED, dir: "build/debug" });
}
