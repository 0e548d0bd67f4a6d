// Log-likelihood ratios, as decoders hold them. Positive means 0.

export type Ratios = Int8Array | Float32Array;

/** A ratio this large stands for a known bit, as an infinite one does. The second is its bits as a float. */
export const SURE_RATIO = 2 ** 126;
const SURE_FIELD = (126 + 127) << 23;

/** Writes the hard decisions, `size` bits to an element. Zeros fill the last element up. Only bytes can have their lowest bit first. */
export type SignReader = (
  ratios: Float32Array,
  size: number,
  lowestFirst: boolean,
  elements: Uint8Array | Uint16Array,
) => void;

export const readSigns: SignReader = (ratios, size, lowestFirst, elements) => {
  for (let i = 0, bit = 0; bit < ratios.length; i++) {
    let value = 0;
    for (let j = 0; j < size && bit < ratios.length; j++)
      value |= Number(ratios[bit++] < 0) << (lowestFirst ? j : size - 1 - j);
    elements[i] = value;
  }
};

/** How many bits of a word differ from the hard decisions, and the sum of their |ratio|. A ratio of 0 decides for 0. */
export interface Disagreement {
  corrections: number;
  metric: number;
}

export function disagreementOf(word: Uint8Array, ratios: Ratios | Int16Array): Disagreement {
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
 * The power of two by which floats are scaled to integers of up to ±`limit`, so that small integers stay exact. It is the
 * greatest which clips nothing, unless a few large values would leave a typical one below 8. Of `count` floats it takes the bits
 * of the greatest, and the sum of the exponent fields.
 */
export function scaleExponent(greatest: number, exponents: number, count: number, limit: number): number {
  const [peak] = new Float32Array(Int32Array.of(greatest).buffer);
  return count ? Math.max(Math.floor(Math.log2(limit / peak)), Math.ceil(130 - exponents / count - 0.5)) : 0;
}

/** Adding this leaves a 32-bit float no fraction, so it rounds to the nearest integer. */
const ROUNDER = 1.5 * 2 ** 23;

/** Scales floats, and rounds them to integers of up to ±`limit`. */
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
  const scale = 2 ** scaleExponent(greatest, exponents, count, limit);
  for (let i = 0; i < ratios.length; i++) {
    const scaled = ratios[i] * scale;
    integers[i] = scaled > limit ? limit : scaled < -limit ? -limit : Math.fround(scaled + ROUNDER) - ROUNDER;
  }
}
