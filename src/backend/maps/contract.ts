import type { Field } from "../../algebra/field.js";
import type { Matrix } from "../../algebra/matrix.js";
import type { Bytes, Symbols } from "../../support/symbols.js";

/** The most positions of a word that the kernel scales. */
export const MAX_SCALED = 2 ** 15;

/** Whether the kernel multiplies by a matrix of this size. Its rows are rounded up to 16, and their bytes to 128. */
export function fitsProduct(field: Field, rowCount: number, columnCount: number): boolean {
  const rowBytes = field.order > 256 ? 2 * columnCount : columnCount;
  return field.characteristic === 2 && Math.ceil(rowCount / 16) * Math.ceil(rowBytes / 128) <= 512;
}

/**
 * Copies blocks of positions between words that lie end to end, and returns true, or declines and returns false. `blocks`
 * has three numbers for each: its start in a word of `from` and in one of `to`, and its length, negative if it is reversed.
 */
export type BlockMover = (
  from: Symbols,
  fromLength: number,
  to: Symbols,
  toLength: number,
  blocks: Int32Array,
) => boolean;

/** Byte j of word t comes from offsets[j] past the start of frame t, XORed with masks[j]. */
export interface Gathering {
  /** The bytes from one frame to the next. */
  readonly stride: number;
  /** Their number is a multiple of 4. */
  readonly offsets: readonly number[];
  readonly masks?: readonly number[];
}

/** What the maps between words need of a back end. Arguments arrive checked. */
export interface MapsEngine {
  /** Fills `words`. The frames reach as far as the last word needs. */
  gather(frames: Bytes, words: Bytes, gathering: Gathering): void;
  // The twins of these four are the loops of their callers.
  readonly multiply?: (matrix: Matrix, vectors: Symbols, products: Symbols) => void;
  /** Multiplies each position of some words over GF(2^m) by its factor. */
  readonly scale?: (field: Field, factors: Symbols, words: Symbols, products: Symbols) => void;
  readonly moveBlocks?: BlockMover;
  /** Copies words of `length` bytes, each followed by their XOR, and returns true, or declines and returns false. */
  readonly appendSums?: (from: Bytes, length: number, to: Bytes) => boolean;
}
