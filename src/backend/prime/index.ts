// The kernels for prime fields come with the fields: a program gets them by making one with `GF`. So a bundle that has
// only the default fields, which are binary, does not carry them.

import { type Field, type FieldOptions, GF as fieldOf } from "../../algebra/field.js";
import type { Backend, Engine, Layout, RootedCode } from "../engine/engine.js";
import { oddFieldEngines, wasmFor } from "../runtime/choice.js";
import { loadPrimeKernels } from "./wasm.js";

/** The kernels add up to p − 1 products in 32 bits, and keep a table of p² powers. */
const MAX_PRIME = 1291;
/** Below this, a word is too short to fill the vectors. */
const MIN_PRIME = 17;

function primeEngine(code: RootedCode, layout: Layout, wanted: Backend | undefined): Engine | undefined {
  return wasmFor(wanted, loadPrimeKernels)?.createEngine(code, layout);
}

/** Lets the codes over a field use the kernels for it, if there are any. */
export function withKernels(field: Field): Field {
  if (field.degree === 1 && field.order >= MIN_PRIME && field.order <= MAX_PRIME)
    oddFieldEngines.set(field, primeEngine);
  return field;
}

/**
 * The finite field with `order` elements: any prime power up to 65536.
 *
 * @throws RangeError if the order is no prime power up to 65536, or the modulus is not irreducible.
 * @example
 * GF(256, { modulus: 0x11b }).mul(0x57, 0x83); // => 0xc1
 */
export function GF(order: number, options?: FieldOptions): Field {
  return withKernels(fieldOf(order, options));
}
