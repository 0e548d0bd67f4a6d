// Log-likelihood ratios, as decoders hold them. Positive means 0.

export type Ratios = Int8Array | Float32Array;

/** A ratio this large stands for a known bit, as an infinite one does. The second is its bits as a float. */
export const SURE_RATIO = 2 ** 126;
const SURE_FIELD = (126 + 127) << 23;

/** Counts the bits of a word that differ from the hard decisions, and adds up their |ratio|. A ratio of 0 decides for 0. */
export function disagreementOf(word: Uint8Array, ratios: Ratios | Int16Array): { corrections: number; metric: number } {
  let [corrections, metric] = [0, 0];
  for (let i = 0; i < ratios.length; i++) {
    const wrong = word[i] ^ +(ratios[i] < 0);
    corrections += wrong;
    // No predictor could learn a branch here. The minimum keeps an infinite ratio that agrees from making NaN.
    metric += wrong * Math.min(Math.abs(ratios[i]), Number.MAX_VALUE);
  }
  return { corrections, metric: metric < Number.MAX_VALUE ? metric : Infinity };
}

/**
 * Rounds floats to integers of up to ±`limit`. They are scaled by a power of two, so small integers stay exact. That is the
 * greatest which clips nothing, unless a few large values would leave a typical one below 8.
 */
export function quantise(ratios: Float32Array, limit: number, integers: Int16Array): void {
  const fields = new Int32Array(ratios.buffer, ratios.byteOffset, ratios.length);
  let [greatest, exponents, count] = [0, 0, 0];
  for (let i = 0; i < fields.length; i++) {
    // Without its sign, a float orders as an integer does. Zero and a known bit say nothing of the scale.
    const size = fields[i] & 0x7fffffff;
    if (size === 0 || size >= SURE_FIELD) continue;
    if (size > greatest) greatest = size;
    exponents += size >> 23;
    count++;
  }
  const [peak] = new Float32Array(Int32Array.of(greatest).buffer);
  const scale = count
    ? 2 ** Math.max(Math.floor(Math.log2(limit / peak)), Math.ceil(130 - exponents / count - 0.5))
    : 1;
  for (let i = 0; i < ratios.length; i++) {
    const scaled = ratios[i] * scale;
    // Adding the limit first makes the truncation round alike on both sides of zero.
    integers[i] = scaled > limit ? limit : scaled < -limit ? -limit : ((scaled + limit + 0.5) | 0) - limit;
  }
}
