import type { RootedCode } from "../../algebra/decoding/rooted-code.js";
import type { Symbols } from "../../support/symbols.js";
import type { BitOrder } from "../engine/engine.js";
import { bitFlip, spanRows } from "../engine/packing.js";
import { divisionRows, remainderBytes, symbolStride } from "./division.js";

/** Division by a code's generator g. Symbols are highest power first. */
export interface Divider {
  /** Writes the parity of the k elements at `start` into `word`, from `at` on. */
  writeParity(source: Symbols, start: number, k: number, word: Symbols, at: number): void;
  /** The word at `start` modulo g, or nothing if that is zero. The next call overwrites the array. */
  remainderOf(words: Symbols, start: number, k: number): Uint16Array | undefined;
}

/** Schoolbook division, over any field. */
class LongDivider implements Divider {
  readonly #code: RootedCode;
  /** g without its leading 1 */
  readonly #tail: Symbols;
  readonly #state: Uint16Array;

  constructor(code: RootedCode) {
    this.#code = code;
    this.#tail = code.generator.coefficients.reverse().subarray(1);
    this.#state = new Uint16Array(this.#tail.length);
  }

  writeParity(source: Symbols, start: number, k: number, word: Symbols, at: number): void {
    word.set(this.#parity(source, start, k), at);
  }

  remainderOf(words: Symbols, start: number, k: number): Uint16Array | undefined {
    const { arithmetic } = this.#code.alphabet;
    const state = this.#parity(words, start, k);
    let union = 0;
    for (let i = 0; i < state.length; i++) union |= state[i] = arithmetic.sub(words[start + k + i], state[i]);
    return union ? state : undefined;
  }

  /** −(message · x^(n−k) mod g) */
  #parity(source: Symbols, start: number, k: number): Uint16Array {
    const { arithmetic } = this.#code.alphabet;
    const tail = this.#tail;
    const state = this.#state.fill(0);
    const last = state.length - 1;
    for (let i = start; i < start + k; i++) {
      const feedback = arithmetic.sub(source[i], state[0]);
      for (let j = 0; j < last; j++) state[j] = arithmetic.add(state[j + 1], arithmetic.mul(feedback, tail[j]));
      state[last] = arithmetic.mul(feedback, tail[last]);
    }
    return state;
  }
}

/**
 * Division in characteristic 2 the way a wide CRC does it. Symbols are packed into 32-bit limbs, and each byte of a
 * step selects a stored row to add (Sarwate, 1988).
 */
class TableDivider implements Divider {
  /** The bits from one array element to the next, and from one symbol to the next. */
  readonly #elementStride: number;
  readonly #symbolStride: number;
  readonly #flip: number;
  readonly #width: number;
  readonly #rows: Int32Array;
  /** The remainder, and one limb of zeros to shift in. */
  readonly #state: Int32Array;
  readonly #symbols: Uint16Array;
  readonly #parityElements: number;

  constructor(code: RootedCode, bitOrder: BitOrder | undefined) {
    const width = Math.ceil(remainderBytes(code) / 4);
    const rows = spanRows(divisionRows(code, bitOrder, 4, 4 * width), width, takeLimbs(1024 * width));
    this.#symbolStride = symbolStride(code);
    this.#elementStride = bitOrder ? 8 : this.#symbolStride;
    this.#flip = bitFlip(bitOrder);
    this.#width = width;
    this.#rows = rows;
    this.#state = new Int32Array(width + 1);
    this.#symbols = new Uint16Array(code.generator.degree);
    this.#parityElements = bitOrder ? remainderBytes(code) : code.generator.degree;
  }

  writeParity(source: Symbols, start: number, k: number, word: Symbols, at: number): void {
    const state = this.#divide(source, start, k);
    const stride = this.#elementStride;
    const mask = (1 << stride) - 1;
    for (let i = 0; i < this.#parityElements; i++) word[at + i] = (state[(i * stride) >> 5] >> (i * stride)) & mask;
  }

  remainderOf(words: Symbols, start: number, k: number): Uint16Array | undefined {
    const state = this.#divide(words, start, k);
    for (let i = 0, bit = 0; i < this.#parityElements; i++, bit += this.#elementStride) {
      state[bit >> 5] ^= words[start + k + i] << bit;
    }
    let union = 0;
    for (let i = 0; i < this.#width; i++) union |= state[i];
    if (!union) return undefined;

    // A difference may still lie only in bits that are not in use.
    const symbols = this.#symbols;
    const stride = this.#symbolStride;
    const mask = (1 << stride) - 1;
    union = 0;
    for (let i = 0; i < symbols.length; i++) {
      const bit = (i ^ this.#flip) * stride;
      union |= symbols[i] = (state[bit >> 5] >> bit) & mask;
    }
    return union ? symbols : undefined;
  }

  /** message · x^(n−k) mod g */
  #divide(source: Symbols, start: number, k: number): Int32Array {
    const rows = this.#rows;
    const width = this.#width;
    const state = this.#state;
    const stride = this.#elementStride;
    for (let j = 0; j < width; j++) state[j] = 0;
    // The first limb is the short one, as leading zeros change nothing.
    for (let i = start, bit = -(k * stride) & 31; i < start + k; bit = 0) {
      let limb = state[0];
      if (stride === 8 && !bit) {
        limb ^= source[i] | (source[i + 1] << 8) | (source[i + 2] << 16) | (source[i + 3] << 24);
        i += 4;
      } else {
        for (; bit < 32; bit += stride) limb ^= source[i++] << bit;
      }
      const a = (limb & 255) * width;
      const b = (256 + ((limb >> 8) & 255)) * width;
      const c = (512 + ((limb >> 16) & 255)) * width;
      const d = (768 + (limb >>> 24)) * width;
      for (let j = 0; j < width; j++) state[j] = state[j + 1] ^ rows[a + j] ^ rows[b + j] ^ rows[c + j] ^ rows[d + j];
    }
    return state;
  }
}

/** The longest remainder that gets tables, which are 1024 times its size. No binary code has a longer one. */
const MAX_TABLED_BYTES = 8192;

const dividers = /* @__PURE__ */ new Map<string, Divider>();
const MAX_DIVIDERS = 1024;

/** Tables are cut from one block, and all dropped when it is full. Arrays of their own would pile up as garbage. */
let block: Int32Array | undefined;
let usedLimbs = 0;

function dropDividers(): void {
  dividers.clear();
  usedLimbs = 0;
}

function takeLimbs(count: number): Int32Array {
  block ??= new Int32Array(256 * MAX_TABLED_BYTES);
  if (usedLimbs + count > block.length) dropDividers();
  return block.subarray(usedLimbs, (usedLimbs += count)).fill(0);
}

/** The next call may drop the divider's tables to make room, so the divider must not be kept. */
export function dividerOf(key: string, code: RootedCode, bitOrder: BitOrder | undefined): Divider {
  const known = dividers.get(key);
  if (known) return known;
  if (dividers.size === MAX_DIVIDERS) dropDividers();
  const tabled = code.field.characteristic === 2 && remainderBytes(code) <= MAX_TABLED_BYTES;
  const divider = tabled ? new TableDivider(code, bitOrder) : new LongDivider(code);
  dividers.set(key, divider);
  return divider;
}
