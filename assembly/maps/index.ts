// Maps between the words of codes: moving blocks of positions, scaling them, appending sums, products with a matrix over GF(2^m), and the delays of an
// interleaver, a file each. All work from the INPUT area of stage.ts to its OUTPUT.

export { BLOCKS, MAX_BLOCKS, moveBlocks } from "./blocks";
export { MASKS, OFFSETS, gather } from "./gather";
export { multiply, setMatrix } from "./products";
export { scale } from "./scale";
export { appendSums } from "./sums";
export { INPUT, INPUT_BYTES, OUTPUT, OUTPUT_BYTES } from "./stage";
