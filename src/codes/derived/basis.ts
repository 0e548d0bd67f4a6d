import type { RootedCode } from "../../algebra/decoding/rooted-code.js";
import type { Polynomial } from "../../algebra/polynomial.js";
import { createEngine } from "../../backend/codec/index.js";
import { lengthOf, wrongType } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { type Bytes, readWord } from "../../support/symbols.js";
import { Codec, engineOf } from "../core/codec.js";
import type { BasisJSON } from "../core/json-types.js";
import type { ArrayMap } from "../core/maps.js";
import { rootsOf } from "../cyclic/bch.js";
import { ReedSolomon } from "../cyclic/reed-solomon.js";
import type { LinearCode } from "../linear/linear-code.js";

function relabel(code: RootedCode, elements: number[]): RootedCode {
  const toElement = new Uint8Array(256);
  const toSymbol = new Uint8Array(256);
  for (let symbol = 1; symbol < 256; symbol++) {
    toElement[symbol] = toElement[symbol & (symbol - 1)] ^ elements[31 - Math.clz32(symbol & -symbol)];
    toSymbol[toElement[symbol]] = symbol;
  }
  if (toSymbol[0]) throw valueError(`basis must be independent over GF(2), got ${elements.join(", ")}`);
  const map = { isIdentity: false, generator: 2, lift: (s: number) => toElement[s], lower: (e: number) => toSymbol[e] };
  return { ...code, key: `${code.key} in ${elements.join()}`, embedding: map, basis: map };
}

const lastBasis = /* @__PURE__ */ new WeakMap<RootedCode, { elements: number[]; relabelled: RootedCode }>();

/**
 * A Reed–Solomon code over GF(256) whose symbols are written in another basis, as CCSDS sends them. The change of basis
 * is built into the tables, so it costs nothing. For G and H, use the `conventional` property.
 *
 * @example
 * ccsds().conventional.firstRoot; // => 112
 */
export class BasisCode extends Codec<Bytes> {
  /** The same code with symbols in the basis 1, x, x², … */
  readonly conventional: ReedSolomon<Bytes>;
  /** g(x), in the conventional basis. */
  readonly generator: Polynomial;
  readonly #basis: number[];

  /** @internal `basis[i]` is the element that bit i of a symbol stands for. */
  constructor(code: LinearCode, basis: ArrayLike<number>) {
    if (!(code instanceof ReedSolomon) || code.field.order !== 256)
      throw wrongType("code", "a ReedSolomon over GF(256)", code);
    const rooted = rootsOf(code);
    let known = lastBasis.get(rooted);
    if (lengthOf("basis", basis) !== 8 || !known?.elements.every((element, i) => element === basis[i])) {
      const elements = [...readWord("basis", basis, 8, 256)];
      lastBasis.set(rooted, (known = { elements, relabelled: relabel(rooted, elements) }));
    }
    const { lift, lower } = known.relabelled.embedding;
    const words: ArrayMap = {
      toInner: (outer, inner) => {
        for (let i = 0; i < outer.length; i++) inner[i] = lift(outer[i]);
      },
      fromInner: (inner, outer) => {
        outer.set(inner.map((element) => lower(element) ?? 0));
      },
    };
    super({ engine: createEngine(known.relabelled, engineOf(code), code.backend), derivation: { inner: code, words } });
    this.conventional = code;
    this.generator = code.generator;
    this.#basis = known.elements;
  }

  get designDistance(): number {
    return this.conventional.designDistance;
  }

  /** The code whose first `count` message symbols are zero and not sent. */
  shorten(count: number): BasisCode {
    return new BasisCode(this.conventional.shorten(count), this.#basis);
  }

  toJSON(): BasisJSON {
    return { type: "Basis", code: this.conventional.toJSON(), basis: [...this.#basis] };
  }
}
