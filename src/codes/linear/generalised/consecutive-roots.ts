// The Reed–Solomon code that the kernels decode, for `ReedSolomon` and for the generalised codes that map onto it.

import type { RootedCode } from "../../../algebra/decoding/rooted-code.js";
import { Embedding } from "../../../algebra/elements/subfield.js";
import type { Field } from "../../../algebra/field.js";
import { gcd } from "../../../algebra/integers.js";
import { Polynomial } from "../../../algebra/polynomial.js";
import { createEngine } from "../../../backend/codec/index.js";
import type { Engine } from "../../../backend/engine/engine.js";
import type { Backend } from "../../../backend/runtime/choice.js";
import { allocate } from "../../../support/symbols.js";

/** Π (x − β^(b+i)) for i < r. By the q-binomial theorem each coefficient follows from the one above it. */
function consecutiveRootProduct(field: Field, rootLog: number, firstRoot: number, r: number): Polynomial {
  const { arithmetic } = field;
  const beta = (exponent: number): number => arithmetic.alphaTo(exponent * rootLog);
  const coefficients = allocate(field.order, r + 1);
  coefficients[r] = 1;
  for (let j = 1; j <= r; j++) {
    const ratio = arithmetic.div(arithmetic.sub(beta(r - j + 1), 1), arithmetic.sub(1, beta(j)));
    coefficients[r - j] = arithmetic.mul(coefficients[r - j + 1], arithmetic.mul(ratio, beta(firstRoot + j - 1)));
  }
  return new Polynomial(field, coefficients);
}

/** The Reed–Solomon code with r roots. */
export function codeWithConsecutiveRoots(
  embedding: Embedding,
  rootLog: number,
  firstRoot: number,
  r: number,
): RootedCode {
  const { field } = embedding;
  const length = (field.order - 1) / gcd(rootLog, field.order - 1);
  return {
    key: `${field.key} ${rootLog} ${firstRoot % length} ${r}`,
    alphabet: field,
    field,
    embedding,
    generator: consecutiveRootProduct(field, rootLog, firstRoot, r),
    rootLog,
    length,
    firstRoot: firstRoot % length,
    rootCount: r,
    hasOtherRoots: false,
  };
}

/** An engine for the words of n symbols that are zero at r consecutive powers of β = α^rootLog. */
export function consecutiveRootsEngine(
  field: Field,
  rootLog: number,
  firstRoot: number,
  r: number,
  n: number,
  backend?: Backend,
): Engine {
  const code = codeWithConsecutiveRoots(new Embedding("field", field, field), rootLog, firstRoot, r);
  return createEngine(code, { n, k: n - r }, backend);
}
