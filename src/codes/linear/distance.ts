/**
 * The minimum distance of a code, cached once it has been deduced or found by search. Codes that have the same distance
 * by construction, such as a code and its other encodings, share one of these.
 */
export class MinimumDistance {
  readonly #search: (limit: number) => number;
  readonly #deduce: () => number | undefined;
  #value: number | undefined;
  /** The distance is proved to be at least this. */
  #least = 1;
  /** The smallest limit at which a search has been refused, and its error. */
  #refusal: [limit: number, error: unknown] | undefined;

  /**
   * `deduce` gives the distance where it follows from the code's structure, or from another code's distance.
   * `search` gives it, or `limit` if it is no less than that, or else throws.
   */
  constructor(deduce: () => number | undefined, search: (limit: number) => number) {
    this.#search = search;
    this.#deduce = deduce;
  }

  /** The distance, if it takes no further search. */
  get known(): number | undefined {
    return (this.#value ??= this.#deduce());
  }

  /** It throws a `RangeError` where the search would be too long. */
  get value(): number {
    return this.#upTo(Infinity);
  }

  /** The distance, or nothing where the search would be too long. */
  get found(): number | undefined {
    try {
      return this.known ?? (this.#refusal ? undefined : this.value);
    } catch {
      return undefined;
    }
  }

  /** Whether the distance is above a bound, which can take far less search than the distance itself. It may throw. */
  exceeds(bound: number): boolean {
    return bound < this.#least || bound < this.#upTo(bound + 1);
  }

  /** Keeps a distance that was found in another way, such as by counting all weights. */
  record(d: number): number {
    return (this.#value = d);
  }

  /** The distance, or `limit` if it is no less than that. */
  #upTo(limit: number): number {
    if (this.known) return this.known;
    if (this.#refusal && limit >= this.#refusal[0]) throw this.#refusal[1];
    try {
      this.#least = this.#search(limit);
    } catch (error) {
      this.#refusal = [limit, error];
      throw error;
    }
    return this.#least < limit ? this.record(this.#least) : limit;
  }
}

export const fixedDistance = (d: number): MinimumDistance =>
  new MinimumDistance(
    () => d,
    () => d,
  );
