import type { Field } from "../../algebra/field.js";
import type { Matrix } from "../../algebra/matrix.js";
import type { Conversion } from "../../backend/engine/staged.js";
import { MAX_SCALED, fitsProduct, mapsEngine } from "../../backend/maps/index.js";
import type { Backend } from "../../backend/runtime/choice.js";
import { MIN_VIEWED, type Symbols } from "../../support/symbols.js";
import { productBy, symbolsPerLimb } from "./packed-matrix.js";

/** Multiplies vectors by a matrix, on the kernel where that serves the field and is faster than tables. */
export function fastProductBy(matrix: Matrix, backend: Backend): Conversion {
  const { field, rowCount, columnCount } = matrix;
  const isLarge = rowCount > 0 && columnCount > symbolsPerLimb(field);
  const multiply =
    backend === "wasm" && isLarge && fitsProduct(field, rowCount, columnCount) && mapsEngine(undefined).multiply;
  if (!multiply) return productBy(matrix);
  return (vectors, products) => {
    multiply(matrix, vectors, products);
  };
}

/** Multiplies each position of some words by its factor, which is not zero. */
export function scalingBy(field: Field, factors: Symbols, backend: Backend): Conversion {
  const { exp, log } = field.arithmetic;
  const [n, logs] = [factors.length, Uint16Array.from(factors, (factor) => log[factor])];
  const hasKernel = backend === "wasm" && field.characteristic === 2 && n <= MAX_SCALED;
  return (words, products) => {
    const scale = hasKernel && words.length >= MIN_VIEWED ? mapsEngine(undefined).scale : undefined;
    scale?.(field, factors, words, products);
    for (let start = 0; !scale && start < words.length; start += n) {
      for (let j = 0; j < n; j++) products[start + j] = words[start + j] && exp[log[words[start + j]] + logs[j]];
    }
  };
}
