// MD5 is part of the format. It guards against accidents, and not against a forger.

export interface Md5 {
  update(bytes: Uint8Array): Md5;
  digest(): Uint8Array;
}

interface Host {
  process?: { getBuiltinModule?: (name: "crypto") => { createHash(name: "md5"): Md5 } };
}

/** The host's MD5 where it has one, as Node does from 20.16 on. */
export async function loadMd5(): Promise<() => Md5> {
  try {
    const crypto = (globalThis as Host).process?.getBuiltinModule?.("crypto");
    if (crypto?.createHash("md5")) return () => crypto.createHash("md5");
  } catch {
    // A host in FIPS mode refuses MD5.
  }
  const { md5 } = await import("@noble/hashes/legacy.js");
  return () => md5.create();
}

/** Some bytes as text, to compare them or to use them as a key. */
export function keyOf(bytes: Uint8Array): string {
  return String.fromCharCode.apply(null, bytes as unknown as number[]);
}
