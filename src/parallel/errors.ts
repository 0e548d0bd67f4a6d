import { UncorrectableError } from "../codes/core/errors.js";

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
}

/**
 * A worker died while it held a piece of this call. Other calls go on, and this one may be made again.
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
}

/** An error loses its class when it is sent between threads, so it is sent with its name and rebuilt from that. */
export interface ErrorJSON {
  name: string;
  message: string;
}

export function errorFromJSON({ name, message }: ErrorJSON): Error {
  const classes: Record<string, (new (message: string) => Error) | undefined> = {
    TypeError,
    RangeError,
    UncorrectableError,
  };
  return new (classes[name] ?? Error)(message);
}
