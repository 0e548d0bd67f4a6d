export { decodeWords, encodeWords, isCodeword } from "./batch";
export { buildCode, codeInput, codeStep, planCode } from "./tables/build";
export { buildField, fieldBytes } from "../shared/field";
export { CORRECTIONS, FLAGS, MESSAGES, POWERS, STAGE_BYTES, STAGE_WORDS, WORDS, scratchEnd } from "./scratch";
