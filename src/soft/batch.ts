// Soft decoding of checked ratios, for `SoftDecoder`.

import { arraysIn, countFailures } from "../backend/engine/pieces.js";
import type { Candidate } from "../backend/osd/index.js";
import { engineOf } from "../codes/core/codec.js";
import { BitLayout } from "../codes/general/bit-layout.js";
import { readCodewords } from "../codes/linear/linear-code.js";
import { allocate, outputFor, PIECE_SYMBOLS, type Symbols } from "../support/symbols.js";
import { countWords, readRatios, type SoftDecoded, type SoftDecodedMany } from "./core/decoder.js";

export function resultOf(layout: BitLayout, hard: Symbols, { metric, flips }: Candidate): SoftDecoded {
  const { code } = layout;
  const codeword = layout.flip(hard.slice(), flips);
  const message = allocate(engineOf(code).order, code.k);
  readCodewords(code, codeword, message);
  return { message, codeword, positions: layout.positionsOf(flips), metric };
}

/** Checks a batch and decodes it. `choose` gives a word's candidate. */
export function decodeSoftBatch(
  layout: BitLayout,
  llrs: ArrayLike<number>,
  out: Uint8Array | Uint16Array | undefined,
  choose: (ratios: Float32Array, hard: Symbols) => Candidate | undefined,
): SoftDecodedMany {
  const { code, wordBits, symbolBits } = layout;
  const { n, k, order } = engineOf(code);
  const count = countWords(llrs, wordBits);
  const messages = outputFor("out", out, order, count * k, { llrs });
  const [ratios, corrections, metrics] = [readRatios(llrs), new Int32Array(count), new Float64Array(count)];
  const word = allocate(order, n);
  for (let first = 0, size; first < corrections.length; first += size) {
    size = Math.min(corrections.length - first, Math.ceil(PIECE_SYMBOLS / n));
    const words = allocate(order, size * n);
    for (let i = first; i < first + size; i++) {
      const own = ratios.subarray(i * wordBits, (i + 1) * wordBits);
      const best = choose(own, layout.decide(own, word));
      words.set(layout.flip(word, best?.flips ?? []), (i - first) * n);
      corrections[i] = best ? (symbolBits > 1 ? layout.positionsOf(best.flips) : best.flips).length : -1;
      metrics[i] = best?.metric ?? Infinity;
    }
    readCodewords(code, words, arraysIn(messages, k, first, first + size));
  }
  return { messages, corrections, failures: countFailures(corrections), metrics };
}
