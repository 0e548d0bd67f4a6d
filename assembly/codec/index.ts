// The kernels of Reed–Solomon and BCH codes over GF(2^m). src/backend/codec copies words into the areas of scratch.ts and
// calls batch.ts, where to start reading. remainder.ts divides each word by the generator, which is all that encoding and
// a clean word need, and lanes/ does the same faster for many long words over GF(256). decode/ finds the errors of any
// other word, and tables/ lays out what a code stores.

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
