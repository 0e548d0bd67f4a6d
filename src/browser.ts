// What a page gets without a bundler: the names of errata, and those of errata/standards under `standards`. The build
// joins this into one module, errata/browser, and into one classic script that defines the global `errata`.

export * from "./index.js";
export * as standards from "./standards/index.js";
