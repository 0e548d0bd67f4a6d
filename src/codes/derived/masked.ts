// Codes whose words are sent with a fixed mask added, so that a run of zeros or of ones is no longer a special case.

import type { Decoded, Engine } from "../../backend/engine.js";
import { PIECE_SYMBOLS, type Symbols, allocate } from "../../support/symbols.js";
import { Codec } from "../core/codec.js";
import type { MaskedJSON } from "../core/json-types.js";
import { type LinearCode, checkLinear } from "../linear/linear-code.js";

export class MaskedEngine implements Engine {
  readonly backend: Engine["backend"];
  readonly n: number;
  readonly k: number;
  readonly order: number;
  readonly packed: boolean;
  readonly #inner: Engine;
  readonly #mask: Symbols;

  /** A mask that is shorter than a word covers its end. */
  constructor(inner: Engine, mask: Symbols) {
    ({ backend: this.backend, n: this.n, k: this.k, order: this.order, packed: this.packed } = inner);
    this.#inner = inner;
    this.#mask = mask;
  }

  encode(messages: Symbols, words: Symbols): void {
    this.#inner.encode(messages, words);
    this.#toggle(words);
  }

  isCodeword(word: Symbols): boolean {
    return this.#inner.isCodeword(this.#unmask(word, allocate(this.order, this.n)));
  }

  decode(word: Symbols, erasures: readonly number[]): Decoded | undefined {
    const decoded = this.#inner.decode(this.#unmask(word, allocate(this.order, this.n)), erasures);
    if (decoded) this.#toggle(decoded.codeword);
    return decoded;
  }

  decodeMany(
    words: Symbols,
    erased: Uint8Array | undefined,
    messages: Symbols,
    corrections: Int32Array,
    lastSymbols?: Symbols,
  ): number {
    const { n, k } = this;
    const piece = Math.min(corrections.length, Math.ceil(PIECE_SYMBOLS / n));
    const plain = allocate(this.order, piece * n);
    let failures = 0;
    for (let start = 0; start < corrections.length; start += piece) {
      const end = Math.min(start + piece, corrections.length);
      failures += this.#inner.decodeMany(
        this.#unmask(words.subarray(start * n, end * n), plain.subarray(0, (end - start) * n)),
        erased?.subarray(start * n, end * n),
        messages.subarray(start * k, end * k),
        corrections.subarray(start, end),
        lastSymbols?.subarray(start, end),
      );
    }
    if (lastSymbols) for (let i = 0; i < corrections.length; i++) lastSymbols[i] ^= this.#mask[this.#mask.length - 1];
    return failures;
  }

  #unmask(words: Symbols, into: Symbols): Symbols {
    into.set(words);
    this.#toggle(into);
    return into;
  }

  #toggle(words: Symbols): void {
    const mask = this.#mask;
    for (let at = this.n - mask.length; at < words.length; at += this.n) {
      for (let i = 0; i < mask.length; i++) words[at + i] ^= mask[i];
    }
  }
}

/** A linear code over GF(2^m) whose words are sent XORed with a mask. Messages are those of the unmasked code. */
export class MaskedCode extends Codec {
  /** The linear code whose words get the mask. */
  readonly unmasked: LinearCode;
  readonly #mask: Symbols;

  /** @internal */
  constructor(code: LinearCode, mask: ArrayLike<number>) {
    const { alphabet, n } = checkLinear("code", code);
    if (alphabet.characteristic !== 2) throw new RangeError(`code must be over GF(2^m), got ${alphabet.name}`);
    const own = allocate(alphabet.order, n);
    own.set(code.read("mask", mask, n));
    super(new MaskedEngine(code.engine, own));
    this.unmasked = code;
    this.#mask = own;
  }

  get designDistance(): number {
    return this.unmasked.designDistance;
  }

  toJSON(): MaskedJSON {
    return { type: "Masked", code: this.unmasked.toJSON(), mask: [...this.#mask] };
  }

  /** @internal */
  get linear(): LinearCode {
    return this.unmasked;
  }
}
