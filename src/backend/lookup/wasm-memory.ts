import type { Bytes, Symbols } from "../../support/symbols.js";
import { type Exports, type Pointer, moduleLoader } from "../runtime/instantiate.js";
import { binary, type instantiate as generated } from "./generated.js";

type Kernels = Exports<typeof generated>;

/** With no more tables than this, a program of many small codes touches only a part of the memory. */
const MAX_TABLES = 1024;

/** An area of the kernels' memory. */
export class Area {
  readonly at: Pointer;
  readonly #bytes: Uint8Array<ArrayBuffer>;
  #head: Bytes;

  constructor(buffer: ArrayBuffer, at: Pointer, length: number) {
    this.at = at;
    this.#bytes = this.#head = new Uint8Array(buffer, at, length);
  }

  /** Its start. The last view is kept, as making one costs more than decoding a word. */
  head(length: number): Bytes {
    return this.#head.length === length ? this.#head : (this.#head = this.#bytes.subarray(0, length));
  }

  set(bytes: Symbols): void {
    this.#bytes.set(bytes);
  }

  slice(length: number): Bytes {
    return this.#bytes.slice(0, length);
  }
}

/**
 * The memory of the table kernels: staging areas, and after them the tables of the codes in use. When it is full, or has too many, all
 * tables are dropped, and each code builds its own again when next used.
 */
export class TableMemory {
  readonly bits: Area;
  readonly words: Area;
  readonly flags: Area;
  readonly repaired: Area;
  readonly messages: Area;
  readonly corrections: Int32Array;
  /** The bytes of each area. */
  readonly stageBytes: number;
  /** Counts the times that the tables have been dropped. A pointer holds only within its generation. */
  generation = 0;
  #end: Pointer;
  #count = 0;

  constructor(readonly kernels: Kernels) {
    const { buffer } = kernels.memory;
    const { BITS, WORDS, FLAGS, REPAIRED, MESSAGES } = kernels;
    this.stageBytes = kernels.STAGE_BYTES.value;
    [this.bits, this.words, this.flags, this.repaired, this.messages] = [BITS, WORDS, FLAGS, REPAIRED, MESSAGES].map(
      ({ value }) => new Area(buffer, value, this.stageBytes),
    );
    this.corrections = new Int32Array(buffer, kernels.CORRECTIONS.value, kernels.STAGE_WORDS.value);
    this.#end = kernels.stageEnd();
  }

  /** Room for a table, which may cost all the others. */
  take(bytes: number): Pointer {
    if (this.#end + bytes + 64 > this.kernels.memory.buffer.byteLength || ++this.#count > MAX_TABLES) {
      this.generation++;
      this.#count = 0;
      this.#end = this.kernels.stageEnd();
    }
    const at = Math.ceil(this.#end / 64) * 64;
    this.#end = at + bytes;
    return at;
  }

  /**
   * Tabulates a linear map of `size` bytes: for each value of each byte, a row of `width` 32-bit limbs. `imageOf` gives
   * the row of bit 8·byte + place.
   */
  tabulate(at: Pointer, size: number, width: number, imageOf: (bit: number) => readonly number[]): void {
    const rows = new Int32Array(this.kernels.memory.buffer, at, 256 * size * width);
    for (let bit = 0; bit < 8 * size; bit++) {
      const [start, half, image] = [(bit >> 3) * 256 * width, width << (bit & 7), imageOf(bit)];
      rows.fill(0, start, start + width);
      for (let i = 0; i < half; i++) rows[start + half + i] = rows[start + i] ^ image[i % width];
    }
  }
}

export const loadTableMemory = /* @__PURE__ */ moduleLoader((kernels: Kernels) => new TableMemory(kernels), binary);
