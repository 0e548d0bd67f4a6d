// The back ends do the arithmetic. Each Wasm module has a folder beside this one, with a contract, its two implementations
// in wasm.ts and js.ts, and an index.ts that chooses between them by `wasmFor`. Both give the same results.

import { checkChoice } from "../../support/checks.js";
import { withCode } from "../../support/errors.js";
import type { Loaded } from "./instantiate.js";

/** Where a codec does its work: WebAssembly SIMD, or plain JavaScript. */
export type Backend = "wasm" | "js";

/** Where the arithmetic runs. The choice changes no result. */
export interface BackendOptions {
  /** The default is "wasm" where it can run, else "js". Asking for "wasm" where it cannot run throws. */
  backend?: Backend;
}

export function checkBackend(backend: unknown): Backend | undefined {
  return backend === undefined ? undefined : checkChoice("backend", backend, ["wasm", "js"] as const);
}

/** The Wasm instance, unless JS is to be used. */
export function wasmFor<T>(wanted: Backend | undefined, load: () => Loaded<T>): T | undefined {
  if (checkBackend(wanted) === "js") return undefined;
  const result = load();
  if ("loaded" in result) return result.loaded;
  if (!wanted) return undefined;
  throw withCode(
    "ERRATA_NO_WASM",
    new Error(`backend "wasm" cannot run here: ${String(result.failure)}`, { cause: result.failure }),
  );
}
