// The entry point errata/par2/node: the commands protect, verify, repair and renew as functions of paths. Each has the
// file of its name. They share run.ts, which checks their options, and open.ts, which finds a set on the disk.

export { DamagedFilesError } from "./errors.js";
export { type FoundSet, findSets } from "./find-sets.js";
export { type ProtectOptions, protect } from "./protect.js";
export { type RenewOptions, type RenewReport, renew } from "./renew.js";
export { type RepairOptions, type RepairReport, repair } from "./repair.js";
export type { DiskOptions } from "./run.js";
export type { Changes } from "./changes.js";
export { type VerifyOptions, type VerifyReport, verify } from "./verify.js";
export type { ProtectReport } from "./write-set.js";
