// MD5 is part of the format. It guards against accidents, and not against a forger.

import type { Backend } from "../../backend/engine.js";
import type { Md5 } from "./wasm-md5.js";

export type { Md5 };

interface Host {
  process?: { getBuiltinModule?: (name: "crypto") => { createHash(name: "md5"): Md5 } };
}

/** The host's MD5 where it has one, as Node does from 20.16 on. Otherwise that in Wasm is eight times as fast as that in JavaScript. */
export async function loadMd5(backend: Backend): Promise<() => Md5> {
  try {
    const crypto = (globalThis as Host).process?.getBuiltinModule?.("crypto");
    if (crypto?.createHash("md5")) return () => crypto.createHash("md5");
  } catch {
    // A host in FIPS mode refuses MD5.
  }
  try {
    if (backend === "wasm") return await (await import("./wasm-md5.js")).loadWasmMd5();
  } catch {
    // workerd runs our modules, but compiles no others.
  }
  const { md5 } = await import("@noble/hashes/legacy.js");
  return () => md5.create();
}

/** Some bytes as text, to compare them or to use them as a key. */
export function keyOf(bytes: Uint8Array): string {
  return String.fromCharCode.apply(null, bytes as unknown as number[]);
}
