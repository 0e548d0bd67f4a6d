// Joins the modules of build/lib into a few files, for the runtimes that have an export condition of their own.

import { readFile } from "node:fs/promises";
import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { transform } from "esbuild";
import { type OutputChunk, rollup } from "rollup";

/** A Wasm file in build/, and the module of backend/wasm that stands for it. */
export interface Binary {
  wasm: string;
  embedded: string;
}

interface Runtime {
  folder: string;
  /** Replaces backend/wasm/compile.js. */
  compile: string;
  /** Replaces an embedded binary. */
  binary: (wasm: string) => string | Promise<string>;
  /** Rewrites the finished chunks. */
  finish?: (index: OutputChunk, core: OutputChunk) => Promise<void>;
}

/** Node takes about a millisecond to load a module, however small. */
export const NODE: Runtime = {
  folder: "build/node",
  compile: 'export const compile = (text) => new WebAssembly.Module(Buffer.from(text, "base64"));',
  binary: async (wasm) => `export const binary = "${await readFile(`build/${wasm}`, "base64")}";`,
  finish: inlineCore,
};

/**
 * workerd compiles no bytes, but imports a Wasm file as a compiled module. A failed import cannot be caught, so the plain
 * build stands in for the relaxed one.
 */
export const WORKERD: Runtime = {
  folder: "build/workerd",
  compile: "export const compile = (module) => module;",
  binary: (wasm) => `export { default as binary } from "../${basename(wasm)}";`,
};

const ENTRY_POINTS = {
  index: "build/lib/index.js",
  standards: "build/lib/standards/index.js",
  parallel: "build/lib/parallel/index.js",
  worker: "build/lib/parallel/worker.js",
};

/** Parsing is most of the time to start. esbuild leaves a script's top-level names, which stack traces show. */
async function minify(script: string): Promise<string> {
  const { code } = await transform(script, { minify: true, lineLimit: 200 });
  // esbuild leaves regular expressions unescaped, and one wide character would widen the whole text.
  return code.replace(/[^\0-~]/g, (wide) => `\\u${wide.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/**
 * Moves the core into index.js, so that importing "errata" reads one file. As index.js may export the public names
 * alone, core.js now gets its exports from a hidden property.
 */
async function inlineCore(index: OutputChunk, core: OutputChunk): Promise<void> {
  const start = core.code.lastIndexOf("export {");
  const clauses = core.code.slice(start + "export {".length, core.code.lastIndexOf("}")).split(",");
  const bindings = clauses
    .map((clause) => clause.trim().split(" as "))
    .map(([local, name = local]) => ({ local, name }));
  const fields = bindings.map(({ local, name }) => (local === name ? name : `${name}: ${local}`));
  const exported = clauses.filter((_, i) => index.exports.includes(bindings[i].name));
  const key = 'Symbol.for("errata.core")';
  const script = `${core.code.slice(0, start)}Object.defineProperty(GF, ${key}, { value: { ${fields.join()} } });`;
  index.code = `${await minify(script)}export {${exported.join()}};\n`;
  core.code = `import { GF as holder } from "./index.js";\nexport const { ${core.exports.join(", ")} } = holder[${key}];\n`;
}

export async function bundle({ folder, compile, binary, finish }: Runtime, binaries: Binary[]): Promise<void> {
  const pathOf = (name: string): string => resolve("build/lib/backend/wasm", name);
  const replacements = new Map([[pathOf("compile.js"), compile]]);
  for (const { wasm, embedded } of binaries) replacements.set(pathOf(embedded), await binary(wasm));
  const licence = await readFile(new URL("LICENSE", import.meta.resolve("pure-rand/package.json")), "utf8");

  const graph = await rollup({
    input: ENTRY_POINTS,
    external: [/^node:/, "piscina", /\.wasm$/],
    makeAbsoluteExternalsRelative: false,
    plugins: [
      {
        name: "errata",
        resolveId: (name) => (name.startsWith("pure-rand/") ? fileURLToPath(import.meta.resolve(name)) : null),
        load: (path) => replacements.get(path),
        generateBundle: (_, files) => finish?.(files["index.js"] as OutputChunk, files["core.js"] as OutputChunk),
      },
    ],
  });
  await graph.write({
    dir: folder,
    chunkFileNames: "[name].js",
    // All that "errata" needs. The other entry points import it too, so that each class exists once.
    manualChunks: { core: [ENTRY_POINTS.index] },
    banner: ({ name }) => (name === "core" ? `/*! Includes pure-rand.\n\n${licence}*/` : ""),
    minifyInternalExports: false,
    hoistTransitiveImports: false,
  });
}
