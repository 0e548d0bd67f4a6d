// The way to the kernels for interleaved frames. It is apart from select.ts, so that only long data bundles it.

export { decodeFrames, encodeFrames } from "./wasm-frames.js";
