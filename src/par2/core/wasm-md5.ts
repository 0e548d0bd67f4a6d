// MD5 in Wasm, for hosts that have none. It is a module of its own, so that a bundler can leave the rest of hash-wasm out.

import { createMD5 } from "hash-wasm";

export interface Md5 {
  update(bytes: Uint8Array): Md5;
  digest(): Uint8Array;
}

/** One instance serves every hash of a call. It holds the state of the last that was used, and the others keep their own. */
export async function loadWasmMd5(): Promise<() => Md5> {
  const hasher = await createMD5();
  let held: { state?: Uint8Array } | undefined;
  return () => {
    const own: { state?: Uint8Array } = {};
    const resume = (): typeof hasher => {
      if (held === own) return hasher;
      if (held) held.state = hasher.save();
      held = own;
      return own.state ? hasher.load(own.state) : hasher.init();
    };
    const hash: Md5 = {
      update(bytes) {
        resume().update(bytes);
        return hash;
      },
      digest() {
        const digest = resume().digest("binary");
        held = undefined;
        return digest;
      },
    };
    return hash;
  };
}
