// Binary words of up to 32 bits, each held in one integer with its first bit highest. A word takes a few look-ups.

import { range } from "../../algebra/integers.js";
import type { Engine } from "../../backend/engine/engine.js";
import type { Symbols } from "../../support/symbols.js";
import { type Codec, engineOf, outerWord } from "../core/codec.js";
import { type LinearCode, formOf, linearCodeOf, linearPartsOf } from "../linear/linear-code.js";
import { tablesFor } from "../linear/packed-matrix.js";
import { startsWithMessage } from "../linear/systematic-form.js";
import { ErrorTable, fitsTable } from "../linear/tables/error-table.js";

/** A linear map of 32 bits, with a table for each byte. `images` has the image of each bit. */
function tabulate(images: number[]): Int32Array {
  const table = new Int32Array(1024);
  for (let at = 0; at < 1024; at++) {
    if (at & 255) table[at] = table[at & (at - 1)] ^ (images.at(8 * (at >> 8) + 31 - Math.clz32(at & -at)) ?? 0);
  }
  return table;
}

function apply(table: Int32Array, x: number): number {
  return table[x & 255] ^ table[256 + ((x >> 8) & 255)] ^ table[512 + ((x >> 16) & 255)] ^ table[768 + (x >>> 24)];
}

const toInteger = (bits: Symbols): number => [...bits].reduce((sum, bit) => (sum << 1) | bit, 0);

/** What {@link ShortWords.errorsOf} gives for a word beyond repair. No pattern within capacity has 32 errors. */
export const BEYOND_REPAIR = -1;

export class ShortWords {
  readonly bytes: number;
  readonly #table: ErrorTable;
  readonly #syndromes: Int32Array;
  readonly #encoder: Int32Array;
  readonly #reader: Int32Array;
  /** The errors of each slot of the table, filled on first use. */
  readonly #errors: Int32Array;
  readonly #n: number;
  /** Where every word starts with its message, the bits that follow it. */
  readonly #parityBits: number | undefined;

  constructor(code: LinearCode, t: number) {
    const { n, k } = code;
    const engine = engineOf(code);
    /** The table of the map that takes each position of an array of a length to an integer. */
    const byPosition = (length: number, image: (unit: Symbols, position: number) => number): Int32Array => {
      const images = new Array<number>(32).fill(0);
      for (let i = 0; i < length; i++) images[length - 1 - i] = image(new Uint8Array(length).fill(1, i, i + 1), i);
      return tabulate(images);
    };
    this.#table = new ErrorTable(formOf(code), t);
    this.#syndromes = byPosition(n, (_, i) => this.#table.syndromes.products[2 * i + 1]);
    this.#encoder = byPosition(k, (unit) => toInteger(code.encode(unit)));
    this.#reader = byPosition(n, (unit) => {
      const message = new Uint8Array(k);
      engine.readMessages(unit, message);
      return toInteger(message);
    });
    this.#errors = new Int32Array(this.#table.fixes.length);
    this.#n = n;
    this.#parityBits = startsWithMessage(formOf(code)) ? n - k : undefined;
    this.bytes = this.#table.bytes + this.#errors.byteLength + 3 * 4096;
  }

  encode(message: number): number {
    return apply(this.#encoder, message);
  }

  /** The message of a word as it stands. */
  messageOf(word: number): number {
    return this.#parityBits === undefined ? apply(this.#reader, word) : word >>> this.#parityBits;
  }

  /** The bits of a word that are wrong. */
  errorsOf(word: number): number {
    const syndrome = apply(this.#syndromes, word);
    return (this.#table.isDense && this.#errors[syndrome]) || (syndrome && this.#find(syndrome));
  }

  #find(syndrome: number): number {
    const slot = this.#table.slotOf(syndrome);
    if (!this.#table.fixes[slot]) return BEYOND_REPAIR;
    if (this.#errors[slot]) return this.#errors[slot];
    for (const fix of this.#table.fixesOf(syndrome) ?? []) this.#errors[slot] |= 1 << (this.#n - 1 - (fix >> 1));
    return this.#errors[slot];
  }
}

/** A code's tables, and the mask that its words are sent with. */
export interface ShortCode {
  tables: () => ShortWords;
  mask: number;
}

/** By engine, as equal short codes share theirs. */
const shared = /* @__PURE__ */ new WeakMap<Engine, (() => ShortWords) | null>();

function tablesOf(code: LinearCode): (() => ShortWords) | null {
  const { designDistance, distance } = linearPartsOf(code);
  const d = designDistance ?? distance.found;
  if (!d || !code.k || !fitsTable(code, (d - 1) >> 1)) return null;
  const build = (): ShortWords => new ShortWords(code, (d - 1) >> 1);
  const tables = tablesFor(build, build);
  // A code that is punctured in its message cannot read that from a codeword.
  const reads = range(0, code.k).every((i) => tables.messageOf(tables.encode(1 << i)) === 1 << i);
  return reads ? () => tablesFor(build, build) : null;
}

/** A binary code of one bit an element as a `ShortCode`, if it can be one. */
export function shortCodeOf(code: Codec): ShortCode | undefined {
  if (code.n > 32) return undefined;
  const linear = linearCodeOf(code);
  let tables = shared.get(engineOf(linear));
  if (tables === undefined) shared.set(engineOf(linear), (tables = tablesOf(linear)));
  if (!tables) return undefined;
  return { tables, mask: code === linear ? 0 : toInteger(outerWord(code, new Uint8Array(code.n))) };
}
