import { type Bytes, limbAt, setLimb } from "../../support/symbols.js";
import { transpose } from "../../support/transpose.js";
import { type Constant, type Exports, moduleLoader } from "../runtime/instantiate.js";
import { type BulkEngine, CHECK_BYTES, CRC_STATE_BYTES, type CrcDivisor, crcRows } from "./contract.js";
import { binary, relaxedBinary, type instantiate as generated } from "./generated.js";
import { addChecks, removeChecks } from "./js-checks.js";
import { updateLimb } from "./js-crc.js";
import { tapsFor } from "./wasm-crc-taps.js";

type BulkKernels = Exports<typeof generated>;

/** Data crosses in pieces of about this size, which stay in the cache. */
const PIECE_BYTES = 262144;
/** A piece takes at least this much of each shard. With less, a call to copy would cost as much as the copying. */
const MIN_SHARD_STRIDE = 4032;

/** A CRC of fewer bytes is done in JavaScript before they would have crossed into Wasm. */
const MIN_CRC_BYTES = 24;
/** Below this, plain slicing is faster than folding. */
const MIN_FOLDED_BYTES = 10240;

class WasmBulk implements BulkEngine {
  readonly backend = "wasm";
  readonly checkedRoom: Bytes;
  readonly #kernels: BulkKernels;
  readonly #input: Uint8Array;
  readonly #output: Uint8Array;
  readonly #crcState: Uint8Array;
  readonly #tags: Int32Array;
  readonly #coefficients: Uint8Array;
  /** The matrix whose tables the kernel holds. */
  #matrix: Uint8Array | undefined;
  /** Views of the last product's shards. They are kept, as making one costs more than copying a packet. */
  #results = { stride: 0, length: 0, views: [] as Uint8Array[] };
  /** The slot of each CRC's tables. When all are taken, all are dropped. */
  readonly #crcSlots = new Map<string, number>();
  #lastDivisor: CrcDivisor | undefined;
  #lastSlot = 0;

  constructor(kernels: BulkKernels) {
    this.#kernels = kernels;
    this.#input = this.#view(kernels.INPUT, kernels.STAGE_BYTES.value);
    this.#output = this.#view(kernels.OUTPUT, kernels.STAGE_BYTES.value);
    this.checkedRoom = this.#view(kernels.CHECKED, kernels.CHECKED_BYTES.value);
    this.#crcState = this.#view(kernels.CRC_STATE, CRC_STATE_BYTES);
    this.#coefficients = this.#view(kernels.COEFFICIENTS, kernels.MAX_ENTRIES.value);
    this.#tags = new Int32Array(kernels.memory.buffer, kernels.TAGS.value, kernels.MAX_TAGS.value);
  }

  updateCrc(divisor: CrcDivisor, state: Uint8Array, bytes: Uint8Array): void {
    if (divisor.width <= 32) {
      setLimb(state, 0, this.updateLimb(divisor, limbAt(state, 0), bytes));
      return;
    }
    this.#crcState.set(state);
    this.#fold(divisor, bytes);
    state.set(this.#crcState);
  }

  updateLimb(divisor: CrcDivisor, limb: number, bytes: Uint8Array): number {
    const { length } = bytes;
    if (length < MIN_CRC_BYTES) return updateLimb(divisor, limb, bytes);
    if (length < MIN_FOLDED_BYTES) {
      this.#input.set(bytes);
      return this.#kernels.updateLimb(this.#slotOf(divisor), limb, length);
    }
    setLimb(this.#crcState.fill(0), 0, limb);
    this.#fold(divisor, bytes);
    return limbAt(this.#crcState, 0);
  }

  addChecks(data: Uint8Array, size: number, tags: Int32Array, checked: Uint8Array): void {
    if (!this.#fitsStage(size, tags.length)) {
      addChecks(this, data, size, tags, checked);
      return;
    }
    this.#input.set(data);
    this.#tags.set(tags);
    const isStaged = checked.buffer === this.#output.buffer;
    this.#kernels.addChecks((isStaged ? checked : this.#output).byteOffset, size, tags.length);
    if (!isStaged) checked.set(this.#output.subarray(0, checked.length));
  }

  removeChecks(checked: Uint8Array, size: number, tags: Int32Array, data: Uint8Array): void {
    if (!this.#fitsStage(size, tags.length)) {
      removeChecks(this, checked, size, tags, data);
      return;
    }
    const isStaged = checked.buffer === this.#input.buffer;
    if (!isStaged) this.#input.set(checked);
    this.#kernels.removeChecks((isStaged ? checked : this.#input).byteOffset, size, tags.length);
    tags.set(this.#tags.subarray(0, tags.length));
    data.set(this.#output.subarray(0, data.length));
  }

  multiplyShards(matrix: Uint8Array, inputs: readonly Uint8Array[], outputs: readonly Uint8Array[]): void {
    const kernels = this.#kernels;
    if (matrix !== this.#matrix) {
      this.#coefficients.set((this.#matrix = matrix));
      kernels.buildProducts(outputs.length, inputs.length);
    }
    const total = inputs[0].length;
    const widest = Math.max(MIN_SHARD_STRIDE, PIECE_BYTES / (inputs.length + outputs.length));
    // An odd number of cache lines, so that the shards' pieces fall in different cache sets.
    const stride = (Math.min(widest, total + 63) & -64) | 64;
    for (let at = 0; at < total; at += stride) {
      const length = Math.min(stride, total - at);
      for (let i = 0; i < inputs.length; i++) {
        this.#input.set(length < total ? inputs[i].subarray(at, at + length) : inputs[i], i * stride);
      }
      kernels.multiplyShards(outputs.length, inputs.length, length, stride);
      if (stride !== this.#results.stride || length !== this.#results.length)
        this.#results = { stride, length, views: [] };
      const { views } = this.#results;
      for (let i = 0; i < outputs.length; i++)
        outputs[i].set((views[i] ??= this.#output.subarray(i * stride, i * stride + length)), at);
    }
  }

  transpose(from: Uint8Array, to: Uint8Array, rows: number, columns: number): void {
    const size = rows * columns;
    const piece = Math.ceil(PIECE_BYTES / 4 / size) * size;
    // The kernel may write past the last matrix, by up to 8 times the longer side.
    if (piece + 8 * Math.max(rows, columns) > this.#input.length) {
      transpose(from, to, rows, columns);
      return;
    }
    for (let at = 0; at < from.length; at += piece) {
      const length = Math.min(piece, from.length - at);
      this.#input.set(from.subarray(at, at + length));
      this.#kernels.transpose(length / size, rows, columns);
      to.set(this.#output.subarray(0, length), at);
    }
  }

  #fitsStage(size: number, count: number): boolean {
    return count <= this.#tags.length && (size + CHECK_BYTES) * count <= this.#input.length;
  }

  /** Runs bytes through the kernel's state. */
  #fold(divisor: CrcDivisor, bytes: Uint8Array): void {
    const slot = this.#slotOf(divisor);
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      const piece = bytes.length > PIECE_BYTES ? bytes.subarray(at, at + PIECE_BYTES) : bytes;
      this.#input.set(piece);
      this.#kernels.updateCrc(slot, piece.length);
    }
  }

  #slotOf(divisor: CrcDivisor): number {
    if (divisor !== this.#lastDivisor) this.#lastSlot = this.#crcSlots.get(divisor.key) ?? this.#buildCrc(divisor);
    this.#lastDivisor = divisor;
    return this.#lastSlot;
  }

  #buildCrc(divisor: CrcDivisor): number {
    const { CRC_ROWS, CRC_SLOTS, CRC_TAPS, FOLD_BYTES } = this.#kernels;
    if (this.#crcSlots.size === CRC_SLOTS.value) this.#crcSlots.clear();
    const slot = this.#crcSlots.size;
    const rows = this.#view(CRC_ROWS, 2 * 64 * CRC_STATE_BYTES);
    rows.set(crcRows(divisor, 8, 0));
    rows.set(crcRows(divisor, 8, FOLD_BYTES.value - 8), 64 * CRC_STATE_BYTES);
    const { reach, taps } = tapsFor(divisor);
    new Uint16Array(this.#kernels.memory.buffer, CRC_TAPS.value).set([reach, taps.length, ...taps]);
    this.#kernels.buildCrc(slot);
    this.#crcSlots.set(divisor.key, slot);
    return slot;
  }

  #view(start: Constant, length: number): Bytes {
    return new Uint8Array(this.#kernels.memory.buffer, start.value, length);
  }
}

export const loadBulk = /* @__PURE__ */ moduleLoader(
  (kernels: BulkKernels): BulkEngine => new WasmBulk(kernels),
  binary,
  relaxedBinary,
);
