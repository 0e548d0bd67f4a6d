import type { Backend, Decoded, Engine } from "../../backend/engine.js";
import { type Symbols, allocate, differences } from "../../support/symbols.js";
import { searchCodeword, searchDistance } from "../linear/search.js";
import type { SystematicForm } from "../linear/systematic-form.js";

/** An engine that takes one word at a time. */
export abstract class WordEngine implements Engine {
  readonly packed = false;

  constructor(
    readonly n: number,
    readonly k: number,
    readonly order: number,
    readonly backend: Backend = "js",
  ) {}

  protected abstract encodeWord(message: Symbols): Symbols;

  /** The message of a codeword. It is linear, so any word has one. */
  protected abstract messageOf(word: Symbols): Symbols;

  /** The codeword within capacity, in an array of its own. */
  protected abstract correct(word: Symbols, erased: ReadonlySet<number>): Symbols | undefined;

  encode(messages: Symbols, words: Symbols): void {
    const { n, k } = this;
    for (let i = 0; i * n < words.length; i++) words.set(this.encodeWord(messages.subarray(i * k, i * k + k)), i * n);
  }

  isCodeword(word: Symbols): boolean {
    return !differences(word, this.encodeWord(this.messageOf(word))).length;
  }

  decode(word: Symbols, erasures: readonly number[]): Decoded | undefined {
    // A plain array, as the slices of a Buffer are views.
    const received = allocate(this.order, this.n);
    received.set(word);
    const codeword = this.correct(received, new Set(erasures));
    return codeword && { message: this.messageOf(codeword), codeword, positions: differences(received, codeword) };
  }

  decodeMany(words: Symbols, erased: Uint8Array | undefined, messages: Symbols, corrections: Int32Array): number {
    const { n, k } = this;
    const word = allocate(this.order, n);
    let failures = 0;
    for (let i = 0; i < corrections.length; i++) {
      const erasures: number[] = [];
      for (let j = 0; j < n; j++) {
        word[j] = words[i * n + j];
        if (erased?.[i * n + j]) erasures.push(j);
      }
      const decoded = this.decode(word, erasures);
      messages.set(decoded?.message ?? this.messageOf(word), i * k);
      corrections[i] = decoded?.positions.length ?? -1;
      if (!decoded) failures++;
    }
    return failures;
  }
}

/** Serves any linear code, by searching. The form and the minimum distance are found when first needed. */
export class SearchEngine extends WordEngine {
  readonly #createForm: () => SystematicForm;
  #form: SystematicForm | undefined;

  constructor(
    n: number,
    k: number,
    order: number,
    createForm: () => SystematicForm,
    public knownDistance?: number,
  ) {
    super(n, k, order);
    this.#createForm = createForm;
  }

  get form(): SystematicForm {
    return (this.#form ??= this.#createForm());
  }

  get distance(): number {
    return (this.knownDistance ??= searchDistance(this.form));
  }

  protected encodeWord(message: Symbols): Symbols {
    return this.form.encode(message);
  }

  protected messageOf(word: Symbols): Symbols {
    return this.form.messageOf(word);
  }

  protected correct(word: Symbols, erased: ReadonlySet<number>): Symbols | undefined {
    const spare = this.distance - 1 - erased.size;
    return spare < 0 ? undefined : searchCodeword(this.form, word, erased, spare >> 1);
  }
}
