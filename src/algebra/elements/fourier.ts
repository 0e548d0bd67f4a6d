import { checkOptions, lengthOf } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { allocate, type Bytes, copySymbols, type Symbols } from "../../support/symbols.js";
import type { SymbolsOf, Unsure } from "../../support/widths.js";
import { checkField, type Field } from "../field.js";
import { primeFactors } from "../integers.js";
import { elementOrder } from "./elements.js";

/** The root of unity of a Fourier transform. */
export interface FourierOptions {
  /** ω, an element whose order is the length n. The default is α^((q − 1)/n). */
  root?: number;
}

/**
 * With p dividing n, v(x) = Σ xʳ·vᵣ(x^p), and each vᵣ needs a transform of length n/p. Cooley and Tukey, "An algorithm
 * for the machine calculation of complex Fourier series" (1965).
 */
function transform(field: Field, values: Symbols, root: number): Symbols {
  const { arithmetic, order } = field;
  const n = values.length;
  if (n === 1) return values;
  const [p] = primeFactors(n);
  const parts = Array.from({ length: n > p ? p : 0 }, (_, r) => {
    const part = allocate(order, n / p).map((_zero, i) => values[i * p + r]);
    return transform(field, part, arithmetic.pow(root, p));
  });
  const column = values.slice(0, p);
  return values.map((_, j) => {
    parts.forEach((part, r) => (column[r] = part[j % part.length]));
    return arithmetic.evaluate(column, arithmetic.pow(root, j));
  });
}

function read(owner: string, field: Field, values: ArrayLike<number>, options: FourierOptions): [Symbols, number] {
  const units = checkField("field", field).order - 1;
  const n = lengthOf("values", values);
  if (units % n !== 0) throw valueError(`the length of values must divide ${units} in ${field.name}, got ${n}`);
  const { root = field.exp(units / n) } = checkOptions(owner, options, ["root"]);
  const actual = elementOrder(field, field.check("root", root, 1));
  if (actual !== n) throw valueError(`root must have order ${n}, got ${root} of order ${actual}`);
  return [copySymbols("values", values, field.order), root];
}

/**
 * Vⱼ = Σ vᵢ·ω^(ij), so `values` are the coefficients of a polynomial, lowest first, evaluated at each ωʲ.
 *
 * @throws RangeError if the number of values does not divide q − 1.
 * @example
 * fourierTransform(GF(5), [1, 2, 0, 0]); // => [3, 0, 4, 2]
 */
export function fourierTransform<S extends Bytes = Unsure>(
  field: Field<S>,
  values: ArrayLike<number>,
  options: FourierOptions = {},
): SymbolsOf<S> {
  return transform(field, ...read("fourierTransform", field, values, options)) as SymbolsOf<S>;
}

/**
 * vᵢ = (1/n) Σ Vⱼ·ω^(−ij)
 *
 * @throws RangeError if the number of values does not divide q − 1.
 * @example
 * inverseFourierTransform(GF(5), [3, 0, 4, 2]); // => [1, 2, 0, 0]
 */
export function inverseFourierTransform<S extends Bytes = Unsure>(
  field: Field<S>,
  values: ArrayLike<number>,
  options: FourierOptions = {},
): SymbolsOf<S> {
  const [symbols, root] = read("inverseFourierTransform", field, values, options);
  const n = symbols.length % field.characteristic;
  return transform(field, symbols, field.inv(root)).map((value) => field.div(value, n)) as SymbolsOf<S>;
}
