// The entry point errata/parallel: a pool of threads, for Node and browsers. Start with pool.ts. calls/ cuts each kind of call
// into pieces and schedules them. core/ copies a piece to a thread and runs it there. node/ and web/ start the threads.

export type { CallOptions, CancelOptions } from "./calls/workers.js";
export { QueueFullError, WorkerError } from "./core/errors.js";
export { Pool, type PoolOptions } from "./pool.js";
