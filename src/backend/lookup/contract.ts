import type { BitOrder, Engine } from "../engine/engine.js";

/** The longest word that the kernels decode by table. */
export const MAX_TABLE_BITS = 8192;
/** The same where a word does not start with its message. */
export const MAX_CONVERTED_BITS = 64;

/** The patterns that a table holds. */
export interface Reach {
  /** The distance of the guarantee. */
  readonly d: number;
  /** The most errors of a pattern: t, or for a word of over 32 bits perhaps t − 1, when the last error is guessed. */
  readonly weight: number;
  /** The table has 2^slotBits slots. */
  readonly slotBits: number;
}

/** A binary linear code with n − k of at most 32, as the kernels need to know it. */
export interface TableCode {
  /** The same code in JavaScript, with one bit in each element. */
  readonly twin: Engine;
  readonly startsWithMessage: boolean;
  /** The syndrome of an error at each position. If the words start with their messages, H ends in the identity. */
  columns(): Int32Array;
  /** It is absent where no table fits, and then the twin decodes. */
  reach(): Reach | undefined;
}

/** An engine on the kernels, which can also take its words packed. */
export interface TableEngine extends Engine {
  /** `twin` is the packed code in JavaScript. */
  pack(bitOrder: BitOrder, twin: Engine): Engine;
}
