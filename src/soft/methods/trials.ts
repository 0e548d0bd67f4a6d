// The methods that put altered copies of the hard decision to the code's own decoder, a batch at a time, and keep the best answers.

import type { Candidate } from "../../backend/osd/index.js";
import { engineOf } from "../../codes/core/codec.js";
import { BitLayout } from "../../codes/general/bit-layout.js";
import { checkSize } from "../../support/checks.js";
import { allocate, PIECE_SYMBOLS, type Symbols } from "../../support/symbols.js";
import { keep, type Method, metricOf, weakest } from "../core/method.js";

/** Bits to flip, and bits whose symbols to erase. */
interface Trial {
  flips?: number[];
  erasures?: number[];
}

/** For each symbol, its weakest bit and that bit's |ratio|. */
function weakestBits({ symbolBits: m }: BitLayout, ratios: Float32Array): { bits: Int32Array; weights: Float32Array } {
  const bits = new Int32Array(ratios.length / m);
  const weights = new Float32Array(bits.length);
  for (let i = 0, bit = 0; i < bits.length; i++) {
    for (bits[i] = bit; bit < (i + 1) * m; bit++) if (Math.abs(ratios[bit]) < Math.abs(ratios[bits[i]])) bits[i] = bit;
    weights[i] = Math.abs(ratios[bits[i]]);
  }
  return { bits, weights };
}

/** `plan` gives the number of trials for a word, and each by its index. */
function byTrials(
  layout: BitLayout,
  plan: (ratios: Float32Array) => [total: number, trialAt: (index: number) => Trial],
): Method {
  const engine = engineOf(layout.code);
  const { n, k, order } = engine;
  let room: { words: Symbols; codewords: Symbols; messages: Symbols } | undefined;
  return {
    backend: engine.backend,
    find(ratios, count) {
      const hard = layout.decide(ratios);
      if (count === 1 && engine.isCodeword(hard)) return [{ metric: 0, flips: [] }];
      const [total, trialAt] = plan(ratios);
      const kept: Candidate[] = [];
      for (let first = 0, size; first < total; first += size) {
        size = Math.min(total - first, Math.ceil(PIECE_SYMBOLS / n));
        if (room?.words.length !== size * n)
          room = {
            words: allocate(order, size * n),
            codewords: allocate(order, size * n),
            messages: allocate(order, size * k),
          };
        const { words, codewords } = room;
        let erased: Uint8Array<ArrayBuffer> | undefined;
        for (let i = 0; i < size; i++) {
          const { flips = [], erasures = [] } = trialAt(first + i);
          words.set(hard, i * n);
          layout.flip(words, flips, i * n);
          for (const bit of erasures)
            (erased ??= new Uint8Array(words.length))[i * n + layout.elements[bit]] |= engine.packed
              ? layout.masks[bit]
              : 1;
        }
        const corrections = new Int32Array(size);
        engine.decodeMany({ ...room, erased, corrections });
        for (let i = 0; i < size; i++) {
          const flips = corrections[i] >= 0 && layout.differences(hard, codewords, i * n);
          if (flips) keep(kept, { metric: metricOf(ratios, flips), flips }, count);
        }
      }
      return kept;
    },
  };
}

/**
 * Chase, "A class of algorithms for decoding block codes with channel measurement information" (1972), the second: every way
 * to flip the weakest bit of each of the weakest symbols. One more trial erases the symbols that have a ratio of 0.
 */
export function chase(layout: BitLayout, flipCount: number): Method {
  const d = layout.code.designDistance;
  return byTrials(layout, (ratios) => {
    const { bits, weights } = weakestBits(layout, ratios);
    const weak = weakest(weights, flipCount).map((symbol) => bits[symbol]);
    const erasures = weights.includes(0) ? [...bits].filter((bit) => !ratios[bit]) : [];
    const patterns = 1 << weak.length;
    return [
      patterns + Number(erasures.length > 0 && erasures.length < d),
      (index) => (index < patterns ? { flips: weak.filter((_, i) => (index >> i) & 1) } : { erasures }),
    ];
  });
}

/**
 * Forney, "Generalized minimum distance decoding" (1966): erase the d − 1 weakest symbols, or 2, 4, … fewer. A count in
 * between corrects no more errors than the one above it.
 */
export function generalisedMinimumDistance(layout: BitLayout): Method {
  const d = layout.code.designDistance;
  checkSize('d · n for "gmd"', Math.log2(d * layout.code.n), 26);
  return byTrials(layout, (ratios) => {
    const { bits, weights } = weakestBits(layout, ratios);
    const weak = weakest(weights, d - 1).map((symbol) => bits[symbol]);
    return [(d + 1) >> 1, (index) => ({ erasures: weak.slice(0, 2 * index + ((d - 1) & 1)) })];
  });
}
