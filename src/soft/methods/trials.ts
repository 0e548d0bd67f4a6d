// The methods that put altered copies of the hard decision to the code's own decoder, a batch at a time, and keep the best answers.

import type { Batch } from "../../backend/engine/engine.js";
import type { Candidate } from "../../backend/osd/index.js";
import type { Scanner } from "../../backend/scan/index.js";
import { engineOf } from "../../codes/core/codec.js";
import { BitLayout } from "../../codes/general/bit-layout.js";
import { checkSize } from "../../support/checks.js";
import { allocate, PIECE_SYMBOLS, type Symbols } from "../../support/symbols.js";
import { keep, type Method, metricOf } from "../core/method.js";

/** The kernels reach their full speed at this many words. */
const MAX_BATCH = 64;

/** Bits to flip, and bits whose symbols to erase. */
interface Trial {
  flips?: number[];
  erasures?: number[];
}

/**
 * A test for the trials that are sure to give a codeword that has been found: those with 2·errors + erasures < d against it.
 * `wrong` are the bits in which that codeword differs from the hard decision.
 */
function leadsTo({ symbolBits: m, code }: BitLayout, wrong: readonly number[]): (trial: Trial) => boolean {
  const errors = new Map<number, number>();
  for (const bit of wrong) errors.set(Math.floor(bit / m), (errors.get(Math.floor(bit / m)) ?? 0) | (1 << (bit % m)));
  const d = code.designDistance;
  return ({ flips = [], erasures = [] }) => {
    let weight = 2 * errors.size;
    for (const bit of flips) {
      const error = errors.get(Math.floor(bit / m));
      weight += error === undefined ? 2 : error === 1 << (bit % m) ? -2 : 0;
    }
    for (const bit of erasures) weight += errors.has(Math.floor(bit / m)) ? -1 : 1;
    return weight < d;
  };
}

/** `plan` gives the number of trials for a word, and each by its index. */
function byTrials(
  layout: BitLayout,
  plan: (ratios: Float32Array) => [total: number, trialAt: (index: number) => Trial],
): Method {
  const engine = engineOf(layout.code);
  const { n, k, order } = engine;
  const most = Math.min(MAX_BATCH, Math.ceil(PIECE_SYMBOLS / n));
  const [words, codewords, messages] = [n, n, k].map((length) => allocate(order, most * length));
  const [flags, corrections] = [new Uint8Array(most * n), new Int32Array(most)];
  /** Views of those for each size of batch. */
  const batches: Batch[] = [];

  const decode = (hard: Symbols, trials: Trial[]): void => {
    const size = trials.length;
    const erased = trials.some(({ erasures }) => erasures?.length) ? flags.subarray(0, size * n).fill(0) : undefined;
    trials.forEach(({ flips = [], erasures = [] }, i) => {
      words.set(hard, i * n);
      layout.flip(words, flips, i * n);
      for (const bit of erasures) flags[i * n + layout.elements[bit]] |= engine.packed ? layout.masks[bit] : 1;
    });
    const batch = (batches[size] ??= {
      words: words.subarray(0, size * n),
      codewords: codewords.subarray(0, size * n),
      messages: messages.subarray(0, size * k),
      corrections: corrections.subarray(0, size),
    });
    engine.decodeMany(erased ? { ...batch, erased } : batch);
  };

  return {
    backend: engine.backend,
    find(ratios, count, hard) {
      if (count === 1 && engine.isCodeword(hard)) return [{ metric: 0, flips: [] }];
      const [total, trialAt] = plan(ratios);
      const kept: Candidate[] = [];
      let isKnown: ((trial: Trial) => boolean) | undefined;
      for (let next = 0; next < total;) {
        // The first trial goes alone, as most of the others would only find its codeword again.
        const trials: Trial[] = [];
        for (const size = next ? most : 1; next < total && trials.length < size; next++) {
          const trial = trialAt(next);
          if (!isKnown?.(trial)) trials.push(trial);
        }
        if (trials.length) decode(hard, trials);
        for (let i = 0; i < trials.length; i++) {
          if (corrections[i] < 0 || isKnown?.(trials[i])) continue;
          const flips = layout.differences(hard, codewords, i * n);
          keep(kept, { metric: metricOf(ratios, flips), flips }, count);
          if (kept.at(0)?.flips === flips) isKnown = leadsTo(layout, flips);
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
export function chase(layout: BitLayout, { weakestBits }: Scanner, flipCount: number): Method {
  const d = layout.code.designDistance;
  return byTrials(layout, (ratios) => {
    const weak = weakestBits(ratios, layout.symbolBits, flipCount);
    const mayHaveZeros = !weak.length || !ratios[weak[0]];
    const erasures = mayHaveZeros ? weakestBits(ratios, layout.symbolBits, d).filter((bit) => !ratios[bit]) : [];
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
export function generalisedMinimumDistance(layout: BitLayout, { weakestBits }: Scanner): Method {
  const d = layout.code.designDistance;
  checkSize('d · n for "gmd"', Math.log2(d * layout.code.n), 26);
  return byTrials(layout, (ratios) => {
    const weak = weakestBits(ratios, layout.symbolBits, d - 1);
    return [(d + 1) >> 1, (index) => ({ erasures: weak.slice(0, 2 * index + ((d - 1) & 1)) })];
  });
}
