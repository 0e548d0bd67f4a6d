import { searchDistance } from "./search.js";
import type { SystematicForm } from "./systematic-form.js";

/**
 * The minimum distance of a code, cached once it has been deduced or found by search. Codes that have the same distance
 * by construction, such as a code and its other encodings, share one of these.
 */
export class MinimumDistance {
  readonly #form: () => SystematicForm;
  readonly #deduce: () => number | undefined;
  #value: number | undefined;

  /** `deduce` gives the distance where it follows from the code's structure, or from another code's distance. */
  constructor(form: () => SystematicForm, deduce: () => number | undefined) {
    this.#form = form;
    this.#deduce = deduce;
  }

  /** The distance, if it takes no further search. */
  get known(): number | undefined {
    return (this.#value ??= this.#deduce());
  }

  /** It throws a `RangeError` where the search would be too long. */
  get value(): number {
    return this.known ?? this.record(searchDistance(this.#form()));
  }

  /** Keeps a distance that was found in another way, such as by counting all weights. */
  record(d: number): number {
    return (this.#value = d);
  }
}
