// Finds markers among the symbols, before any decoding. Most of a marker's symbols do not depend on the bits around it, so each
// modulation has a template, and a position's score is its correlation with that: Σ ±x / √(Σ x²). On noise or on other data a
// score is about normal, with a deviation of 1. The 52 symbols of CCSDS's marker score 7.2 when clean, and 5.4 ± 0.7 on the
// weakest signal that still gives frames.

import type { RatioQueue } from "../../soft/core/ratio-queue.js";
import type { Link, Modulation } from "./link.js";

/** A place where a frame may start. */
export interface Sighting {
  position: number;
  modulation: Modulation;
  score: number;
}

/** The scores that mean something, for a marker of 4 bytes or more. Those of a shorter one are lower in proportion. */
const LEVELS = {
  /** Enough where the frame before says that a marker is due. */
  due: 2.3,
  /** Worth a try with the modulation of the last frame, and with any other. */
  familiar: 3.5,
  unfamiliar: 3.9,
  /** Chance reaches these once in 10⁵ and once in 10⁷ symbols. */
  strong: 4.4,
  certain: 5,
};

export const isSameModulation = (a: Modulation, b: Modulation): boolean =>
  a.swapped === b.swapped && a.inverted === b.inverted && a.differential === b.differential;

interface Template {
  modulation: Modulation;
  /** +1 or −1 for each known symbol. */
  signs: Int8Array;
  /** The first 64 of those as bits, the last one lowest. */
  high: number;
  low: number;
}

export class MarkerSearch {
  readonly levels: typeof LEVELS;
  readonly #templates: Template[] = [];
  readonly #unknown: number;
  readonly #length: number;

  constructor(link: Link) {
    const { given, marker, unknownSymbols } = link;
    const choices = (flag: boolean | undefined): boolean[] => (flag === undefined ? [false, true] : [flag]);
    for (const differential of choices(given.differential)) {
      for (const swapped of choices(given.swapped)) {
        for (const inverted of choices(given.inverted)) {
          const modulation = { swapped, inverted, differential, negated: false };
          const bits = link.modulate(marker, modulation).subarray(unknownSymbols);
          const first = BigInt(`0b${bits.subarray(0, 64).join("")}`);
          const [high, low] = [first >> 32n, first].map((limb) => Number(BigInt.asIntN(32, limb)));
          this.#templates.push({ modulation, signs: Int8Array.from(bits, (bit) => 1 - 2 * bit), high, low });
        }
      }
    }
    this.#unknown = unknownSymbols;
    this.#length = link.markerSymbols - unknownSymbols;
    const scale = Math.min(1, Math.sqrt(this.#length / 32));
    this.levels = Object.fromEntries(
      Object.entries(LEVELS).map(([name, level]) => [name, level * scale]),
    ) as typeof LEVELS;
  }

  /** The score of a marker that starts at a position. A differential link's marker may have either sign. */
  score(held: RatioQueue, position: number, modulation: Modulation): number {
    const { score, modulation: seen } = this.sight(held, position, modulation);
    return modulation.differential || seen.negated === modulation.negated ? score : -score;
  }

  /** The same with whichever sign fits. */
  sight(held: RatioQueue, position: number, modulation: Modulation): Sighting {
    const { signs } = this.#templates.find((one) => isSameModulation(one.modulation, modulation)) as Template;
    const ratios = held.view(position + this.#unknown, signs.length);
    let [sum, energy] = [0, 0];
    for (let i = 0; i < signs.length; i++) {
      sum += signs[i] * ratios[i];
      energy += ratios[i] * ratios[i];
    }
    const score = Math.abs(sum) / Math.sqrt(energy) || 0;
    return { position, modulation: { ...modulation, negated: sum < 0 }, score };
  }

  /**
   * The sightings at the first position from `start` up to `end` that has any, best first. Counting the wrong signs takes a
   * few operations, so only the positions with few of those are scored.
   */
  next(held: RatioQueue, start: number, end: number, familiar: Modulation | undefined): Sighting[] {
    const [templates, size] = [this.#templates, Math.min(64, this.#length)];
    const ratios = held.view(start + this.#unknown, end - start + size - 1);
    const [highMask, lowMask] = [2 ** Math.max(0, size - 32) - 1, 2 ** Math.min(32, size) - 1].map((mask) => mask | 0);
    const margin = Math.min(size, 3.05 * Math.sqrt(size));
    const found: Sighting[] = [];
    for (let i = 0, high = 0, low = 0; i < ratios.length && !found.length; i++) {
      high = ((high << 1) | (low >>> 31)) & highMask;
      low = ((low << 1) | Number(ratios[i] < 0)) & lowMask;
      for (let j = 0; i >= size - 1 && j < templates.length; j++) {
        const template = templates[j];
        if (Math.abs(2 * countBits64(high ^ template.high, low ^ template.low) - size) < margin) continue;
        const sighting = this.sight(held, start + i + 1 - size, template.modulation);
        const isFamiliar = familiar && isSameModulation(familiar, template.modulation);
        if (sighting.score >= this.levels[isFamiliar ? "familiar" : "unfamiliar"]) found.push(sighting);
      }
    }
    return found.sort((a, b) => b.score - a.score);
  }
}

/** The ones of two limbs, which share the last steps of the count. */
function countBits64(a: number, b: number): number {
  a -= (a >>> 1) & 0x55555555;
  b -= (b >>> 1) & 0x55555555;
  const fours = ((a & 0x33333333) + ((a >>> 2) & 0x33333333) + (b & 0x33333333) + ((b >>> 2) & 0x33333333)) | 0;
  return Math.imul((fours & 0x0f0f0f0f) + ((fours >>> 4) & 0x0f0f0f0f), 0x01010101) >>> 24;
}
