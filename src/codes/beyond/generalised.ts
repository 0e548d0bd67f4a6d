// Decoding past half the distance: joint.ts for words whose errors share positions, and list.ts for one word. Both see a
// Reed–Solomon code, in whatever form it came, as a generalised one. This file finds that view.

import { Field } from "../../algebra/field.js";
import { range } from "../../algebra/integers.js";
import { allocate, type Symbols } from "../../support/symbols.js";
import { Codec, engineOf, partsOf } from "../core/codec.js";
import { ReedSolomon } from "../cyclic/reed-solomon.js";
import { multipliersOf, productOfDifferences } from "../linear/generalised/corrector.js";
import { cauchyPoints } from "../linear/generalised/recognise.js";
import { formOf, LinearCode, linearPartsOf } from "../linear/linear-code.js";
import { MAX_INSPECTED_ENTRIES } from "../linear/parts.js";

/** The words with Σ uᵢ·aᵢʲ·cᵢ = 0 for each j < n − k. */
export interface Generalised {
  readonly field: Field;
  readonly k: number;
  /** The aᵢ, which are distinct. */
  readonly points: number[];
  /** The uᵢ, which are not zero. */
  readonly multipliers: number[];
}

const known = /* @__PURE__ */ new WeakMap<LinearCode, Generalised | undefined>();

function recognise(code: LinearCode): Generalised | undefined {
  const { alphabet: field, n, k } = code;
  const given = linearPartsOf(code).points?.();
  if (code instanceof ReedSolomon && given)
    return { field, k, points: given, multipliers: given.map((point) => field.pow(point, code.firstRoot)) };
  if (n > field.order || !k || k === n || k * (n - k) > MAX_INSPECTED_ENTRIES) return undefined;
  const form = formOf(code);
  if (Math.min(k, n - k) > 1) {
    const points = given ?? cauchyPoints(form);
    return points && { field, k, points, multipliers: multipliersOf(form, points) };
  }
  // With one check, or one codeword and its multiples, any points will do.
  const [points, [row]] = [range(0, n), (k > 1 ? form.parityCheckMatrix() : form.generatorMatrix()).toArrays()];
  if (row.includes(0)) return undefined;
  return { field, k, points, multipliers: k > 1 ? row : dualMultipliers(field, points, row) };
}

export function generalisedOf(code: LinearCode): Generalised | undefined {
  if (!known.has(code)) known.set(code, recognise(code));
  return known.get(code);
}

/** The codewords are vᵢ·f(aᵢ) for the f of degree below k. This gives the vᵢ from the uᵢ, and the uᵢ from the vᵢ. */
export function dualMultipliers(field: Field, points: number[], multipliers: number[]): number[] {
  return multipliers.map((u, i) => field.inv(field.mul(u, productOfDifferences(field, points[i], points))));
}

/** Words of a codec as words of its `linearCodeOf`. */
export function linearWords(code: Codec, words: Symbols): Symbols {
  const { derivation } = partsOf(code);
  if (code instanceof LinearCode || !derivation) return words;
  const { order, n } = engineOf(derivation.inner);
  const inner = allocate(order, (words.length / code.n) * n);
  derivation.words.toInner(words, inner);
  return linearWords(derivation.inner, inner);
}
