// MD5 is part of the format. It guards against accidents, and not against a forger.

import type { Backend } from "../../backend/runtime/choice.js";
import type { Md5 } from "./wasm-md5.js";

export type { Md5 };

export interface Hasher {
  start: () => Md5;
  /** The hash of some bytes, as a key. */
  keyOf: (bytes: Uint8Array) => string;
}

interface HostCrypto {
  createHash(name: "md5"): Md5;
  /** For short inputs it is several times as fast. */
  hash?: (name: "md5", bytes: Uint8Array, encoding: "latin1") => string;
}

interface Host {
  process?: { getBuiltinModule?: (name: "crypto") => HostCrypto };
}

const hasherOf = (start: () => Md5): Hasher => ({ start, keyOf: (bytes) => keyOf(start().update(bytes).digest()) });

/** The host's MD5 where it has one, as Node does from 20.16 on. Otherwise that in Wasm is eight times as fast as that in JavaScript. */
export async function loadMd5(backend: Backend): Promise<Hasher> {
  try {
    const crypto = (globalThis as Host).process?.getBuiltinModule?.("crypto");
    if (crypto?.createHash("md5")) {
      const [hasher, { hash }] = [hasherOf(() => crypto.createHash("md5")), crypto];
      return hash ? { ...hasher, keyOf: (bytes) => hash("md5", bytes, "latin1") } : hasher;
    }
  } catch {
    // A host in FIPS mode refuses MD5.
  }
  try {
    if (backend === "wasm") return hasherOf(await (await import("./wasm-md5.js")).loadWasmMd5());
  } catch {
    // workerd runs our modules, but compiles no others.
  }
  const { md5 } = await import("@noble/hashes/legacy.js");
  return hasherOf(() => md5.create());
}

/** Some bytes as text, to compare them or to use them as a key. */
export function keyOf(bytes: Uint8Array): string {
  return String.fromCharCode.apply(null, bytes as unknown as number[]);
}
