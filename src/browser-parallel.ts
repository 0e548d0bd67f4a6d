// What a page gets of errata/parallel without a bundler: all of browser.ts, the pool, and PAR2, which can use the pool. The build
// joins this into one module, errata/parallel/browser, and into one classic script that defines the global `errata`.

export * from "./browser.js";
export * from "./par2/index.js";
export * from "./parallel/index.js";
