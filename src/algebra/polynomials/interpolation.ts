import { checkLength } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { type Symbols, allocate, copySymbols } from "../../support/symbols.js";
import { type Field, checkField } from "../field.js";
import { Polynomial } from "../polynomial.js";

/** A checked copy of at most 4096 distinct elements. The work on them is quadratic. */
export function readPoints(field: Field, points: ArrayLike<number>): Symbols {
  const symbols = copySymbols("points", points, field.order, 4096);
  const seen = new Set<number>();
  for (const point of symbols) {
    if (seen.has(point)) throw valueError(`points must be distinct, got ${point} twice`);
    seen.add(point);
  }
  return symbols;
}

/** Newton interpolation. It also returns Π (x − pointᵢ), which is zero at every point. */
export function newton(field: Field, points: Symbols, values: Symbols): { through: Polynomial; vanishing: Polynomial } {
  const { arithmetic, order } = field;
  const through = allocate(order, points.length);
  // The product grows towards index 0, so that multiplying it by x moves nothing.
  const product = allocate(order, points.length + 1).fill(1, -1);
  points.forEach((x, i) => {
    const vanishing = product.subarray(points.length - i);
    const missing = arithmetic.sub(values[i], arithmetic.evaluate(through.subarray(0, i), x));
    arithmetic.addMultiple(through, 0, vanishing, arithmetic.div(missing, arithmetic.evaluate(vanishing, x)));
    arithmetic.addMultiple(product, points.length - i - 1, vanishing, arithmetic.neg(x));
  });
  return { through: new Polynomial(field, through), vanishing: new Polynomial(field, product) };
}

/**
 * The polynomial of least degree that takes `values[i]` at `points[i]`, for up to 4096 distinct points.
 *
 * @throws RangeError if a point repeats, or there is not one value for each.
 * @example
 * String(interpolate(GF(7), [0, 1, 2], [1, 2, 5])); // => "x^2 + 1"
 */
export function interpolate(field: Field, points: ArrayLike<number>, values: ArrayLike<number>): Polynomial {
  const xs = readPoints(checkField("field", field), points);
  checkLength("values", values, xs.length);
  return newton(field, xs, copySymbols("values", values, field.order)).through;
}
