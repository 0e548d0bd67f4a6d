// Wording that the library's messages and the command's share.

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Text from a file or its name, with nothing in it that a terminal would act on or could not show. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu,
    (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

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

/** Why a system call failed, in plain words. */
export function reasonOf(error: unknown): string {
  const { code = "", message } = error as Error & { code?: string };
  return REASONS[code] ?? message;
}
