/** The most integers in one piece of a schedule. */
export const PIECE_FIELDS = 2 ** 14;

/**
 * Operations on rows of bytes over GF(256), with the modulus 0x11d. The inputs are the first rows, and the others start
 * undefined. A step is one of these, and its target may be among the rows that it reads:
 *
 * - target, count, rows…: the target becomes the sum of so many rows.
 * - target, −factor, a, b: the target becomes factor·a + b.
 */
export interface Schedule {
  /** Each piece has whole steps. */
  readonly pieces: readonly Int32Array[];
  /** At most 2¹⁷. */
  readonly rows: number;
  /** The row that each output is read from at the end. */
  readonly results: readonly number[];
}

/** Room for rows, and the means to run steps on them. Each back end keeps one. */
export interface Workspace {
  readonly bytes: Uint8Array;
  /** `width`, the bytes of a row, is a multiple of 128. */
  run(piece: Int32Array, width: number): void;
}
