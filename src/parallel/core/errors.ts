import { withCode } from "../../support/errors.js";

/**
 * The pool has as many calls as it will hold. Nothing was started, so the call may be made again later.
 *
 * @example
 * const pool = new Pool({ workers: 1, maxQueue: 1 });
 * const calls = await Promise.allSettled([1, 2, 3].map((byte) => pool.encodeBytes(dvb(), [byte])));
 * calls[2].reason instanceof QueueFullError; // => true
 * await pool.close();
 */
export class QueueFullError extends Error {
  override readonly name = "QueueFullError";
  readonly code: string = "ERRATA_QUEUE_FULL";
}

/**
 * A worker died while it held a piece of this call. Other calls go on, and this one may be made again. If its `code` is
 * "ERRATA_WORKER_BLOCKED", the page could not start a worker at all.
 *
 * @example
 * const pool = new Pool({ workers: 1 });
 * const call = () => pool.encodeBytes(dvb(), [1]);
 * const encoded = await call().catch((error) => (error instanceof WorkerError ? call() : Promise.reject(error)));
 * encoded.length; // => 17
 * await pool.close();
 */
export class WorkerError extends Error {
  override readonly name = "WorkerError";
  readonly code: string = "ERRATA_WORKER_DIED";
}

export const poolClosed = (): Error => withCode("ERRATA_POOL_CLOSED", new Error("the pool is closed"));

export const workerDied = (cause: unknown): WorkerError =>
  new WorkerError(`a worker died: ${(cause as Error).message}`, { cause });
