// Reed–Solomon codes over GF(p), such as PDF417's. Their twin is the JS engine of the module codec, which serves any field.

import type { RootedCode } from "../../algebra/decoding/rooted-code.js";
import { valueError } from "../../support/errors.js";
import type { Engine, Layout } from "../engine/engine.js";
import { type Backend, checkBackend, wasmFor } from "../runtime/choice.js";
import { loadPrimeKernels } from "./wasm.js";

/** The kernels add up to p − 1 products in 32 bits, and keep a table of p² powers. */
const MAX_PRIME = 1291;
/** Below this, a word is too short to fill the vectors. */
const MIN_PRIME = 17;

/** An engine on the kernels, unless JS is to be used. */
export function primeEngine(code: RootedCode, layout: Layout, wanted: Backend | undefined): Engine | undefined {
  const { degree, order, name } = code.field;
  if (degree === 1 && order >= MIN_PRIME && order <= MAX_PRIME)
    return wasmFor(wanted, loadPrimeKernels)?.createEngine(code, layout);
  if (checkBackend(wanted) !== "wasm") return undefined;
  throw valueError(
    `backend must be "js" in ${name}, as the kernels serve GF(2^m) and primes from ${MIN_PRIME} to ${MAX_PRIME}, got "wasm"`,
  );
}
