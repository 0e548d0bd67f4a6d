import { type Field, checkField } from "../../algebra/field.js";
import { Polynomial } from "../../algebra/polynomial.js";
import { berlekampMassey as shortestRecurrence } from "../../algebra/decoding/berlekamp-massey.js";
import { copySymbols } from "../../support/symbols.js";

/** A linear recurrence: Σ Λⱼ·sᵢ₋ⱼ = 0 for each i from `length` on. */
export interface Recurrence {
  /** Λ(x), with Λ₀ = 1. Its degree may be below the length. */
  connection: Polynomial;
  length: number;
}

/**
 * The shortest linear recurrence that generates a sequence of up to 2¹⁵ elements. Massey, "Shift-register synthesis and
 * BCH decoding" (1969).
 *
 * @throws RangeError if the sequence is too long, or an element is not in the field.
 * @example
 * String(berlekampMassey(GF(11), [1, 1, 2, 3, 5, 8]).connection); // => "10x^2 + 10x + 1"
 */
export function berlekampMassey(field: Field, sequence: ArrayLike<number>): Recurrence {
  const symbols = copySymbols("sequence", sequence, checkField("field", field).order, 2 ** 15);
  const locator = shortestRecurrence(field.arithmetic, Uint16Array.from(symbols), symbols.length, []);
  return { connection: new Polynomial(field, locator), length: locator.length - 1 };
}
