// Cyclic redundancy checks of any width up to 82 bits. They take the parameters of Williams, "A painless guide to CRC
// error detection algorithms" (1993). The back end does the division, and ../standards/crc.ts has the CRCs by name.

import { GF } from "../algebra/field.js";
import { range } from "../algebra/integers.js";
import { Polynomial } from "../algebra/polynomial.js";
import { type BulkEngine, type CrcDivisor, crcState, reflect } from "../backend/bulk.js";
import type { Backend } from "../backend/engine.js";
import { type BackendOptions, bulkEngine } from "../backend/select.js";
import { cyclicForm } from "../codes/cyclic/cyclic-forms.js";
import { matrixCode } from "../codes/linear/fast-decoders.js";
import type { LinearCode } from "../codes/linear/linear-code.js";
import { BoundedCache } from "../support/cache.js";
import { checkBoolean, checkInteger, checkOptions, wrongType } from "../support/checks.js";
import { readBytes } from "../support/symbols.js";

/** The parameters of Williams's model. Values past 2⁵³ need a bigint. */
export interface CRCOptions extends BackendOptions {
  /** From 1 to 82. */
  width: number;
  /** The generator, unreflected and without its x^width term. */
  poly: number | bigint;
  /** The register before the first bit, unreflected. The default is 0. */
  init?: number | bigint;
  /** Whether each byte enters lowest bit first. The default is false. */
  refin?: boolean;
  /** Whether the register is reversed at the end. The default is `refin`. */
  refout?: boolean;
  /** XORed onto the result, last. The default is 0. */
  xorout?: number | bigint;
}

/** A checksum in progress. */
export interface RunningCRC {
  /** Takes in more bytes, and returns itself. */
  update(bytes: ArrayLike<number>): RunningCRC;
  /** The checksum of the bytes so far. More may follow. */
  digest(): number | bigint;
}

function readValue(name: string, value: unknown, width: number): bigint {
  if (typeof value !== "number" && typeof value !== "bigint") throw wrongType(name, "a number or a bigint", value);
  if (typeof value === "number" && !Number.isSafeInteger(value)) {
    throw new RangeError(`${name} must be an integer, and a bigint past 2^53, got ${value}`);
  }
  const big = BigInt(value);
  if (big >= 0n && big < 1n << BigInt(width)) return big;
  const hint = name === "poly" && big >> BigInt(width) === 1n ? `; leave out the x^${width} term` : "";
  throw new RangeError(
    `${name} must be from 0 to 2^${width} − 1, got ${big < 0n ? big : `0x${big.toString(16)}`}${hint}`,
  );
}

const starts = /* @__PURE__ */ new BoundedCache<string, Uint8Array>(256, () => 1);

/** A cyclic redundancy check. Its values are unsigned numbers up to 32 bits wide, and bigints above. */
export class CRC {
  /** The number of bits of a checksum. */
  readonly width: number;
  /** The generator without its leading term. */
  readonly poly: number | bigint;
  /** The register before the first byte. */
  readonly init: number | bigint;
  /** Whether each byte goes in lowest bit first. */
  readonly refin: boolean;
  /** Whether the register is reversed at the end. */
  readonly refout: boolean;
  /** What is XORed into the result. */
  readonly xorout: number | bigint;
  /** The back end in use: "wasm" where it can run, unless an option said otherwise. */
  readonly backend: Backend;
  readonly #engine: BulkEngine;
  readonly #divisor: CrcDivisor;
  readonly #start: Uint8Array;
  readonly #xorout: bigint;

  constructor(options: CRCOptions) {
    checkOptions("CRC", options, ["width", "poly", "init", "refin", "refout", "xorout", "backend"]);
    const { init = 0, refin = false, refout = refin, xorout = 0 } = options;
    const width = (this.width = checkInteger("width", options.width, 1, 82));
    const poly = readValue("poly", options.poly, width);
    this.refin = checkBoolean("refin", refin);
    this.refout = checkBoolean("refout", refout);
    this.#divisor = { key: `${width} ${poly} ${refin}`, width, poly, lowestFirst: refin };
    const register = readValue("init", init, width);
    const key = `${this.#divisor.key} ${register}`;
    this.#start = starts.get(key) ?? starts.add(key, crcState(this.#divisor, register));
    this.#xorout = readValue("xorout", xorout, width);
    [this.poly, this.init, this.xorout] = [poly, init, xorout].map((value) =>
      width > 32 ? BigInt(value) : Number(value),
    );
    this.#engine = bulkEngine(options.backend);
    this.backend = this.#engine.backend;
  }

  /** The checksum of some bytes. */
  checksum(bytes: ArrayLike<number>): number | bigint {
    const state = this.#start.slice();
    this.#engine.updateCrc(this.#divisor, state, readBytes("bytes", bytes));
    return this.#finish(state);
  }

  /** Starts a checksum of bytes that arrive in parts. */
  start(): RunningCRC {
    const state = this.#start.slice();
    const running: RunningCRC = {
      update: (bytes) => {
        this.#engine.updateCrc(this.#divisor, state, readBytes("bytes", bytes));
        return running;
      },
      digest: () => this.#finish(state),
    };
    return running;
  }

  /** g(x) = x^width + poly */
  get generator(): Polynomial {
    const { width, poly } = this.#divisor;
    return new Polynomial(GF(2), [...range(0, width).map((i) => Number((poly >> BigInt(i)) & 1n)), 1]);
  }

  /**
   * The binary code whose non-zero words are the error patterns that this CRC misses in a message of so many bits and
   * its checksum. Bits are in the order that they enter the register. `init` and `xorout` do not affect the code.
   */
  linearCode(messageBits: number): LinearCode {
    return matrixCode(cyclicForm(this.generator, checkInteger("messageBits", messageBits, 1, 2 ** 20) + this.width), {
      backend: this.backend === "js" ? "js" : undefined,
    });
  }

  #finish(state: Uint8Array): number | bigint {
    const { width, lowestFirst } = this.#divisor;
    if (width <= 32 && this.refout === lowestFirst) {
      const register = lowestFirst
        ? state[0] | (state[1] << 8) | (state[2] << 16) | (state[3] << 24)
        : ((state[0] << 24) | (state[1] << 16) | (state[2] << 8) | state[3]) >>> (32 - width);
      return (register ^ (this.xorout as number)) >>> 0;
    }
    const size = (width + 7) >> 3;
    // With `refin`, the state read as a little-endian integer is the reflected register.
    let value = 0n;
    for (let i = 0; i < size; i += 4) {
      let limb = 0;
      for (let j = i; j < i + 4; j++) limb |= state[j] << (8 * (lowestFirst ? j : 3 - j));
      value = lowestFirst ? value | (BigInt(limb >>> 0) << BigInt(8 * i)) : (value << 32n) | BigInt(limb >>> 0);
    }
    if (!lowestFirst) value >>= BigInt(-width & 31);
    if (this.refout !== lowestFirst) value = reflect(value, width);
    return width > 32 ? value ^ this.#xorout : Number(value ^ this.#xorout);
  }
}
