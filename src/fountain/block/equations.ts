// The equations of one source block, by RFC 6330, 5.3. Their unknowns, or columns, are the L intermediate symbols. The letters
// are the RFC's own.

import { primeFactors } from "../../algebra/integers.js";
import { type SparseRows, transposeSparse } from "../../algebra/sparse.js";
import { RANDOM_TABLE } from "./random-table.js";
import { SIZES_TABLE } from "./sizes-table.js";

/** The most source symbols of a block. */
export const MAX_SYMBOLS = 56403;
/** The most columns that one encoding symbol sums. */
export const MAX_TERMS = 33;

/** Table 1: a draw of 20 bits that is below entry d, and no earlier one, gives the degree d. */
const DEGREE_BOUNDS = [
  0, 5243, 529531, 704294, 791675, 844104, 879057, 904023, 922747, 937311, 948962, 958494, 966438, 973160, 978921,
  983914, 988283, 992138, 995565, 998631, 1001391, 1003887, 1006157, 1008229, 1010129, 1011876, 1013490, 1014983,
  1016370, 1017662, 1048576,
];
const V = /* @__PURE__ */ new Int32Array(RANDOM_TABLE);

/** 5.3.3.3 */
export interface BlockSizes {
  /** The source symbols, and K′, which is their number with the zeros that pad the block to a size of table 2. */
  readonly K: number;
  readonly paddedK: number;
  /** The seed with which the source symbols determine the columns. */
  readonly J: number;
  /** The sparse checks over GF(2), and the dense ones over GF(256). */
  readonly S: number;
  readonly H: number;
  /** Of the L columns, the first W are sparse. The other P are inactive from the start, and P1 is the next prime. */
  readonly L: number;
  readonly W: number;
  readonly P: number;
  readonly P1: number;
}

export function blockSizes(K: number): BlockSizes {
  let at = 0;
  while (SIZES_TABLE[at] < K) at += 5;
  const [paddedK, J, S, H, W] = SIZES_TABLE.slice(at, at + 5);
  const L = paddedK + S + H;
  let P1 = L - W;
  while (primeFactors(P1)[0] !== P1) P1++;
  return { K, paddedK, J, S, H, L, W, P: L - W, P1 };
}

/** 5.3.5.1 */
function rand(y: number, i: number, m: number): number {
  const bits =
    V[(y + i) & 255] ^
    V[256 + (((y >> 8) + i) & 255)] ^
    V[512 + (((y >> 16) + i) & 255)] ^
    V[768 + (((y >> 24) + i) & 255)];
  // The same as (bits >>> 0) % m, which would take floats.
  return (2 * ((bits >>> 1) % m) + (bits & 1)) % m;
}

/** 5.3.1: the padding takes the numbers from K to K′, so a repair symbol's internal ID is higher than the one sent. */
export function internalId({ K, paddedK }: BlockSizes, id: number): number {
  return id < K ? id : id + paddedK - K;
}

/** 5.3.5.2 to 5.3.5.4: writes the columns that sum to the symbol with the internal ID x, from `at` on. It returns where they end. */
export function writeTerms({ J, W, P, P1 }: BlockSizes, x: number, columns: Int32Array, at: number): number {
  const y = (10267 * (J + 1) + Math.imul(x, (53591 + 997 * J) | 1)) | 0;
  const draw = rand(y, 0, 1 << 20);
  let degree = 1;
  while (DEGREE_BOUNDS[degree] <= draw && degree < W - 2) degree++;
  const step = 1 + rand(y, 1, W - 1);
  for (let i = 0, b = rand(y, 2, W); i < degree; i++, b += b + step < W ? step : step - W) columns[at++] = b;
  const step1 = 1 + rand(x, 4, P1 - 1);
  const end = at + 2 + (degree < 4 ? rand(x, 3, 2) : 0);
  for (let b = rand(x, 5, P1); at < end; b += b + step1 < P1 ? step1 : step1 - P1) if (b < P) columns[at++] = W + b;
  return end;
}

/** 5.3.3.3: the S sparse checks, whose sums are zero, and then a row for each internal ID. */
export function sparseEquations(sizes: BlockSizes, ids: readonly number[]): SparseRows {
  const { S, W, P } = sizes;
  const B = W - S;
  const byColumn = { starts: new Int32Array(B + 1), entries: new Int32Array(3 * B) };
  for (let i = 0; i < B; i++) {
    for (let j = 0; j < 3; j++) byColumn.entries[3 * i + j] = (i + j * (1 + ((i / S) | 0))) % S;
    byColumn.starts[i + 1] = 3 * i + 3;
  }
  const checks = transposeSparse(byColumn, S);
  const starts = new Int32Array(S + ids.length + 1);
  const entries = new Int32Array(3 * W + MAX_TERMS * ids.length);
  for (let i = 0; i < S; i++) {
    const own = checks.entries.subarray(checks.starts[i], checks.starts[i + 1]);
    entries.set(own, starts[i]);
    entries.set([B + i, W + (i % P), W + ((i + 1) % P)], starts[i] + own.length);
    starts[i + 1] = starts[i] + own.length + 3;
  }
  ids.forEach((id, i) => (starts[S + i + 1] = writeTerms(sizes, id, entries, starts[S + i])));
  return { starts, entries: entries.subarray(0, starts[S + ids.length]) };
}

/**
 * 5.3.3.3: the H dense checks. With yⱼ = α·yⱼ₋₁ + column j, each yⱼ is added to two checks, which entries 2j and 2j + 1 name.
 * The last y, for j = K′ + S − 1, is added to each check h times αʰ instead. Check h then has column K′ + S + h too.
 */
export function denseChecksOf({ paddedK, S, H }: BlockSizes): Uint8Array {
  const checks = new Uint8Array(2 * (paddedK + S - 1));
  for (let j = 0; 2 * j < checks.length; j++) {
    checks[2 * j] = rand(j + 1, 6, H);
    checks[2 * j + 1] = (checks[2 * j] + rand(j + 1, 7, H - 1) + 1) % H;
  }
  return checks;
}
