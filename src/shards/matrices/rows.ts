// A user's own parity rows over GF(256). Many such are a Reed–Solomon code in disguise, and are then served as one. The
// others need not be MDS, so some sets of `data` shards may not determine the rest.

import { GF } from "../../algebra/field.js";
import { range } from "../../algebra/integers.js";
import { Matrix } from "../../algebra/matrix.js";
import type { Backend } from "../../backend/runtime/choice.js";
import { cauchyPoints } from "../../codes/linear/generalised/recognise.js";
import { SystematicForm } from "../../codes/linear/systematic-form.js";
import { byteProduct } from "../core/cauchy-product.js";
import { findConflict } from "../core/conflicts.js";
import { ReedSolomonShards, type ShardPoints } from "../core/reed-solomon.js";
import {
  type Product,
  type Received,
  type ShardCode,
  beyondRepair,
  firstOf,
  tooManyCorrupt,
  without,
} from "../core/shard-code.js";
import { byteBasis } from "./bytes.js";

/** The most sets of shards of one size that `findCorrupt` tries. */
const MAX_SUSPECT_SETS = 2 ** 17;

/** Gauss–Jordan elimination in place, with pivots only in `columns`. It gives the row of each pivot, or −1 for none. */
function eliminate(rows: Uint8Array[], columns: readonly number[]): number[] {
  const { exp, log, units } = byteBasis();
  const isUsed = rows.map(() => false);
  return columns.map((column) => {
    const at = rows.findIndex((row, i) => !isUsed[i] && row[column]);
    if (at < 0) return at;
    isUsed[at] = true;
    const pivot = rows[at];
    const inverse = units - log[pivot[column]];
    for (let j = 0; j < pivot.length; j++) if (pivot[j]) pivot[j] = exp[log[pivot[j]] + inverse];
    for (const row of rows) {
      if (row === pivot || !row[column]) continue;
      for (let j = 0, scale = log[row[column]]; j < row.length; j++) if (pivot[j]) row[j] ^= exp[log[pivot[j]] + scale];
    }
    return at;
  });
}

function* subsets(items: readonly number[], size: number, first = 0): Generator<number[]> {
  if (!size) yield [];
  for (let i = first; size && i <= items.length - size; i++) {
    for (const rest of subsets(items, size - 1, i + 1)) yield [items[i], ...rest];
  }
}

class MatrixShards implements ShardCode {
  readonly unit = 1;
  readonly basis = byteBasis();
  readonly data: number;
  readonly parity: number;
  /** H = [rows | I]. Each of its rows weighs the shards to a sum of zero. */
  readonly #checks: Uint8Array[];
  readonly #all: number[];

  constructor(rows: readonly Uint8Array[]) {
    this.data = rows[0].length;
    this.parity = rows.length;
    this.#all = range(0, this.data + this.parity);
    this.#checks = rows.map((row, i) => {
      const check = new Uint8Array(this.#all.length).fill(1, row.length + i, row.length + i + 1);
      check.set(row);
      return check;
    });
  }

  /** The shards that are not sources are solved for: the lost ones, and then as many as can be from the last one down. */
  sourcesAmong(present: readonly number[]): number[] {
    const first = firstOf(present, this.data);
    if (first[this.data - 1] === this.data - 1) return first;
    const lost = without(this.#all, present);
    const order = lost.concat([...present].reverse());
    const pivots = eliminate(this.#copyChecks(), order);
    const missing = pivots.slice(0, lost.length).filter((row) => row < 0).length;
    if (missing) {
      throw beyondRepair(
        `the ${present.length} present do not determine the data, as only ${this.data - missing} are independent, and ${this.data} are needed`,
        missing,
      );
    }
    return order.filter((_, i) => pivots[i] < 0).reverse();
  }

  product(sources: readonly number[], targets: readonly number[]): Product {
    // The parity shards come first, as their columns are solved already.
    const others = without(this.#all, sources).reverse();
    const checks = this.#copyChecks();
    const pivots = eliminate(checks, others);
    const matrix = new Uint8Array(targets.length * this.data);
    targets.forEach((target, i) => {
      const check = checks[pivots[others.indexOf(target)]];
      sources.forEach((source, j) => (matrix[i * this.data + j] = check[source]));
    });
    return byteProduct(matrix);
  }

  /** Tries sets of shards, the smaller first, for the only one without which the rest agree. */
  findCorrupt(shards: Received, present: readonly number[], backend: Backend): number[] {
    const checks = this.#copyChecks();
    const spent = eliminate(checks, without(this.#all, present));
    // The checks that involve no lost shard.
    const left = checks.filter((_, i) => !spent.includes(i));
    const syndromes: number[][] = [];
    const explains = (suspects: number[]): boolean => {
      // Only a set whose columns of H span the syndromes seen so far is worth a pass over the shards.
      const system = left.map((check, i) =>
        Uint8Array.from(suspects.map((j) => check[j]).concat(syndromes.map((one) => one[i]))),
      );
      const pivots = eliminate(system, range(0, suspects.length + syndromes.length));
      if (!pivots.every((row, j) => row >= 0 === j < suspects.length)) return false;
      const conflict = findConflict(this, shards, without(present, suspects), backend);
      if (!conflict) return true;
      const column = shards.map((shard) => shard?.[conflict.start + conflict.first] ?? 0);
      syndromes.push(left.map((check) => GF(256).arithmetic.dot(check, column)));
      return false;
    };

    if (!findConflict(this, shards, present, backend)) return [];
    for (let size = 1, count = present.length; 2 * size <= left.length; count *= (present.length - size) / ++size) {
      if (count > MAX_SUSPECT_SETS) {
        throw beyondRepair(
          `more than ${size - 1} are corrupt, and with these rows a search for ${size} would try over ${MAX_SUSPECT_SETS} sets`,
        );
      }
      let found: number[] | undefined;
      for (const suspects of subsets(present, size)) {
        if (!explains(suspects)) continue;
        if (found)
          throw beyondRepair(
            `these rows cannot tell whether [${found.join(", ")}] or [${suspects.join(", ")}] are corrupt`,
          );
        found = suspects;
      }
      if (found) return found;
    }
    throw tooManyCorrupt(this, present.length);
  }

  #copyChecks(): Uint8Array[] {
    return this.#checks.map((check) => check.slice());
  }
}

/**
 * The points and multipliers of rows that are a generalised Reed–Solomon code. Its entry for parity shard t and data shard s
 * is uₛ·Λ(s)/(uₜ·Λ′(t)·(t − s)), where Λ vanishes at the parity's points, so one row and one column give all u.
 */
function recognise(rows: readonly Uint8Array[]): ShardPoints | undefined {
  const points = cauchyPoints(SystematicForm.withParityLast(new Matrix(GF(256), rows).transpose()));
  if (!points) return undefined;
  const basis = byteBasis();
  const data = rows[0].length;
  const ratio = (t: number, s: number): number => basis.mul(rows[t][s], points[data + t] ^ points[s]);
  const logs = basis.logProducts(points.slice(data), points).map((log, i) => {
    const weight = i < data ? ratio(0, i) : basis.div(ratio(0, 0), ratio(i - data, 0));
    return (basis.log[weight] + basis.units - log) % basis.units;
  });
  return { basis, points, logs };
}

export function codeOfRows(rows: readonly Uint8Array[]): ShardCode {
  const code = recognise(rows);
  return code ? new ReedSolomonShards(rows[0].length, rows.length, code) : new MatrixShards(rows);
}
