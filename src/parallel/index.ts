// The entry point errata/parallel: a pool of worker threads, for Node. Start with pool.ts, which cuts each call into
// pieces. workers.ts schedules the pieces, courier.ts copies them to and from a thread, and worker.ts runs them there.

export { QueueFullError, WorkerError } from "./errors.js";
export { type CancelOptions, Pool, type PoolOptions } from "./pool.js";
