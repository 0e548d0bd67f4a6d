// Joins the modules of build/lib into a few files, for the runtimes that have an export condition of their own, and for
// the debug build.

import { readFile } from "node:fs/promises";
import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { rollup } from "rollup";
import * as terser from "terser";
import { MODULES, type Module, embedded, wasmPath } from "./kernels.js";

interface Runtime {
  folder: string;
  /** The source that takes the place of a module's embedded binary. */
  binary?: (module: Module) => string | Promise<string>;
  minify?: boolean;
}

export const RUNTIMES: Runtime[] = [
  // Node takes about a millisecond to load a module, however small, and most of the rest of its time to parse. It has a
  // native decoder for the binaries.
  {
    folder: "build/node",
    minify: true,
    binary: async (module) =>
      `export const binary = /* @__PURE__ */ Buffer.from("${await readFile(wasmPath(module), "base64")}", "base64");`,
  },
  // workerd compiles no bytes, but imports a Wasm file as a compiled module. A failed import cannot be caught, so the
  // plain build stands in for the relaxed one.
  {
    folder: "build/workerd",
    binary: (module) => `export { default as binary } from "../${basename(wasmPath(module))}";`,
  },
  // The kernels with their assertions on. The tests use it, and the package leaves it out.
  { folder: "build/debug", binary: (module) => embedded(wasmPath(module, true)) },
];

const ENTRY_POINTS = {
  index: "build/lib/index.js",
  standards: "build/lib/standards/index.js",
  parallel: "build/lib/parallel/index.js",
  par2: "build/lib/par2/index.js",
  worker: "build/lib/parallel/worker.js",
};

/** Functions and classes keep their names, as stack traces and error messages show them. ASCII is the quickest to read. */
async function shrink(code: string): Promise<string | undefined> {
  const format = { ascii_only: true, max_line_len: 200 };
  return (await terser.minify(code, { compress: false, keep_classnames: true, keep_fnames: true, format })).code;
}

export async function bundle({ folder, binary, minify }: Runtime): Promise<void> {
  const modules = new Map(
    MODULES.map((module) => [resolve(`build/lib/backend/wasm/modules/${module.name}.js`), module]),
  );
  const licence = await readFile(new URL("LICENSE", import.meta.resolve("pure-rand/package.json")), "utf8");

  const graph = await rollup({
    input: ENTRY_POINTS,
    external: [/^node:/, "piscina", /^@noble\//, /\.wasm$/],
    makeAbsoluteExternalsRelative: false,
    plugins: [
      {
        name: "errata",
        resolveId: (name) => (name.startsWith("pure-rand/") ? fileURLToPath(import.meta.resolve(name)) : null),
        load: (path) => {
          const module = modules.get(path);
          return module && binary?.(module);
        },
        renderChunk: (code) => (minify ? shrink(code) : null),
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
