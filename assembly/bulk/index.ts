// The kernels for plain bytes: CRCs, the checks of long data, shard products and transposition, a file each. All work from
// the INPUT area of stage.ts to its OUTPUT. They are a module of their own, so that a bundle of one codec does not carry them.
//
// A CRC of up to 32 bits is sliced below 10 KiB, and stays in JavaScript below 24 bytes. The build with relaxed SIMD makes shards
// 30% faster, as its swizzle is one instruction on x86 where the strict one is two.

export { INPUT, OUTPUT, STAGE_BYTES } from "./stage";
export { CRC_ROWS, CRC_SLOTS, CRC_STATE, CRC_TAPS, FOLD_BYTES, buildCrc, updateCrc, updateLimb } from "./crc";
export { CHECKED, CHECKED_BYTES, MAX_TAGS, TAGS, addChecks, removeChecks } from "./checks";
export { COEFFICIENTS, MAX_ENTRIES, buildProducts, multiplyShards } from "./shard-products";
export { transpose } from "./transpose";
