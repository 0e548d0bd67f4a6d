// Prints the memory that decoding a 200 MB batch takes beyond its input and output.

import { ReedSolomon } from "errata";
import { verifyEqual } from "../harness/measure.js";
import { peakMemory } from "../harness/peak-memory.js";
import { createWorkload } from "../harness/workload.js";

const PIECE_WORDS = 1000;
const PIECES = 785;

const { code, messages, received } = createWorkload(new ReedSolomon({ n: 255, k: 223 }), PIECE_WORDS, { errors: 16 });
const words = new Uint8Array(PIECES * received.length);
for (let i = 0; i < PIECES; i++) words.set(received, i * received.length);

const before = process.memoryUsage.rss();
const decoded = code.decodeMany(words);
const peak = peakMemory();

for (let at = 0; at < decoded.messages.length; at += messages.length) {
  verifyEqual("wasm", decoded.messages.subarray(at, at + messages.length), messages);
}
const extra = (peak - before - decoded.messages.length) / 1e6;
console.log(`Decoding ${Math.round(words.length / 1e6)} MB took ${extra.toFixed(1)} MB beyond the words and messages.`);
