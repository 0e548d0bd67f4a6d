// Ordered statistics, and maximum likelihood, which is the same search with no limit on the order. Every codec over GF(2^m)
// is a binary linear code and a mask, so both serve them all.

import { GF } from "../../algebra/field.js";
import { log2Sphere, range } from "../../algebra/integers.js";
import { buildMatrix } from "../../algebra/matrix.js";
import { type Candidate, type CheckColumns, MAX_SEARCHED_BITS, MAX_STEPS, osdSearch } from "../../backend/osd/index.js";
import type { Backend } from "../../backend/runtime/choice.js";
import { engineOf } from "../../codes/core/codec.js";
import { BitLayout } from "../../codes/general/bit-layout.js";
import { isFirstOrder } from "../../codes/general/reed-muller.js";
import { linearCodeOf } from "../../codes/linear/linear-code.js";
import { SystematicForm } from "../../codes/linear/systematic-form.js";
import { lazy } from "../../support/cache.js";
import { checkInteger, checkSize } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { allocate } from "../../support/symbols.js";
import { keep, type Method, metricOf } from "../core/method.js";
import { hadamard } from "./hadamard.js";

/** With no more message bits or checks than this, the search for the likeliest codeword ends soon. */
const MAX_ML_BITS = 24;

function checkColumnsOf(layout: BitLayout): CheckColumns {
  const { code, wordBits: n, messageBits: k } = layout;
  const bitsOf = (flips: number[]): Uint8Array => {
    const bits = new Uint8Array(n);
    layout.bitsOf(code.encode(layout.flip(allocate(engineOf(code).order, code.k), flips)), bits);
    return bits;
  };
  const mask = bitsOf([]);
  const generator = buildMatrix(GF(2), k, n, (row, i) => {
    row.set(bitsOf([i]).map((bit, j) => bit ^ mask[j]));
  });
  const checks = SystematicForm.fromGenerator(generator).parityCheckMatrix();
  const planes = range(0, Math.ceil((n - k) / 32)).map(() => new Int32Array(n + 1));
  for (let row = 0; row < n - k; row++) {
    checks.rowView(row).forEach((bit, j) => {
      planes[row >> 5][j] |= bit << row;
      planes[row >> 5][n] ^= (bit & mask[j]) << row;
    });
  }
  return { n, rows: n - k, planes };
}

/** A code for flash may have the word of all ones beside those of its H. That word wins a tie, as in the code's own decoder. */
function withBlank(found: Candidate[], ratios: Float32Array, count: number): Candidate[] {
  const flips = [...ratios.keys()].filter((bit) => ratios[bit] >= 0);
  const kept: Candidate[] = [];
  const others = found.filter(
    (other) => other.flips.length !== flips.length || other.flips.some((bit) => ratios[bit] < 0),
  );
  for (const candidate of [{ metric: metricOf(ratios, flips), flips }, ...others]) keep(kept, candidate, count);
  return kept;
}

function searching(layout: BitLayout, order: number, wanted: Backend | undefined): Method {
  const { backend, search } = osdSearch(wanted);
  const checks = lazy(() => checkColumnsOf(layout));
  const hasBlank = "blankPages" in layout.code && layout.code.blankPages === true;
  return {
    backend,
    find(ratios, count) {
      const found = search(checks(), ratios, order, count);
      if (!found) throw valueError(`the search of a word must take at most ${MAX_STEPS} steps, got more; use "osd"`);
      return hasBlank ? withBlank(found, ratios, count) : found;
    },
  };
}

const checkBits = ({ wordBits }: BitLayout, method: string): number =>
  checkInteger("the bits of a word", wordBits, 1, MAX_SEARCHED_BITS, ` for "${method}"`);

export function orderedStatistics(layout: BitLayout, order: number, backend: Backend | undefined): Method {
  const k = layout.messageBits;
  checkBits(layout, "osd");
  const patterns = range(0, Math.min(order, k) + 1).reduce((sum, weight) => sum + 2 ** log2Sphere(k, weight, 2), 0);
  checkSize(`the patterns of order ${order} on ${k} bits`, Math.log2(patterns), Math.log2(MAX_STEPS));
  return searching(layout, Math.min(order, k), backend);
}

export function maximumLikelihood(layout: BitLayout, backend: Backend | undefined): Method {
  if (backend !== "wasm" && isFirstOrder(linearCodeOf(layout.code))) return hadamard(layout);
  const k = layout.messageBits;
  checkInteger(
    "the fewer of the message bits and the check bits",
    Math.min(k, checkBits(layout, "ml") - k),
    0,
    MAX_ML_BITS,
    ' for "ml"',
  );
  return searching(layout, k, backend);
}
