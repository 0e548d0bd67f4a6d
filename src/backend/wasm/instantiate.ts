/** A byte offset into a module's memory. */
export type Pointer = number;

/** An exported constant. */
export interface Constant {
  readonly value: number;
}

/** A module's one instance on this thread, or why there is none. */
export type Loaded<T> = { loaded: T } | { failure: unknown };

/** Compiles a binary, given as a byte a character, and hands its exports to `wrap`. */
export function instantiate<T>(binary: string, wrap: (exports: unknown) => T): Loaded<T> {
  try {
    if (new Uint8Array(Uint16Array.of(1).buffer)[0] !== 1) throw new Error("typed arrays here are big-endian");
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    return { loaded: wrap(new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports) };
  } catch (failure) {
    return { failure };
  }
}
