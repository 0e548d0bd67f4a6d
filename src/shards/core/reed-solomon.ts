// Shards whose columns are words of a generalised Reed–Solomon code: Σ uₚ·cₚ·g(p) = 0 over its points p, for every
// polynomial g of degree below the number of checks. Every named matrix is such a code, so none needs a matrix inverted.

import type { AdditiveBasis } from "../../algebra/additive-basis.js";
import { BLOCK_BYTES } from "../../backend/fft/index.js";
import type { Backend } from "../../backend/runtime/choice.js";
import { cauchyProduct } from "./cauchy-product.js";
import { type Conflict, findConflict } from "./conflicts.js";
import { errorLocator, valuesAt } from "./error-locator.js";
import { type Product, type Received, type ShardCode, firstOf, tooManyCorrupt, without } from "./shard-code.js";

/** Which code it is. */
export interface ShardPoints {
  basis: AdditiveBasis;
  /** The point of each shard, and after those the points of any parity that is never sent. */
  points: readonly number[];
  /** The logarithm of uₚ, for each shard. */
  logs: readonly number[];
}

/** Looking for few corrupt shards is quicker, so the search first assumes that they are as few as this. */
const FEW_CORRUPT = 64;

export class ReedSolomonShards implements ShardCode {
  readonly unit: number;
  readonly basis: AdditiveBasis;
  readonly #code: ShardPoints;

  constructor(
    readonly data: number,
    readonly parity: number,
    code: ShardPoints,
  ) {
    this.unit = code.basis.field.degree > 8 ? BLOCK_BYTES : 1;
    this.basis = code.basis;
    this.#code = code;
  }

  sourcesAmong(present: readonly number[]): number[] {
    return firstOf(present, this.data);
  }

  /** Let Λ vanish at all points but the sources. With g = Λ(x)/(x − t), uₜ·cₜ·Λ′(t) = Σ uₛ·cₛ·Λ(s)/(t − s). */
  product(sources: readonly number[], targets: readonly number[]): Product {
    const { basis, points } = this.#code;
    const logs = this.#multipliers(sources, sources.concat(targets));
    const inverses = logs.splice(sources.length).map((log) => log && basis.units - log);
    return cauchyProduct(
      basis,
      { points: sources.map((i) => points[i]), logs },
      { points: targets.map((i) => points[i]), logs: inverses },
    );
  }

  findCorrupt(shards: Received, present: readonly number[], backend: Backend): number[] {
    const most = (present.length - this.data) >> 1;
    for (let assumed = FEW_CORRUPT; ; assumed *= 4) {
      const suspects = this.#findUpTo(Math.min(assumed, most), shards, present, backend);
      if (suspects) return suspects;
      if (assumed >= most) throw tooManyCorrupt(this, present.length);
    }
  }

  /** The logarithms of uₚ·Λ(p) at some shards, or of uₚ·Λ′(p) where that is zero. Λ vanishes at all points but those kept. */
  #multipliers(kept: readonly number[], shards: readonly number[]): number[] {
    const { basis, points, logs } = this.#code;
    const roots: number[] = [];
    for (let i = 0, next = 0; i < points.length; i++) {
      if (kept[next] === i) next++;
      else roots.push(points[i]);
    }
    const products = basis.logProducts(
      roots,
      shards.map((i) => points[i]),
    );
    return products.map((log, j) => (log + logs[shards[j]]) % basis.units);
  }

  /** Up to `most` shards without which the rest agree, if there are such. Each conflict shows at least one more. */
  #findUpTo(most: number, shards: Received, present: readonly number[], backend: Backend): number[] | undefined {
    let trusted = present;
    let conflict = findConflict(this, shards, trusted, backend);
    while (conflict) {
      const left = most - (present.length - trusted.length);
      const found = left ? this.#locate(conflict, trusted, left) : [];
      if (!found.length) return undefined;
      trusted = without(trusted, found);
      conflict = findConflict(this, shards, trusted, backend, conflict.start);
    }
    return without(present, trusted);
  }

  /**
   * One column of residuals, not all zero. A sum of multiples of the columns is wrong only in shards that are corrupt, and
   * nearly always in all of them. Where the sum cancels altogether, the first column that is wrong takes its place.
   */
  #columnOf({ residuals, first }: Conflict): number[] {
    const { exp, log } = this.#code.basis;
    const isWide = this.unit > 1;
    const symbolAt = (bytes: Uint8Array, at: number): number =>
      isWide ? bytes[at & ~32] | (bytes[at | 32] << 8) : bytes[at];
    const sums = residuals.map((bytes) => {
      let sum = 0;
      for (let at = first & -this.unit; at < bytes.length; at++) {
        if (!(isWide && at & 32)) sum = (sum && exp[log[sum] + 1]) ^ symbolAt(bytes, at);
      }
      return sum;
    });
    return sums.some(Boolean) ? sums : residuals.map((bytes) => symbolAt(bytes, first));
  }

  /** Some errors of a conflict's column, if it has at most `most`. Otherwise it gives none, or wrong ones. */
  #locate(conflict: Conflict, trusted: readonly number[], most: number): number[] {
    const { basis, points } = this.#code;
    const pointsOf = (shards: readonly number[]): number[] => shards.map((i) => points[i]);
    const [column, used] = [this.#columnOf(conflict), conflict.checked.slice(0, 2 * most)];
    // Without its weight, the residual at a sound shard t is Σ errorₛ·weightₛ/(t − s) over the corrupt sources: a fraction Ω/Λ.
    const logs = this.#multipliers(without(trusted, conflict.checked), used);
    const locator = errorLocator(
      basis,
      pointsOf(used),
      logs.map((log, i) => basis.mul(column[i], basis.exp[log])),
    );
    if (locator.length === 1) {
      // The sources and the shards used agree, so the residuals of the others are their own errors.
      const wrong = conflict.checked.filter((_, i) => column[i]);
      return wrong.length <= most ? wrong : [];
    }
    const values = valuesAt(basis, locator, pointsOf(trusted));
    const found = trusted.filter((_, i) => !values[i]);
    return found.length === locator.length - 1 && found.length <= most ? found : [];
  }
}
