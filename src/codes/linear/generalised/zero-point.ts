import type { Field } from "../../../algebra/field.js";
import type { Batch } from "../../../backend/engine/engine.js";
import { arraysIn, errataWeight, retryFailures, scratch } from "../../../backend/engine/pieces.js";
import { type Corrector, correctorOf } from "../../../backend/engine/staged.js";
import type { Backend } from "../../../backend/runtime/choice.js";
import { lazy } from "../../../support/cache.js";
import { type Bytes, type Symbols, allocate } from "../../../support/symbols.js";
import { SumMap } from "../../core/maps.js";
import type { Decoding } from "../form-engine.js";
import { consecutiveRootsEngine } from "./consecutive-roots.js";

/**
 * Corrects an extended Reed–Solomon code of length n with r checks. Its head is zero at β¹ … β^(r−1), and its last symbol
 * makes the sum zero. The kernels have no place for that symbol, so there are two ways to decode the head:
 *
 * - Ignore the last symbol, and use those r − 1 roots. That is enough if the last symbol is wrong or erased.
 * - Trust it, and add to the head that multiple of a codeword of sum 1. A head without errors is then zero at β⁰ too.
 *
 * The second way fails only where the last symbol is wrong, so it goes first, and the other takes the words that are left.
 */
export function extendedCorrector(field: Field, rootLog: number, r: number, n: number, backend?: Backend): Decoding {
  const engines = [1, 0].map((firstRoot) =>
    consecutiveRootsEngine(field, rootLog, firstRoot, r - firstRoot, n - 1, backend),
  );
  const map = new SumMap(field, n - 1, engines[0].backend);
  /** The last r symbols of a head of sum 1 whose other symbols are zeros. */
  const unit = lazy(() => {
    const { k } = engines[0];
    const word = allocate(field.order, n);
    const head = word.slice(1);
    engines[0].encode(word.slice(-k).fill(1, -1), head);
    map.fromInner(head, word);
    return head.slice(-r).map((symbol) => field.div(symbol, field.neg(word[n - 1])));
  });

  const attempt = (trusts: number, batch: Batch, repaired: Symbols): void => {
    const { words, erased, corrections } = batch;
    const { arithmetic, order } = field;
    const heads = scratch(order, corrections.length * (n - 1));
    const flags = erased && (scratch(256, heads.length) as Bytes);
    const addLast = (sign: number): void => {
      for (let i = 1; trusts && i <= corrections.length; i++) {
        arithmetic.addMultiple(heads, i * (n - 1) - r, unit(), arithmetic.mul(sign, words[i * n - 1]));
      }
    };
    map.toInner(words, heads);
    if (flags) map.toInner(erased, flags);
    addLast(1);
    correctorOf(engines[trusts])(heads, flags, corrections);
    addLast(field.neg(1));
    map.fromInner(heads, repaired);
    for (let i = 0; i < corrections.length; i++) {
      if (corrections[i] >= 0 && settleLast(batch, repaired, n, i, r + 1)) continue;
      corrections[i] = -1;
      repaired.set(arraysIn(words, n, i, i + 1), i * n);
    }
  };
  const correct: Corrector = (codewords, erased, corrections) => {
    const words = scratch(field.order, codewords.length);
    words.set(codewords);
    const batch = { words, erased, messages: words, corrections, codewords };
    // Without erasures and with r odd, 2e ≤ r is the same as 2e ≤ r − 1, so ignoring the last symbol is enough.
    const trusts = r & 1 && !erased ? 0 : 1;
    attempt(trusts, batch, codewords);
    if (!trusts) return;
    retryFailures(n, 0, field.order, batch, (rest) => {
      attempt(0, rest, rest.codewords);
    });
  };
  return { correct, backend: engines[0].backend };
}

/**
 * Adds the last symbol of word i to the count of the changes to its head, and returns whether 2e + s is below `distance`. The
 * head's decoder has seen to that, unless the last symbol is wrong or erased.
 */
export function settleLast(
  { words, erased, corrections }: Batch,
  repaired: Symbols,
  n: number,
  i: number,
  distance: number,
): boolean {
  const last = i * n + n - 1;
  if (words[last] !== repaired[last]) corrections[i]++;
  else if (!erased?.[last]) return true;
  return (erased ? errataWeight(words, repaired, erased, i * n, last + 1) : 2 * corrections[i]) < distance;
}
