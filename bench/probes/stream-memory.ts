// Prints the peak memory of this process while 2 GB pass through both streams.

import { ReedSolomon, decodeStream, encodeStream } from "errata";
import { verifyEqual } from "../harness/measure.js";
import { peakMemory } from "../harness/peak-memory.js";
import { createWorkload } from "../harness/workload.js";

const TOTAL = 2e9;
const CHUNK = 65536;
/** The input repeats with this period, which shares no factor with a chunk or a frame. */
const PERIOD = 100003;

const code = new ReedSolomon({ n: 255, k: 223 });
const { messages } = createWorkload(code, 500, {});
const pattern = new Uint8Array(PERIOD + 2 * CHUNK).map((_, i) => messages[i % PERIOD]);
const at = (offset: number, length: number): Uint8Array =>
  pattern.subarray(offset % PERIOD, (offset % PERIOD) + length);

let sent = 0;
let checked = 0;
const start = performance.now();
await new ReadableStream<Uint8Array>({
  pull(controller) {
    const chunk = at(sent, Math.min(CHUNK, TOTAL - sent)).slice();
    controller.enqueue(chunk);
    if ((sent += chunk.length) === TOTAL) controller.close();
  },
})
  .pipeThrough(encodeStream(code, { interleave: 5, checked: true }))
  .pipeThrough(decodeStream(code, { interleave: 5, checked: true }))
  .pipeTo(
    new WritableStream({
      write(chunk) {
        verifyEqual("the stream", chunk, at(checked, chunk.length));
        checked += chunk.length;
      },
    }),
  );
if (checked !== TOTAL) throw new Error(`the stream gave ${checked} bytes`);
const [seconds, peak] = [(performance.now() - start) / 1000, peakMemory() / 1e6];
console.log(
  `Streaming 2 GB through both transforms took ${seconds.toFixed(1)} s, in a process of at most ${Math.round(peak)} MB.`,
);
