// Finds markers among the symbols, before any decoding. Most of a marker's symbols do not depend on the bits around it, so each
// modulation has a template, and a position's score is its correlation with that: Σ ±x / √(Σ x²). On noise or on other data a
// score is about normal, with a deviation of 1. The 52 symbols of CCSDS's marker score 7.2 when clean, and 5.4 ± 0.7 on the
// weakest signal that still gives frames.

import { countBits, range } from "../../algebra/integers.js";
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
  /** The modulation, as it is and negated. */
  modulations: Modulation[];
  /** +1 or −1 for each known symbol. */
  signs: Int8Array;
}

const indexOf = ({ swapped, inverted, differential }: Modulation): number =>
  4 * Number(differential) + 2 * Number(swapped) + Number(inverted);

/**
 * Counts, for eight templates at once, how many of their first `size` signs differ from the latest symbols. Those are held as 64
 * bits, the latest lowest. Each value of each of their eight bytes has a row with a count for each template, in two limbs.
 */
function countingRows(templates: (Template | undefined)[], size: number): Int32Array {
  const rows = new Uint8Array(8 * 256 * 8);
  for (let byte = 0; 8 * byte < size; byte++) {
    const ages = range(8 * byte, Math.min(size, 8 * byte + 8));
    const mask = (1 << ages.length) - 1;
    for (let j = 0; j < 8; j++) {
      const signs = templates[j]?.signs;
      const bits = ages.reduce((all, age) => all | (Number(signs?.[size - 1 - age] === -1) << (age & 7)), 0);
      // A template that is not wanted always has half of its signs wrong.
      for (let value = 0; value < 256; value++)
        rows[8 * (256 * byte + value) + j] = signs ? countBits((value ^ bits) & mask) : ages.length >> 1;
    }
  }
  return new Int32Array(rows.buffer);
}

export class MarkerSearch {
  readonly levels: typeof LEVELS;
  readonly #templates: (Template | undefined)[] = [];
  readonly #unknown: number;
  /** The signs that are counted. */
  readonly #size: number;
  readonly #rows: Int32Array;

  constructor(link: Link) {
    const { given, marker, unknownSymbols } = link;
    const choices = (flag: boolean | undefined): boolean[] => (flag === undefined ? [false, true] : [flag]);
    for (const differential of choices(given.differential)) {
      for (const swapped of choices(given.swapped)) {
        for (const inverted of choices(given.inverted)) {
          const modulations = [false, true].map((negated) => ({ swapped, inverted, differential, negated }));
          const bits = link.modulate(marker, modulations[0]).subarray(unknownSymbols);
          this.#templates[indexOf(modulations[0])] = { modulations, signs: Int8Array.from(bits, (bit) => 1 - 2 * bit) };
        }
      }
    }
    this.#unknown = unknownSymbols;
    this.#size = Math.min(64, link.markerSymbols - unknownSymbols);
    this.#rows = countingRows(this.#templates, this.#size);
    // A try takes time in proportion to the frame, so a longer frame needs a better marker.
    const extra = Math.max(0, 0.12 * Math.log2(link.frameSymbols / 4096));
    const levels = { ...LEVELS, familiar: LEVELS.familiar + extra, unfamiliar: LEVELS.unfamiliar + extra };
    const scale = Math.min(1, Math.sqrt(this.#size / 32));
    this.levels = Object.fromEntries(
      Object.entries(levels).map(([name, level]) => [name, level * scale]),
    ) as typeof LEVELS;
  }

  /** The score of a marker that starts at a position, with whichever sign fits. */
  sight(held: RatioQueue, position: number, modulation: Modulation): Sighting {
    const { signs, modulations } = this.#templates[indexOf(modulation)] as Template;
    const { room } = held;
    let sum = 0;
    let energy = 0;
    for (let i = 0, at = held.indexOf(position + this.#unknown); i < signs.length; i++, at++) {
      sum += signs[i] * room[at];
      energy += room[at] * room[at];
    }
    return { position, modulation: modulations[Number(sum < 0)], score: Math.abs(sum) / Math.sqrt(energy) || 0 };
  }

  /**
   * The sightings at the first position from `start` up to `end` that has any, best first. Counting the wrong signs takes a
   * few operations, so only the positions with very few or very many of those are scored.
   */
  next(held: RatioQueue, start: number, end: number, familiar: Modulation | undefined): Sighting[] {
    const [rows, size] = [this.#rows, this.#size];
    const ratios = held.view(start + this.#unknown, end - start + size - 1);
    // The top bit of a number's last byte is its sign, which is quicker to shift than to compare.
    const [bytes, stride] = [
      new Uint8Array(ratios.buffer, ratios.byteOffset, ratios.byteLength),
      ratios.BYTES_PER_ELEMENT,
    ];
    // Adding these sets the top bit of each count that is above `few`, and of each that is at least size − few.
    const few = Math.floor((size - 3.05 * Math.sqrt(size)) / 2);
    const [aboveFew, many] = [127 - few, 128 - size + few].map((byte) => Math.imul(byte, 0x01010101));
    const flagsOf = (counts: number): number => (~(counts + aboveFew) | (counts + many)) & 0x80808080;
    const found: Sighting[] = [];
    for (let i = 0, high = 0, low = 0; i < ratios.length && !found.length; i++) {
      high = (high << 1) | (low >>> 31);
      low = (low << 1) | (bytes[i * stride + stride - 1] >>> 7);
      let first = 0;
      let second = 0;
      for (let byte = 0; byte < 4; byte++) {
        const a = 512 * byte + 2 * ((low >> (8 * byte)) & 255);
        const b = 512 * byte + 2 * ((high >> (8 * byte)) & 255) + 2048;
        first = (first + rows[a] + rows[b]) | 0;
        second = (second + rows[a + 1] + rows[b + 1]) | 0;
      }
      if (!(flagsOf(first) | flagsOf(second)) || i < size - 1) continue;
      for (let j = 0; j < 8; j++) {
        const modulation = this.#templates[j]?.modulations[0];
        if (!modulation || !((flagsOf(j < 4 ? first : second) >>> (8 * (j & 3))) & 128)) continue;
        const sighting = this.sight(held, start + i + 1 - size, modulation);
        const isFamiliar = familiar && isSameModulation(familiar, modulation);
        if (sighting.score >= (isFamiliar ? this.levels.familiar : this.levels.unfamiliar)) found.push(sighting);
      }
    }
    return found.sort((a, b) => b.score - a.score);
  }
}
