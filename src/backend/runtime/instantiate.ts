// Makes the one instance of a Wasm module that a thread has.

import { lazy } from "../../support/cache.js";
import { instantiateSync } from "./loader.js";

/** A byte offset into a module's memory. */
export type Pointer = number;

/** An exported constant. */
export interface Constant {
  readonly value: number;
}

/** A function as Wasm exports it: objects cross as pointers, and flags as 0 or 1. An enum is a set of constants. */
type Raw<Export> = Export extends (...args: infer Args) => infer Result
  ? (...args: { [I in keyof Args]: number }) => undefined extends Result ? undefined : number
  : Export extends WebAssembly.Memory | Constant
    ? Export
    : Record<keyof Export & string, Constant>;

/** The exports of a module, from the type of `instantiate` in its generated declarations. */
export type Exports<Instantiate extends (...args: never) => Promise<object>> = {
  readonly [Name in keyof Awaited<ReturnType<Instantiate>>]: Raw<Awaited<ReturnType<Instantiate>>[Name]>;
};

/** A module's one instance on this thread, or why there is none. */
export type Loaded<T> = { loaded: T } | { failure: unknown };

/** A module's code: hex, or bytes in Node, or a compiled module in workerd. */
type Binary = string | BufferSource | WebAssembly.Module;

function fromHex(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length / 2);
  for (let i = 0; i < text.length; i++) {
    // The digits 0 to 9 have the codes 0x30 to 0x39, and a to f have 0x61 to 0x66.
    const code = text.charCodeAt(i);
    bytes[i >> 1] = (bytes[i >> 1] << 4) | ((code & 15) + 9 * (code >> 6));
  }
  return bytes;
}

/** In the debug build, the loader turns a kernel's failed assertion into an error that gives its file and line. */
function instantiate<T>(binary: Binary, wrap: (exports: never) => T): Loaded<T> {
  try {
    if (new Uint8Array(Uint16Array.of(1).buffer)[0] !== 1) throw new Error("typed arrays here are big-endian");
    const { exports, instance } = instantiateSync(typeof binary === "string" ? fromHex(binary) : binary);
    // The loader wraps each function to support optional arguments. The kernels have none, so they are called directly.
    return { loaded: wrap({ ...exports, ...instance.exports } as never) };
  } catch (failure) {
    return { failure };
  }
}

/**
 * A function that instantiates a module on its first call, and hands the exports to `wrap`. An engine that lacks relaxed SIMD
 * refuses that build, and gets the plain one. A failure is remembered, as a content security policy would report each further
 * attempt to the page's owner.
 */
export function moduleLoader<T>(wrap: (exports: never) => T, plain: Binary, relaxed?: Binary): () => Loaded<T> {
  return lazy(() => {
    const first = relaxed && instantiate(relaxed, wrap);
    return first && "loaded" in first ? first : instantiate(plain, wrap);
  });
}
