/** The longest word, and the longest list, that the kernel has room for. */
export const MAX_SEARCHED_BITS = 4096;
export const MAX_CANDIDATES = 256;
/** The most patterns to try on one word. */
export const MAX_STEPS = 2 ** 30;

/** A codeword, as the bits in which it differs from the hard decision. */
export interface Candidate {
  /** The sum of |ratio| over those bits. It is finite. */
  metric: number;
  flips: number[];
}

/** A parity-check matrix with independent rows. It must never be changed. */
export interface CheckColumns {
  readonly n: number;
  readonly rows: number;
  /** For each 32 rows, their bits in each column, and then in the syndrome that a codeword has. */
  readonly planes: readonly Int32Array[];
}

/**
 * The `count` best codewords that differ from the hard decision in at most `order` bits of the most reliable basis, best
 * first. It gives nothing if that takes over `MAX_STEPS`. Of two bits that are as reliable, the later counts as more so.
 */
export type OsdSearch = (
  checks: CheckColumns,
  ratios: Float32Array,
  order: number,
  count: number,
) => Candidate[] | undefined;
