import { complement } from "../../algebra/integers.js";
import { checkInteger } from "../../support/checks.js";
import { type Symbols, allocate, pick } from "../../support/symbols.js";
import type { LinearCodeJSON } from "../core/json-types.js";
import { addLayer } from "../core/layers.js";
import { WordEngine } from "../core/word-engine.js";
import { LinearCode } from "../linear/linear-code.js";
import type { SystematicForm } from "../linear/systematic-form.js";

/** Puts the zeros back, and decodes with the whole code. */
class ShortenedEngine extends WordEngine {
  readonly form: SystematicForm;
  readonly #omitted: number[];
  readonly #kept: number[];

  constructor(
    readonly whole: LinearCode,
    count: number,
  ) {
    super(whole.n - count, whole.k - count, whole.alphabet.order, whole.backend);
    this.form = whole.form.shorten(count);
    this.#omitted = whole.form.information.slice(0, count);
    this.#kept = complement(this.#omitted, whole.n);
  }

  protected encodeWord(message: Symbols): Symbols {
    return this.form.encode(message);
  }

  protected messageOf(word: Symbols): Symbols {
    return this.form.messageOf(word);
  }

  protected correct(word: Symbols, erased: ReadonlySet<number>): Symbols | undefined {
    const padded = allocate(this.order, this.whole.n);
    this.#kept.forEach((position, i) => (padded[position] = word[i]));
    const codeword = this.whole.tryDecode(padded, { erasures: Array.from(erased, (i) => this.#kept[i]) })?.codeword;
    return codeword && !this.#omitted.some((position) => codeword[position])
      ? pick(this.order, codeword, this.#kept)
      : undefined;
  }
}

class ShortenedCode extends LinearCode {
  readonly #engine: ShortenedEngine;

  constructor(engine: ShortenedEngine) {
    super(engine, engine.whole.alphabet);
    addLayer(this, engine.whole);
    this.#engine = engine;
  }

  override get designDistance(): number {
    return this.#engine.whole.designDistance;
  }

  override createForm(): SystematicForm {
    return this.#engine.form;
  }

  /** Shortening again adds no layer. */
  override shorten(count: number): LinearCode {
    const { whole } = this.#engine;
    return shortenKeepingDecoder(whole, whole.n - this.n + checkInteger("count", count, 0, this.k - 1));
  }

  toJSON(): LinearCodeJSON {
    const { whole } = this.#engine;
    return { type: "Shortened", code: whole.toJSON(), count: whole.n - this.n };
  }
}

/** `shorten` for a code with a decoder of its own that has no shorter form. */
export function shortenKeepingDecoder(code: LinearCode, count: number): LinearCode {
  return checkInteger("count", count, 0, code.k - 1) ? new ShortenedCode(new ShortenedEngine(code, count)) : code;
}
