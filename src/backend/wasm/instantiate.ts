import { compile } from "./compile.js";

/** A byte offset into a module's memory. */
export type Pointer = number;

/** An exported constant. */
export interface Constant {
  readonly value: number;
}

/** A module's one instance on this thread, or why there is none. */
export type Loaded<T> = { loaded: T } | { failure: unknown };

/** Compiles a binary, and hands its exports to `wrap`. */
export function instantiate<T>(binary: string, wrap: (exports: unknown) => T): Loaded<T> {
  try {
    if (new Uint8Array(Uint16Array.of(1).buffer)[0] !== 1) throw new Error("typed arrays here are big-endian");
    return { loaded: wrap(new WebAssembly.Instance(compile(binary)).exports) };
  } catch (failure) {
    return { failure };
  }
}
