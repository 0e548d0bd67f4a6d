import type { Symbols } from "../../support/symbols.js";
import { WordEngine } from "../core/word-engine.js";
import type { MinimumDistance } from "./distance.js";
import { searchCodeword } from "./search.js";
import type { Shape, SystematicForm } from "./systematic-form.js";

/** Serves any linear code, by searching for the errors. */
export class SearchEngine extends WordEngine {
  readonly #form: () => SystematicForm;
  readonly #distance: MinimumDistance;

  constructor({ n, k, alphabet }: Shape, form: () => SystematicForm, distance: MinimumDistance) {
    super(n, k, alphabet.order);
    this.#form = form;
    this.#distance = distance;
  }

  protected encodeWord(message: Symbols): Symbols {
    return this.#form().encode(message);
  }

  protected messageOf(word: Symbols): Symbols {
    return this.#form().messageOf(word);
  }

  protected correct(word: Symbols, erased: ReadonlySet<number>): Symbols | undefined {
    const spare = this.#distance.value - 1 - erased.size;
    return spare < 0 ? undefined : searchCodeword(this.#form(), word, erased, spare >> 1);
  }
}
