// The kernels of Reed–Solomon and BCH codes over GF(2^m). src/backend/codec copies words into the areas of scratch.ts and
// calls batch.ts, where to start reading. remainder.ts divides each word by the generator, which is all that encoding and
// a clean word need, and lanes/ does the same faster for many long words over GF(256). decode/ finds the errors of any
// other word, and tables/ lays out what a code stores.
//
// The remainder and the syndromes are linear maps over GF(2). So one kernel for each serves bytes, 16-bit symbols, packed bits in
// either order, subfield alphabets and CCSDS's dual basis, and only the tables differ. Tables that would be too large give way to
// slower loops, so that every code fits:
//
//   past a remainder of 512 bytes   it divides two bytes a step, by nibbles
//   past 2 MiB of syndrome rows     it sums the syndromes term by term
//   past 4 MiB of Chien cycles      it tries each position in full
//
// Tables are keyed by field and generator, so every shortening of a code shares them. Those for correction are built by the first
// word that needs them. There is no build with relaxed SIMD, as it would add 10 KiB gzipped to every bundle.

export { decodeWords, encodeWords, isCodeword } from "./batch";
export { decodeFrame, encodeFrame, takesFrames } from "./lanes/frames";
export { BASIS_BYTES, HEADER_BYTES, buildCode, codeInput, codeStep, planCode } from "./tables/build";
export { Packing } from "./tables/code";
export { buildField, fieldBytes } from "../shared/field";
export {
  CORRECTIONS,
  FLAGS,
  MAX_SYMBOLS,
  MESSAGES,
  POWERS,
  STAGE_BYTES,
  STAGE_WORDS,
  WORDS,
  scratchEnd,
} from "./scratch";
