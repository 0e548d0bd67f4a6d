// Recovery slice e is Σ cᵢᵉ·sliceᵢ over the slices of the files, symbol by symbol. So the work can be cut into stripes, each the
// same bytes of every slice, and a stripe of all sums with a batch of inputs is all that is in memory.

import type { Powers } from "../../backend/slices/index.js";
import { lazy } from "../../support/cache.js";
import { type Extent, readExtent } from "../core/files.js";
import type { Job } from "../core/job.js";
import { MAX_RECOVERY, MAX_SLICES } from "../format/packets.js";

const STRIPE_BYTES = 2 ** 26;
/** The inputs of one product by a matrix. With so many, copying the sums costs little, and a call still ends soon. */
export const BATCH = 256;
/** The same for the kernels' transform, which spends more on the sums and far less on each input. */
const WASM_BATCH = 1024;

/** cᵢ is α to the i-th exponent that is coprime to 65535 = 3·5·17·257. */
const constantLogs = /* @__PURE__ */ lazy(() => {
  const logs = new Uint16Array(MAX_SLICES);
  for (let log = 1, i = 0; i < logs.length; log++) if (log % 3 && log % 5 && log % 17 && log % 257) logs[i++] = log;
  return logs;
});

/** cᵢᵉ, with a row for each exponent e and a column for each index i. */
export function powersOf(exponents: readonly number[], indices: readonly number[]): Powers {
  const logs = constantLogs();
  return {
    exponents: Uint16Array.from(exponents, (exponent) => exponent % MAX_RECOVERY),
    logs: Uint16Array.from(indices, (index) => logs[index]),
  };
}

/** A slice of a file, and where its bytes are. */
export interface Input extends Extent {
  readonly index: number;
}

/** The stripes of slices of one size, and room for some sums and a batch of inputs. */
export class Stripes {
  /** The start and the width of each. */
  readonly all: [start: number, width: number][] = [];
  readonly #job: Job;
  readonly #sums: Uint8Array;
  readonly #batch: Uint8Array;
  readonly #batchSize: number;

  constructor(job: Job, sliceSize: number, sumCount: number, inputCount: number) {
    this.#batchSize = job.backend === "wasm" ? WASM_BATCH : BATCH;
    const rows = Math.min(this.#batchSize, inputCount);
    const stripes = Math.ceil((sliceSize * (sumCount + rows)) / STRIPE_BYTES);
    const width = Math.min(sliceSize, Math.ceil(sliceSize / stripes / 128) * 128);
    for (let start = 0; start < sliceSize; start += width) this.all.push([start, Math.min(width, sliceSize - start)]);
    this.#job = job;
    this.#sums = new Uint8Array(sumCount * width);
    this.#batch = new Uint8Array(rows * width);
  }

  /** Sums `first` and the `count` − 1 after it, as zeros. */
  clearedSums(first: number, count: number, width: number): Uint8Array {
    return this.#sums.subarray(first * width, (first + count) * width).fill(0);
  }

  /** Adds one stripe of the inputs to the sum of each exponent. Each byte of them counts as work, and is shown to `see`. */
  async add(
    sums: Uint8Array,
    exponents: readonly number[],
    inputs: readonly Input[],
    [start, width]: [number, number],
    see?: (input: Input, bytes: Uint8Array) => void,
  ): Promise<void> {
    // The rest are only padding here.
    const reached = inputs.filter(({ length }) => length > start);
    for (let first = 0; first < reached.length; first += this.#batchSize) {
      const batch = reached.slice(first, first + this.#batchSize);
      await this.#read(batch, start, width);
      let bytes = 0;
      batch.forEach((input, i) => {
        const length = Math.min(width, input.length - start);
        see?.(input, this.#batch.subarray(i * width, i * width + length));
        bytes += length;
      });
      const coefficients = powersOf(
        exponents,
        batch.map(({ index }) => index),
      );
      await this.#job.addProduct({ coefficients, inputs: this.#batch.subarray(0, batch.length * width), sums, width });
      await this.#job.advance(bytes);
    }
  }

  /** Whole slices that follow each other in a file are read at once, as each read of a Blob is slow. */
  async #read(batch: readonly Extent[], offset: number, width: number): Promise<void> {
    for (let first = 0, end; first < batch.length; first = end) {
      const { file, start } = batch[first];
      let { length } = batch[first];
      for (
        end = first + 1;
        !offset && length === (end - first) * width && batch[end]?.file === file && batch[end].start === start + length;
        end++
      ) {
        length += Math.min(width, batch[end].length);
      }
      await readExtent({ file, start, length }, offset, this.#batch.subarray(first * width, end * width));
    }
  }
}
