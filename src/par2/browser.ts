// What a page gets of errata/par2 without a bundler. The build joins this into one module, errata/par2/browser, and into
// one classic script that defines the global `errataPar2`.

export { UncorrectableError } from "../codes/core/errors.js";
export { createRecoverySet } from "./create.js";
export { RecoverySet } from "./recovery-set.js";
