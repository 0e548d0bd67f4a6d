/** The most checks for which a table has an entry for each syndrome. */
export const MAX_TABLE_CHECKS = 20;

/** A binary code that corrects t errors by a table. It must never be changed. */
export interface SyndromeTable {
  readonly t: number;
  /** The syndrome of an error at each position. */
  readonly columns: Int32Array;
  /** For the syndrome of up to t errors, the first one's position, and otherwise −1. Without that error it names the next. */
  readonly firstErrors: Int32Array;
}

/** The decision that turbo decoding reaches from the checked ratios of a grid. `isCodeword` is true only if it surely is one. */
export type GridDecoder = (ratios: Float32Array) => { decision: Uint8Array<ArrayBuffer>; isCodeword: boolean };

/** The decoder for the codes of the rows and of the columns, unless the grid is too large. */
export type GridKernel = (
  tables: readonly SyndromeTable[],
  iterations: number,
  flips: number,
) => GridDecoder | undefined;
