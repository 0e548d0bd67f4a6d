// Sums Σ aₙ·α^(n·e) for many exponents e at once. As n·e = C(n + e, 2) − C(n, 2) − C(e, 2), each is a sum Σ a′ₙ·hₙ₊ₑ with
// hⱼ = α^C(j, 2), between two scalings (Bluestein's method). assembly/slices/power-sums.ts makes those by an FFT.

import { AdditiveBasis } from "../../algebra/additive-basis.js";
import { mod } from "../../algebra/integers.js";
import { groupIndices } from "../../support/groups.js";
import { type Powers, type SliceProduct, sliceField } from "./contract.js";
import type { Constant, Exports } from "../runtime/instantiate.js";
import type { instantiate as generated } from "./generated.js";
import { writeBitTables, writeMap } from "../runtime/swizzle-tables.js";

/** The kernel takes the n in blocks and the e in tiles, both of this many, and some tiles at a time. */
const BLOCK = 128;
const POINTS = 2 * BLOCK;
const PASS = 8 * BLOCK;
/** Fewer products of a byte than this take less time than building the tables. */
const MIN_WORK = 2 ** 26;

/** The indices of some numbers, by the run of `size` from `start` on that each number falls in. */
function runsOf(numbers: Uint16Array, start: number, size: number): Map<number, number[]> {
  return groupIndices(numbers, (number) => Math.floor((number - start) / size));
}

const leastOf = (numbers: Uint16Array): number => numbers.reduce((least, number) => Math.min(least, number));

/** Times are in units of one entry of the matrix, whose kernel takes ten more for each input. They are measured. */
export function transformWins({ exponents, logs }: Powers, width: number): boolean {
  const entries = exponents.length * logs.length;
  if (entries * width < MIN_WORK) return false;
  const blocks = runsOf(logs, logs[0], BLOCK).size;
  const first = leastOf(exponents);
  let time = 0;
  for (const pass of runsOf(exponents, first, PASS).values()) {
    const tiles = 1 + Math.max(...pass.map((j) => Math.floor(((exponents[j] - first) % PASS) / BLOCK)));
    time += 1400 * (blocks + tiles) + 300 * blocks * tiles;
  }
  return time < entries + 10 * logs.length;
}

/** Cantor's basis of the subfield GF(2⁸), where β₀ = 1 and βᵢ² + βᵢ = βᵢ₋₁, and then the same times θ = β₈. */
function towerBasis(): AdditiveBasis {
  const field = sliceField();
  // Fifteen steps down lead from an element to its trace, which some power of x has as 1.
  for (let top = 1; ; top *= 2) {
    const chain = [top];
    while (chain.length < 16) chain.unshift(field.mul(chain[0], chain[0]) ^ chain[0]);
    const low = chain.slice(0, 8);
    if (chain[0] === 1) return new AdditiveBasis(field, [...low, ...low.map((beta) => field.mul(beta, chain[8]))]);
  }
}

const pairsOf = (j: number): number => (j * (j - 1)) / 2;

export class PowerSums {
  readonly #kernels: Exports<typeof generated>;
  readonly #basis = towerBasis();
  readonly #rows: Uint8Array;
  readonly #scales: Uint16Array;
  readonly #weights: Uint16Array;
  /** By the sum of a block's number and a tile's, which is at most 519. */
  readonly #knownWeights = new Map<number, Uint16Array>();

  constructor(kernels: Exports<typeof generated>) {
    const { buffer } = kernels.memory;
    const bytesAt = ({ value }: Constant): Uint8Array => new Uint8Array(buffer, value);
    const [basis, { exp, log }] = [this.#basis, sliceField().arithmetic];
    this.#kernels = kernels;
    this.#rows = new Uint8Array(buffer, kernels.ROWS.value, BLOCK * kernels.MAX_ROW_BYTES.value);
    this.#scales = new Uint16Array(buffer, kernels.SCALES.value, BLOCK);
    this.#weights = new Uint16Array(buffer, kernels.WEIGHTS.value, 2 * PASS);
    writeMap(bytesAt(kernels.TO_TOWER), 16, (element) => element && basis.exp[log[element]]);
    writeMap(bytesAt(kernels.FROM_TOWER), 16, (number) => number && exp[basis.log[number]]);
    writeBitTables(bytesAt(kernels.BIT_TABLES), basis);
    kernels.buildProducts(1);
  }

  add(product: SliceProduct<Powers>): void {
    const { exponents } = product.coefficients;
    const first = leastOf(exponents);
    for (const [pass, members] of runsOf(exponents, first, PASS)) this.#addPass(product, first + pass * PASS, members);
  }

  /** Adds to the sums `members`. With n and e counted from n₀ and e₀, a power is n·e + n·e₀ + n₀·(e₀ + e). */
  #addPass({ coefficients, inputs, sums, width }: SliceProduct<Powers>, e0: number, members: number[]): void {
    const [{ exponents, logs }, kernels, rows] = [coefficients, this.#kernels, this.#rows];
    const n0 = logs[0];
    const ns = logs.map((log) => log - n0);
    const es = Uint16Array.from(members, (j) => exponents[j] - e0);
    const inputScales = ns.map((n) => this.#power(n * e0 - pairsOf(n)));
    const sumScales = es.map((e) => this.#power(n0 * (e0 + e) - pairsOf(e)));
    const [blocks, tiles] = [runsOf(ns, 0, BLOCK), runsOf(es, 0, BLOCK)];
    const tileCount = 1 + Math.max(...tiles.keys());

    for (let at = 0, most = kernels.MAX_ROW_BYTES.value; at < width; at += most) {
      const length = Math.min(most, width - at);
      const rowBytes = Math.ceil(length / 64) * 64;
      const stripOf = (slices: Uint8Array, i: number): Uint8Array =>
        slices.subarray(i * width + at, i * width + at + length);
      const load = (row: number, strip: Uint8Array, scale: number): void => {
        rows.set(strip, row * rowBytes);
        this.#scales[row] = scale;
      };
      kernels.begin(rowBytes, tileCount);
      for (const [block, indices] of blocks) {
        this.#scales.fill(0);
        for (const i of indices) load(ns[i] % BLOCK, stripOf(inputs, i), inputScales[i]);
        for (let tile = 0; tile < tileCount; tile++) this.#weights.set(this.#weightsOf(block + tile), tile * POINTS);
        kernels.addBlock();
      }
      for (const [tile, indices] of tiles) {
        this.#scales.fill(0);
        for (const j of indices) load(es[j] % BLOCK, stripOf(sums, members[j]), sumScales[j]);
        kernels.addTile(tile);
        for (const j of indices) {
          const start = (es[j] % BLOCK) * rowBytes;
          sums.set(rows.subarray(start, start + length), members[j] * width + at);
        }
      }
    }
  }

  #power(exponent: number): number {
    const { exp, units } = this.#basis;
    return exp[mod(exponent, units)];
  }

  /** The w with Σ w(p)·p^j = h(128·shift + j). It undoes, step by step, what the kernel does to a spectrum. */
  #weightsOf(shift: number): Uint16Array {
    const known = this.#knownWeights.get(shift);
    if (known) return known;
    const w = new Uint16Array(POINTS).map((_, j) => this.#power(pairsOf(BLOCK * shift + j)));
    for (let level = 7; level > 0; level--) {
      for (let j = POINTS - 1, half = 1 << level; j >= 0; j--) {
        for (let l = 0; j & half && l < level; l++) if ((l & level) === l) w[j] ^= w[j - half + (1 << l)];
      }
    }
    for (let level = 7; level >= 0; level--) {
      for (let j = 0, half = 1 << level; j < POINTS; j = (j + half + 1) & ~half) {
        w[j + half] ^= this.#basis.mul(w[j], j >> level);
        w[j] ^= w[j + half];
      }
    }
    this.#knownWeights.set(shift, w);
    return w;
  }
}
