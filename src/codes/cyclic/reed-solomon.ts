import { mod, range } from "../../algebra/integers.js";
import { checkInteger } from "../../support/checks.js";
import type { Bytes } from "../../support/symbols.js";
import type { Byte, Narrowing, Unsure } from "../../support/widths.js";
import type { ReedSolomonJSON } from "../core/json-types.js";
import type { LinearCode } from "../linear/linear-code.js";
import { type BCHParameters, readReedSolomon, type ReedSolomonOptions } from "./bch-parameters.js";
import { BCH, type BCHParts, bchParts } from "./bch.js";
import type { CheckRow } from "./cyclic-forms.js";

/** Row i of H holds the powers of root i, so a syndrome is the word's value at each root. */
function powersOfRoots({ rooted, firstRoot, rootStep }: BCHParameters): CheckRow {
  return (row, i) => {
    const { arithmetic } = rooted.field;
    const root = arithmetic.alphaTo(rootStep * (firstRoot + i));
    for (let j = row.length - 1, power = 1; j >= 0; j--, power = arithmetic.mul(power, root)) row[j] = power;
  };
}

/**
 * A Reed–Solomon code: the BCH code whose roots lie in its own alphabet. It corrects ⌊(n − k)/2⌋ symbols.
 *
 * Reed and Solomon, "Polynomial codes over certain finite fields" (1960).
 *
 * @throws RangeError if k is not below n, or n is not below the order of the field.
 * @example
 * const code = new ReedSolomon({ n: 14, k: 10, firstRoot: 0 });
 * const word = code.encode([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
 * word[0] = word[5] = 99;
 * code.decode(word).message; // => [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]
 */
export class ReedSolomon<S extends Bytes = Unsure> extends BCH<S> {
  /** A code over GF(256). */
  constructor(options: Narrowing<ReedSolomonOptions & { n: Byte; field?: undefined }, S>);
  /** A code of any length, over any field. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- as one, they could not tell S apart
  constructor(options: ReedSolomonOptions<S>);
  // eslint-disable-next-line @typescript-eslint/no-useless-constructor -- it gives the options their type
  constructor(options: ReedSolomonOptions) {
    super(options);
  }

  /** @internal */
  protected static override readOptions(options: never): BCHParts {
    const parameters = readReedSolomon(options);
    const { rooted, n, rootStep } = parameters;
    const points = (): number[] => range(0, n).map((i) => rooted.field.exp(rootStep * (n - 1 - i)));
    return bchParts(parameters, powersOfRoots(parameters), points);
  }

  override shorten(count: number): ReedSolomon<S> {
    const { n, k, field, firstRoot, rootStep, backend } = this;
    checkInteger("count", count, 0, k - 1);
    return new ReedSolomon({ n: n - count, k: k - count, field, firstRoot, rootStep, backend });
  }

  /** Unless this code is shortened, its dual is a `ReedSolomon` too. */
  override dual(): LinearCode<S> {
    if (this.shortenedBy) return super.dual();
    const { n, k, field, firstRoot, rootStep, backend } = this;
    return new ReedSolomon<S>({ n, k: n - k, field, firstRoot: mod(1 - firstRoot, n), rootStep, backend });
  }

  override toJSON(): ReedSolomonJSON {
    const { n, k, field, firstRoot, rootStep } = this;
    return { type: "ReedSolomon", n, k, field: field.toJSON(), firstRoot, rootStep };
  }
}
