import { Field } from "../../shared/field";

/** How symbols lie in a word. */
export enum Packing {
  /** One symbol a byte. */
  Bytes,
  /** One symbol in two bytes, low byte first. */
  Pairs,
  /** One bit a byte. */
  Bits,
  /** Eight bits a byte, the first sent in the lowest place. */
  Lsb,
  /** Eight bits a byte, the first sent in the highest place. */
  Msb,
}

/**
 * A code whose generator g has the roots β^b … β^(b + rootCount − 1), and its tables. The length is no part
 * of it, so every shortening shares one.
 */
@unmanaged
export class Code {
  field: Field;
  packing: Packing;
  symbolBits: u32;
  /** The degree of g. */
  paritySymbols: u32;
  /** The bytes of a remainder, with bits packed. */
  parityBytes: u32;
  /** b */
  firstRoot: u32;
  rootCount: u32;
  /** log β, which divides N. */
  rootLog: u32;
  /** Binary with b = 1. Then S₂ᵢ = Sᵢ², and without erasures every error value is 1. */
  narrowBinary: bool;
  /** g has a root that is not a conjugate of those above, so zero syndromes do not prove a codeword. */
  recheck: bool;

  /** u16[16]: the field element that each bit of a symbol stands for. The division rows follow it. */
  basis: usize;
  /** u16[N + 1]: the symbol for each element, 0 for none. Absent where a symbol is its own element. */
  symbolOf: usize;
  /** Ones at the bits of a remainder that are in use. */
  parityMask: usize;
  divisionTables: usize;

  // Tables for correction are filled by the first word that needs them.
  canCorrect: bool;
  /** Absent where they would be too large. */
  syndromeTables: usize;
  /** log β^−(b + rootCount) */
  forneyStep: u32;
  /** For m ≤ 8, u8 for each position: the log of X^−(b + rootCount). */
  forneyLogs: usize;
  /** A Term of chien-cycles.ts for each power of x from 1 to maxTerms, of which filledTerms are filled. */
  terms: usize;
  /** For m ≤ 8, where the sequence of each power and each coefficient starts. */
  starts: usize;
  filledTerms: u32;
  maxTerms: u32;
  nextCycles: usize;

  // The tables of lanes/, which are filled on demand too. They are absent where it cannot take the code.
  points: usize;
  /** From the syndromes of a message to its parity. */
  parityMap: usize;
  hasPoints: bool;
  hasParityMap: bool;
}

/** Whether elements of the code's field need two bytes. */
export function isWide(code: Code): bool {
  return code.field.units > 255;
}

/** The field element that a symbol stands for. */
export function elementOf(code: Code, symbol: u32): u32 {
  let element: u32 = 0;
  for (let bit: u32 = 0; bit < code.symbolBits; bit++) {
    if ((symbol >> bit) & 1) element ^= load<u16>(code.basis + (bit << 1));
  }
  return element;
}

/** Packed symbols are 2^symbolShift bits apart. */
export function symbolShift(code: Code): u32 {
  return code.packing <= Packing.Pairs ? 3 + code.packing : 0;
}

/** The place of one symbol's lowest bit among packed symbols, counting bits from the start. */
export function bitOffset(code: Code, index: u32): u32 {
  return code.packing == Packing.Msb ? index ^ 7 : index << symbolShift(code);
}
