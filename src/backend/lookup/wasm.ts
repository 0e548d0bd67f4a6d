import type { Bytes, Symbols } from "../../support/symbols.js";
import { type Batch, type BitOrder, type Decoded, type Engine, setFlags } from "../engine/engine.js";
import { bitFlip } from "../engine/packing.js";
import { arraysIn } from "../engine/pieces.js";
import type { Reach, TableCode, TableEngine } from "./contract.js";
import type { Pointer } from "../runtime/instantiate.js";
import type { Area, TableMemory } from "./wasm-memory.js";

/** Where some of a code's tables are, as of a generation of the memory. */
interface Placed {
  generation: number;
  at: Pointer;
}

const NO_IMAGE = [0, 0];

/** Copies a binary code's words through the staging areas, and runs the table kernels on them. */
export class WasmTableEngine implements TableEngine {
  readonly backend = "wasm";
  readonly n: number;
  readonly k: number;
  readonly order: number;
  readonly packed: boolean;
  readonly #memory: TableMemory;
  readonly #code: TableCode;
  readonly #twin: Engine;
  readonly #flip: number;
  /** The bytes of a packed word and of a packed message. */
  readonly #wordBytes: number;
  readonly #messageBytes: number;
  /** The bits of a word's last byte that are not padding. */
  readonly #lastBits: number;
  /** What a message and its word have in common at their start: whole bytes, and bits of the next. */
  readonly #kept: number;
  readonly #keptBits: number;
  readonly #encoder: Placed = { generation: -1, at: 0 };
  readonly #decoder: Placed = { generation: -1, at: 0 };

  constructor(memory: TableMemory, code: TableCode, twin: Engine, bitOrder?: BitOrder) {
    const { n, k } = code.twin;
    ({ n: this.n, k: this.k, order: this.order, packed: this.packed } = twin);
    this.#memory = memory;
    this.#code = code;
    this.#twin = twin;
    this.#flip = bitFlip(bitOrder);
    this.#wordBytes = Math.ceil(n / 8);
    this.#messageBytes = Math.ceil(k / 8);
    const firstBits = (count: number): number => (this.#flip ? 0xff00 >> count : (1 << count) - 1) & 0xff;
    this.#lastBits = firstBits(n % 8 || 8);
    this.#kept = code.startsWithMessage ? k >> 3 : 0;
    this.#keptBits = code.startsWithMessage ? firstBits(k % 8) : 0;
  }

  pack(bitOrder: BitOrder, twin: Engine): Engine {
    return new WasmTableEngine(this.#memory, this.#code, twin, bitOrder);
  }

  encode(messages: Symbols, words: Symbols): void {
    const { n, k } = this;
    const { kernels, messages: source, words: target } = this.#memory;
    const rows = this.#encoderRows();
    for (let start = 0, total = words.length / n, size = this.#pieceWords(); start < total; start += size) {
      const count = Math.min(size, total - start);
      this.#stage(source, arraysIn(messages, k, start, start + count), count, k);
      kernels.convert(
        target.at,
        this.#wordBytes,
        source.at,
        this.#messageBytes,
        count,
        this.#kept,
        this.#keptBits,
        rows,
      );
      words.set(this.#unstage(target, count, n).head(count * n), start * n);
    }
  }

  isCodeword(word: Symbols): boolean {
    return this.#twin.isCodeword(word);
  }

  decode(word: Symbols, erasures: readonly number[], radius?: number): Decoded | undefined {
    const reach = this.#code.reach();
    if (!reach) return this.#twin.decode(word, erasures, radius);
    const { n, k, packed } = this;
    const flags = erasures.length ? new Uint8Array(n) : undefined;
    if (flags) setFlags(flags, erasures, packed);
    if (this.#correct(reach, word, flags, 1)) return undefined;

    const message = this.#unstage(this.#memory.messages, 1, k).slice(k);
    const codeword = this.#unstage(this.#memory.repaired, 1, n).slice(n);
    // A position of a word that is not packed is its place among the packed bits too.
    const [before, after] = [this.#memory.words.head(this.#wordBytes), this.#memory.repaired.head(this.#wordBytes)];
    const positions: number[] = [];
    for (let i = 0; i < after.length; i++) {
      for (let bits = before[i] ^ after[i]; bits; bits &= bits - 1)
        positions.push(8 * i + 31 - Math.clz32(bits & -bits));
    }
    if (packed) codeword[n - 1] &= this.#lastBits;
    return { message, codeword, positions };
  }

  decodeMany(batch: Batch): number {
    const reach = this.#code.reach();
    if (!reach) return this.#twin.decodeMany(batch);
    const { n, k } = this;
    const { words, erased, messages, corrections, codewords, lastSymbols } = batch;
    const memory = this.#memory;
    let failures = 0;
    for (let start = 0, size = this.#pieceWords(); start < corrections.length; start += size) {
      const count = Math.min(size, corrections.length - start);
      failures += this.#correct(
        reach,
        arraysIn(words, n, start, start + count),
        arraysIn(erased, n, start, start + count),
        count,
      );
      corrections.set(arraysIn(memory.corrections, 1, 0, count), start);
      messages.set(this.#unstage(memory.messages, count, k).head(count * k), start * k);
      if (!codewords && !lastSymbols) continue;
      const repaired = this.#unstage(memory.repaired, count, n).head(count * n);
      codewords?.set(repaired, start * n);
      for (let i = 0; lastSymbols && i < count; i++) lastSymbols[start + i] = repaired[i * n + n - 1];
    }
    return failures;
  }

  readMessages(words: Symbols, messages: Symbols): void {
    this.#twin.readMessages(words, messages);
  }

  #pieceWords(): number {
    return Math.min(this.#memory.corrections.length, Math.floor(this.#memory.stageBytes / this.n));
  }

  /** Puts arrays in an area, packed. */
  #stage(area: Area, arrays: Symbols, count: number, length: number): void {
    (this.packed ? area : this.#memory.bits).set(arrays);
    if (!this.packed) this.#memory.kernels.pack(area.at, count, length);
  }

  /** The area that holds the arrays of an area as the caller wants them. */
  #unstage(area: Area, count: number, length: number): Area {
    if (this.packed) return area;
    this.#memory.kernels.unpack(area.at, count, length);
    return this.#memory.bits;
  }

  /** Leaves the words and their messages in the kernels' areas, and returns the number of failures. */
  #correct(reach: Reach, words: Symbols, erased: Bytes | undefined, count: number): number {
    const memory = this.#memory;
    const { kernels, repaired, messages } = memory;
    const reader = this.#selectTable(reach);
    this.#stage(memory.words, words, count, this.n);
    if (erased) this.#stage(memory.flags, erased, count, this.n);
    const failures = kernels.correct(
      count,
      erased ? 1 : 0,
      this.#lastBits,
      reach.d,
      Number(reach.weight < (reach.d - 1) >> 1),
    );
    kernels.convert(
      messages.at,
      this.#messageBytes,
      repaired.at,
      this.#wordBytes,
      count,
      this.#kept,
      this.#keptBits,
      reader,
    );
    return failures;
  }

  /** Makes this code's table the one in use. It returns the rows that read a message, or 0 if it takes none. */
  #selectTable({ weight, slotBits }: Reach): Pointer {
    const [memory, placed, size] = [this.#memory, this.#decoder, this.#wordBytes];
    const { twin, startsWithMessage } = this.#code;
    // The syndromes of each byte, the rows, and the slots.
    const sumsBytes = 1024 * Math.max(4, size);
    const rowsBytes = startsWithMessage ? 0 : 2048 * size;
    const isBuilt = placed.generation === memory.generation;
    if (!isBuilt) placed.at = memory.take(sumsBytes + rowsBytes + (8 << slotBits));
    memory.kernels.selectTable(size, placed.at, placed.at + sumsBytes + rowsBytes, slotBits, twin.n - twin.k);
    if (!isBuilt) {
      placed.generation = memory.generation;
      const columns = this.#code.columns();
      memory.tabulate(placed.at, sumsBytes / 1024, 1, (bit) => [columns.at(bit ^ this.#flip) ?? 0]);
      if (rowsBytes)
        this.#tabulateByTwin(placed.at + sumsBytes, twin.n, twin.k, (unit, image) => {
          twin.readMessages(unit, image);
        });
      memory.kernels.fillTable(weight);
    }
    return rowsBytes && placed.at + sumsBytes;
  }

  #encoderRows(): Pointer {
    const [memory, placed] = [this.#memory, this.#encoder];
    if (placed.generation === memory.generation) return placed.at;
    const { twin, startsWithMessage } = this.#code;
    placed.at = memory.take(2048 * this.#messageBytes);
    placed.generation = memory.generation;
    if (startsWithMessage) {
      // The syndrome of a message bit is the parity that it adds, which starts in the byte where the message ends.
      const columns = this.#code.columns();
      memory.tabulate(placed.at, this.#messageBytes, 2, (bit) => {
        const column = (bit ^ this.#flip) < twin.k ? columns[bit ^ this.#flip] : 0;
        return this.#limbsOf(
          new Uint8Array(32).map((_, j) => (column >> j) & 1),
          twin.k % 8,
        );
      });
    } else {
      this.#tabulateByTwin(placed.at, twin.k, twin.n, (unit, image) => {
        twin.encode(unit, image);
      });
    }
    return placed.at;
  }

  #tabulateByTwin(at: Pointer, length: number, imageLength: number, map: (unit: Bytes, image: Bytes) => void): void {
    this.#memory.tabulate(at, Math.ceil(length / 8), 2, (bit) => {
      const position = bit ^ this.#flip;
      if (position >= length) return NO_IMAGE;
      const image = new Uint8Array(imageLength);
      map(new Uint8Array(length).fill(1, position, position + 1), image);
      return this.#limbsOf(image, 0);
    });
  }

  /** Bits as the two limbs of a packed u64, in which they start at position `first`. */
  #limbsOf(bits: Bytes, first: number): number[] {
    const limbs = [0, 0];
    bits.forEach((bit, i) => (limbs[(first + i) >> 5] |= bit << ((first + i) ^ this.#flip)));
    return limbs;
  }
}
