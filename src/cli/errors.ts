import { reasonOf } from "../support/text.js";

/** A wrong call or unreadable input. The exit status is 2. */
export class UsageError extends Error {}

/** The reader of our output has closed the pipe, which is not a failure. */
export class ClosedPipe extends Error {}

/** A failed system call in plain words, such as "cannot read x: permission denied". */
export function fileError(action: string, error: unknown): Error {
  const { code } = error as NodeJS.ErrnoException;
  return code === "EPIPE" ? new ClosedPipe() : new UsageError(`cannot ${action}: ${reasonOf(error)}`);
}

/** Runs `make`, and rethrows an error about a value as a `UsageError` that starts with `context`, such as a flag. */
export function within<T>(context: string, make: () => T): T {
  try {
    return make();
  } catch (error) {
    if (
      error instanceof RangeError ||
      error instanceof TypeError ||
      error instanceof SyntaxError ||
      error instanceof UsageError
    ) {
      throw new UsageError(`${context}: ${error.message}`);
    }
    throw error;
  }
}

/** Text from the user, quoted and cut to a line. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** The result of a call, or nothing where its arguments are past the library's limits. */
export function ifFeasible<T>(analyse: () => T): T | undefined {
  try {
    return analyse();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
