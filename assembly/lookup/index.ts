// Syndrome decoding of binary linear codes. The kernels work on words packed into whole bytes, and bits.ts packs and
// unpacks the words that have a bit in each byte. error-table.ts corrects them, and convert.ts maps between them and
// their messages. src/backend/lookup lays out each code's tables, in the memory after the areas of stage.ts.

export { pack, unpack } from "./bits";
export { convert } from "./convert";
export { correct, fillTable, selectTable } from "./error-table";
export { BITS, CORRECTIONS, FLAGS, MESSAGES, REPAIRED, STAGE_BYTES, STAGE_WORDS, WORDS, stageEnd } from "./stage";
