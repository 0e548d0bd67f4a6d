// Every error that the library throws has a `code`, by which a program can tell it from others of its class.

/** What went wrong. A code keeps its meaning in every later version, and more may be added. */
export type ErrorCode =
  | "ERRATA_UNCORRECTABLE"
  | "ERRATA_NEEDS_REPAIR"
  | "ERRATA_WRONG_TYPE"
  | "ERRATA_WRONG_VALUE"
  | "ERRATA_WRONG_LENGTH"
  | "ERRATA_MALFORMED"
  | "ERRATA_CHECKED_DATA"
  | "ERRATA_NO_WASM"
  | "ERRATA_QUEUE_FULL"
  | "ERRATA_POOL_CLOSED"
  | "ERRATA_WORKER_DIED"
  | "ERRATA_WORKER_BLOCKED"
  | "ERRATA_FILE_MISSING"
  | "ERRATA_FILE_EXISTS"
  | "ERRATA_FILE_CHANGED"
  | "ERRATA_WRONG_FILE_TYPE"
  | "ERRATA_UNFINISHED";

/** An error of this library, of any class. */
export interface ErrataError extends Error {
  readonly code: ErrorCode;
  /** How many more shards, packets or recovery slices a repair needs, if more of them would help. */
  readonly lacking?: number;
}

/**
 * Whether a thrown value is an error of this library. In TypeScript its `code` can then be read with no cast.
 *
 * @example
 * let code;
 * try {
 *   decodeBytes(dvb(), new Uint8Array(204 + 3));
 * } catch (error) {
 *   if (isErrataError(error)) code = error.code;
 * }
 * code; // => "ERRATA_WRONG_LENGTH"
 */
export function isErrataError(value: unknown): value is ErrataError {
  const { code, message } = Object(value) as Record<string, unknown>;
  return typeof message === "string" && typeof code === "string" && code.startsWith("ERRATA_");
}

export function withCode<E extends Error>(code: ErrorCode, error: E): E {
  return Object.assign(error, { code });
}

/** An argument has the wrong type, or an option is unknown, missing or in conflict with another. */
export const typeError = (message: string): TypeError => withCode("ERRATA_WRONG_TYPE", new TypeError(message));

/** An argument has the right type, but a value that breaks a rule or a limit. */
export const valueError = (message: string): RangeError => withCode("ERRATA_WRONG_VALUE", new RangeError(message));

/** An array is not a whole word, frame or shard, or a whole number of them. */
export const lengthError = (message: string): RangeError => withCode("ERRATA_WRONG_LENGTH", new RangeError(message));

/** The content of a file breaks the rules of its format. */
export const formatError = (message: string): RangeError => withCode("ERRATA_MALFORMED", new RangeError(message));
