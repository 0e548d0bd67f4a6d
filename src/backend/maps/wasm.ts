import type { Field } from "../../algebra/field.js";
import type { Matrix } from "../../algebra/matrix.js";
import { type Bytes, type Symbols, bytesOf } from "../../support/symbols.js";
import { arraysIn } from "../engine/pieces.js";
import { type Exports, moduleLoader } from "../runtime/instantiate.js";
import type { BlockMover, Gathering, MapsEngine } from "./contract.js";
import { binary, type instantiate as generated } from "./generated.js";

type Kernels = Exports<typeof generated>;

class WasmMaps implements MapsEngine {
  readonly #kernels: Kernels;
  readonly #input: Uint8Array;
  readonly #output: Uint8Array;
  readonly #blocks: Int32Array;
  /** The matrix that the kernel holds. */
  #matrix: Matrix | undefined;

  constructor(kernels: Kernels) {
    this.#kernels = kernels;
    this.#input = new Uint8Array(kernels.memory.buffer, kernels.INPUT.value, kernels.INPUT_BYTES.value);
    this.#output = new Uint8Array(kernels.memory.buffer, kernels.OUTPUT.value, kernels.OUTPUT_BYTES.value);
    this.#blocks = new Int32Array(kernels.memory.buffer, kernels.BLOCKS.value, 3 * kernels.MAX_BLOCKS.value);
  }

  gather(frames: Bytes, words: Bytes, { stride, offsets, masks = [] }: Gathering): void {
    const { memory, OFFSETS, MASKS } = this.#kernels;
    const size = offsets.length;
    const reach = Math.max(...offsets) + 1;
    new Uint32Array(memory.buffer, OFFSETS.value, size).set(offsets);
    new Uint8Array(memory.buffer, MASKS.value, size).fill(0).set(masks);
    this.#inPieces(words, size, size, (start, count) => {
      this.#input.set(frames.subarray(start * stride, (start + count - 1) * stride + reach));
      this.#kernels.gather(count, stride, size);
    });
  }

  readonly multiply = (matrix: Matrix, vectors: Symbols, products: Symbols): void => {
    const { field, rowCount, columnCount } = matrix;
    const [size, rowBytes] = [rowCount, columnCount].map((length) => length * products.BYTES_PER_ELEMENT);
    if (this.#matrix !== matrix) {
      for (let i = 0; i < rowCount; i++) this.#input.set(bytesOf(matrix.rowView(i)), i * rowBytes);
      this.#kernels.setMatrix(rowCount, rowBytes);
      this.#matrix = matrix;
    }
    this.#inPieces(bytesOf(products), rowBytes, Math.max(size, rowBytes), (start, count) => {
      this.#input.set(arraysIn(bytesOf(vectors), size, start, start + count));
      this.#kernels.multiply(count, rowCount, rowBytes, field.degree, field.modulus);
    });
  };

  readonly scale = ({ degree, modulus }: Field, factors: Symbols, words: Symbols, products: Symbols): void => {
    const [size, source] = [factors.byteLength, bytesOf(words)];
    this.#input.set(bytesOf(factors), this.#output.length);
    this.#inPieces(bytesOf(products), size, size, (start, count) => {
      this.#input.set(arraysIn(source, size, start, start + count));
      this.#kernels.scale(count, size, degree, modulus);
    });
  };

  readonly moveBlocks: BlockMover = (from, fromLength, to, toLength, blocks) => {
    const size = to.BYTES_PER_ELEMENT;
    const room = size * Math.max(fromLength, toLength);
    if (blocks.length > this.#blocks.length || room > this.#output.length) return false;
    this.#blocks.set(blocks);
    // The kernel goes through the words once for each block, so a piece is an eighth of the area, to stay in the cache.
    const [source, target] = [bytesOf(from), bytesOf(to)];
    this.#inPieces(target, size * toLength, Math.min(8 * room, this.#output.length), (start, count) => {
      this.#input.set(arraysIn(source, size * fromLength, start, start + count));
      if (toLength > fromLength) this.#output.set(arraysIn(target, size * toLength, start, start + count));
      this.#kernels.moveBlocks(count, size * fromLength, size * toLength, blocks.length / 3, size);
    });
    return true;
  };

  readonly appendSums = (from: Bytes, length: number, to: Bytes): boolean => {
    if (length >= this.#output.length) return false;
    this.#inPieces(to, length + 1, length + 1, (start, count) => {
      this.#input.set(arraysIn(from, length, start, start + count));
      this.#kernels.appendSums(count, length);
    });
    return true;
  };

  /** Fills results of a size, as many at a time as the output area holds of `room` bytes each. */
  #inPieces(results: Bytes, size: number, room: number, run: (start: number, count: number) => void): void {
    const most = Math.floor(this.#output.length / room);
    for (let start = 0, total = results.length / size; start < total; start += most) {
      const count = Math.min(most, total - start);
      run(start, count);
      results.set(this.#output.subarray(0, count * size), start * size);
    }
  }
}

export const loadMaps = /* @__PURE__ */ moduleLoader((kernels: Kernels) => new WasmMaps(kernels), binary);
