// The entry point errata/par2: recovery sets in the format of the Parity Volume Set Specification 2.0, for browsers and Node.
// Start with create.ts, which makes a set, and recovery-set.ts, which reads one and then verifies and repairs by it. core/
// has files, hashes and names, format/ the packets, and recovery/ the arithmetic. disk/ and node/ make errata/par2/node.
//
// Files are objects with `read` and `write` everywhere but in disk/, which supplies those and takes all care of the disk. Both of
// the passes that make a set take each slice's CRC, which shows a file that has changed between them. A whole file's MD5 settles
// most of `verify`. In the other files the slices are checked in order, and after a miss a CRC slides on to the next.

export type { Par2Draft, Par2File, Par2Output } from "./core/files.js";
export type { Par2Options, Par2Pool, Par2Progress } from "./core/job.js";
export { type CreateOptions, type CreatedSet, createRecoverySet } from "./create.js";
export type { LayoutOptions } from "./layout.js";
export { type ReadOptions, RecoverySet, type RepairOptions, type Repaired } from "./recovery-set.js";
export type { FileReport, Verification } from "./survey.js";
