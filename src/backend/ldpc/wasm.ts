import { type Exports, moduleLoader } from "../runtime/instantiate.js";
import type { BeliefPropagation, TannerGraph } from "./contract.js";
import { binary, type instantiate as generated } from "./generated.js";
import { writeBeliefs } from "./graph.js";
import { layOut } from "./wasm-layout.js";

/** One word's checks fill the lanes from this lifting on. Below the next, sixteen words do so better, where there are enough. */
const [MIN_LIFTING, FULL_LIFTING] = [16, 64];
/** Words that take the lanes one at a time are staged in pieces of about this many ratios, which stay in the cache. */
const PIECE_RATIOS = 2 ** 15;

function propagationOf(kernels: Exports<typeof generated>): BeliefPropagation {
  const { buffer } = kernels.memory;
  const [size, most, heap] = [kernels.STAGE_RATIOS.value, kernels.MAX_WORDS.value, kernels.HEAP.value];
  const input = new Float32Array(buffer, kernels.INPUT.value, size);
  const output = new Int8Array(buffer, kernels.OUTPUT.value, size);
  const messages = new Uint8Array(buffer, kernels.MESSAGES.value, size);
  const [corrections, iterations] = [kernels.CORRECTIONS, kernels.ITERATIONS].map(
    ({ value }) => new Int32Array(buffer, value, most),
  );
  const metrics = new Float64Array(buffer, kernels.METRICS.value, most);
  const scales = new Float32Array(buffer, kernels.SCALES.value, most);
  const layouts = new WeakMap<TannerGraph, Uint32Array[]>();
  let held: Uint32Array | undefined;

  return (graph, batch, maxIterations, target) => {
    const { wordBits: n, messageBits: k, lifting } = graph;
    const total = batch.corrections.length;
    const lanes = !graph.isOpen && lifting < (total < 12 ? MIN_LIFTING : FULL_LIFTING) ? 16 : 1;
    const known = layouts.get(graph) ?? [];
    const layout = (known[lanes] ??= layOut(graph, lanes, heap));
    layouts.set(graph, known);
    if (layout !== held) {
      new Uint32Array(buffer, heap).set((held = layout));
      kernels.setGraph();
    }
    const piece = Math.min(most, lanes > 1 ? Math.floor(size / n) : Math.ceil(PIECE_RATIOS / n));
    for (let done = 0; done < total; done += piece) {
      const count = Math.min(piece, total - done);
      input.set(batch.ratios.subarray(done * n, (done + count) * n));
      kernels.decodeWords(count, maxIterations, target);
      batch.messages.set(messages.subarray(0, count * k), done * k);
      for (let i = 0; i < count; i++) {
        batch.corrections[done + i] = corrections[i];
        batch.iterations[done + i] = iterations[i];
        batch.metrics[done + i] = metrics[i];
        if (batch.codewords ?? batch.posteriors)
          writeBeliefs(batch, done + i, output.subarray(i * n, (i + 1) * n), scales[i]);
      }
    }
  };
}

export const loadLdpc = /* @__PURE__ */ moduleLoader(propagationOf, binary);
