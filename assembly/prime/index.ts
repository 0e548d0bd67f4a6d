// Decodes Reed–Solomon codes over a prime field, such as PDF417's GF(929). Every stage but one is a polynomial evaluated
// at a power of α, which powers.ts does as one sum of products with one reduction. decoder.ts has the stages.

export { CORRECTIONS, FLAGS, STAGE_SYMBOLS, WORDS, correctWords } from "./decoder";
export { setField } from "./powers";
