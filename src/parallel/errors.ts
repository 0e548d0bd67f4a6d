import { UncorrectableError } from "../codes/core/errors.js";

/** The pool has as many calls as it will hold. Nothing was started, so the call may be made again later. */
export class QueueFullError extends Error {
  override readonly name = "QueueFullError";
}

/** A worker died while it held a piece of this call. Other calls go on, and this one may be made again. */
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
