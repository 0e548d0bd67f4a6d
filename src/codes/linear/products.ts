import type { Matrix } from "../../algebra/matrix.js";
import type { Conversion } from "../../backend/engine/staged.js";
import { fitsProduct, mapsEngine } from "../../backend/maps/index.js";
import type { Backend } from "../../backend/runtime/choice.js";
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
