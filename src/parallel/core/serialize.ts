// `postMessage` keeps an error's message, but drops its class and its fields. These two functions carry them as plain data.

import { UncorrectableError } from "../../codes/core/errors.js";
import { CheckedDataError, LostDataError } from "../../framing/core/outcomes.js";
import { classOf, show, wrongType } from "../../support/checks.js";
import { QueueFullError, WorkerError } from "./errors.js";

/** An error as plain data, for `postMessage`. */
export interface SerializedError {
  /** The nearest of the error's classes that can be made again. */
  kind: string;
  name: string;
  message: string;
  stack: string | undefined;
  /** Its `code`, and whatever else it has. */
  fields: Record<string, unknown>;
  cause?: SerializedError;
}

/** A subclass comes before its base. */
const classes = (): Record<string, abstract new (...args: never) => Error> => ({
  LostDataError,
  UncorrectableError,
  CheckedDataError,
  QueueFullError,
  WorkerError,
  RangeError,
  TypeError,
  SyntaxError,
});

/** A chain of causes may be a circle. */
const MAX_CAUSES = 8;

function describe(thrown: unknown, causes: number): SerializedError {
  const isError = thrown instanceof Error || classOf(thrown) === "Error";
  const error = isError ? (thrown as Error) : new Error(typeof thrown === "string" ? thrown : show(thrown));
  const { name, message, stack, cause } = error;
  const fields = Object.entries(error).filter(([key, value]) => key !== "cause" && typeof value !== "function");
  if (error instanceof LostDataError) fields.push(["data", error.data]);
  return {
    kind: Object.entries(classes()).find(([, Class]) => error instanceof Class)?.[0] ?? "Error",
    name,
    message,
    stack,
    fields: Object.fromEntries(fields),
    ...(cause !== undefined && causes > 0 && { cause: describe(cause, causes - 1) }),
  };
}

/**
 * Anything that was thrown, as data that `postMessage` carries whole. `deserializeError` makes the error again.
 *
 * @example
 * const sent = structuredClone(serializeError(new UncorrectableError("too many errors")));
 * sent.fields.code; // => "ERRATA_UNCORRECTABLE"
 */
export function serializeError(error: unknown): SerializedError {
  return describe(error, MAX_CAUSES);
}

/**
 * The error that `serializeError` was given, with its class, `code` and other fields.
 *
 * @throws TypeError if `serialized` is not a result of `serializeError`.
 * @example
 * deserializeError(serializeError(new UncorrectableError("too many errors"))) instanceof UncorrectableError; // => true
 */
export function deserializeError(serialized: SerializedError): Error {
  const { kind, name, message, stack, fields, cause } = Object(serialized) as Partial<SerializedError>;
  if (typeof kind !== "string" || typeof message !== "string" || classOf(fields) !== "Object")
    throw wrongType("serialized", "a result of serializeError", serialized);
  const Class = Object.entries(classes()).find(([known]) => known === kind)?.[1] ?? Error;
  // The class's own constructor would write another message.
  const error = Reflect.construct(Error, [message, cause && { cause: deserializeError(cause) }], Class) as Error;
  const define = (key: string, value: unknown, enumerable: boolean): unknown =>
    Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
  if (error.name !== name) define("name", name, false);
  if (stack) define("stack", stack, false);
  for (const [key, value] of Object.entries(fields as object))
    define(key, value, key !== "data" || Class !== LostDataError);
  return error;
}
