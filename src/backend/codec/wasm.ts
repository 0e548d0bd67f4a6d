import type { RootedCode } from "../../algebra/decoding/rooted-code.js";
import type { Symbols } from "../../support/symbols.js";
import {
  type Batch,
  type BitOrder,
  type Decoded,
  type Engine,
  type Layout,
  copyHeads,
  setFlags,
} from "../engine/engine.js";
import { bitFlip, clearUnusedBits } from "../engine/packing.js";
import { MAX_CHEAP_ARRAY } from "../engine/pieces.js";
import type { Pointer } from "../runtime/instantiate.js";
import type { KernelMemory } from "./wasm-memory.js";

/** A batch crosses in pieces of about this size, which stay in the cache beside the tables. */
const PIECE_BYTES = 32768;
/** Long words would otherwise cross one by one, and each step of a division would wait for the last. */
const MIN_PIECE_WORDS = 4;

/** For a short array a constructor is half again as fast as `slice`, and for a long one slower. */
function copyOf(symbols: Symbols): Symbols {
  return symbols.length <= MAX_CHEAP_ARRAY && symbols instanceof Uint8Array ? new Uint8Array(symbols) : symbols.slice();
}

/** Copies words through the staging area and runs the kernels on them. */
export class WasmEngine implements Engine {
  readonly backend = "wasm";
  readonly n: number;
  readonly k: number;
  readonly order: number;
  readonly packed: boolean;
  readonly memory: KernelMemory;
  readonly #code: RootedCode;
  readonly #bitOrder: BitOrder | undefined;
  readonly #key: string;
  /** The first staged word, and its message. */
  #word: Symbols | undefined;
  #message: Symbols | undefined;
  #lastArea: Symbols | undefined;
  #lastHead: Symbols | undefined;

  constructor(memory: KernelMemory, code: RootedCode, { n, k, bitOrder }: Layout) {
    this.n = n;
    this.k = k;
    this.order = bitOrder ? 256 : code.alphabet.order;
    this.packed = bitOrder !== undefined;
    this.memory = memory;
    this.#code = code;
    this.#bitOrder = bitOrder;
    this.#key = bitOrder ? code.key + bitOrder : code.key;
  }

  encode(messages: Symbols, words: Symbols): void {
    const { n, k } = this;
    const code = this.tables();
    const total = messages.length / k;
    const piece = this.#pieceWords();
    for (let done = 0; done < total; done += piece) {
      const count = Math.min(piece, total - done);
      this.#messages().set(count === total ? messages : messages.subarray(done * k, (done + count) * k));
      this.memory.kernels.encodeWords(code, n, k, count);
      words.set(this.#head(this.#words(), count * n), done * n);
    }
  }

  isCodeword(word: Symbols): boolean {
    const code = this.tables();
    this.#words().set(word);
    return this.memory.kernels.isCodeword(code, this.n, this.k) !== 0;
  }

  decode(word: Symbols, erasures: readonly number[]): Decoded | undefined {
    const { n, k } = this;
    const code = this.tables();
    const { kernels, flags, corrections, powers } = this.memory;
    const staged = this.#words();
    staged.set(word);
    if (erasures.length) setFlags(flags.fill(0, 0, n), erasures, this.packed);
    if (kernels.decodeWords(code, n, k, 1, erasures.length ? 1 : 0)) return undefined;

    const bitOrder = this.#bitOrder;
    const length = bitOrder ? 8 * k + this.#code.generator.degree : n;
    const flip = bitFlip(bitOrder);
    const positions = new Array<number>(corrections[0]);
    for (let i = 0, j = positions.length - 1; j >= 0; i++, j--) positions[i] = (length - 1 - powers[j]) ^ flip;
    if (flip) positions.sort((a, b) => a - b);
    const codeword = copyOf((this.#word ??= staged.subarray(0, n)));
    if (bitOrder) clearUnusedBits(codeword, length, bitOrder);
    return { message: copyOf((this.#message ??= staged.subarray(0, k))), codeword, positions };
  }

  decodeMany({ words, erased, messages, corrections, codewords, lastSymbols }: Batch): number {
    const { n, k } = this;
    const code = this.tables();
    const { kernels, flags, corrections: changes } = this.memory;
    const staged = this.#words();
    const total = corrections.length;
    const piece = this.#pieceWords();
    let failures = 0;
    for (let done = 0; done < total; done += piece) {
      const count = Math.min(piece, total - done);
      staged.set(count === total ? words : words.subarray(done * n, (done + count) * n));
      if (erased) flags.set(erased.subarray(done * n, (done + count) * n));
      failures += kernels.decodeWords(code, n, k, count, erased ? 1 : 0);
      messages.set(this.#head(this.#messages(), count * k), done * k);
      codewords?.set(staged.subarray(0, count * n), done * n);
      for (let i = 0; i < count; i++) corrections[done + i] = changes[i];
      for (let i = 0; lastSymbols && i < count; i++) lastSymbols[done + i] = staged[i * n + n - 1];
    }
    return failures;
  }

  readMessages(words: Symbols, messages: Symbols): void {
    copyHeads(this, words, messages);
  }

  /** The pointer holds until another code is used. */
  tables(): Pointer {
    return this.memory.tablesOf(this.#key, this.#code, this.#bitOrder);
  }

  #pieceWords(): number {
    const fitting = Math.floor(PIECE_BYTES / (this.order > 256 ? 2 * this.n : this.n));
    return Math.max(MIN_PIECE_WORDS, Math.min(fitting, this.memory.corrections.length));
  }

  /** The start of an area. The last view is kept, as making one costs half as much as decoding a clean word. */
  #head(area: Symbols, length: number): Symbols {
    if (area !== this.#lastArea || this.#lastHead?.length !== length) this.#lastHead = area.subarray(0, length);
    this.#lastArea = area;
    return this.#lastHead;
  }

  #words(): Symbols {
    return this.order > 256 ? this.memory.words16 : this.memory.words8;
  }

  #messages(): Symbols {
    return this.order > 256 ? this.memory.messages16 : this.memory.messages8;
  }
}
