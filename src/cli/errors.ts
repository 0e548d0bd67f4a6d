/** A wrong call or unreadable input. The exit status is 2. */
export class UsageError extends Error {}

/** The reader of our output has closed the pipe, which is not a failure. */
export class ClosedPipe extends Error {}

const REASONS: Record<string, string | undefined> = {
  ENOENT: "no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  EACCES: "permission denied",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be too large",
  ELOOP: "it is a symbolic link",
  ENAMETOOLONG: "the name is too long",
  EPERM: "the operation is not permitted",
  EROFS: "the file system is read-only",
};

/** A failed system call in plain words, such as "cannot read x: permission denied". */
export function fileError(action: string, error: unknown): Error {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return code === "EPIPE" ? new ClosedPipe() : new UsageError(`cannot ${action}: ${REASONS[code] ?? message}`);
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

/** Text from a file or its name, with nothing in it that a terminal would act on. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu,
    (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Runs a system call on a path. If it fails, the error says so in plain words. */
export function attempt<T>(action: string, path: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw new UsageError(printable(fileError(`${action} ${path}`, error).message));
  }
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
