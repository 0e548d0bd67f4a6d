import type { Bytes } from "../../support/symbols.js";
import type { Backend } from "../runtime/choice.js";

/** A CRC's generator x^width + poly, and which bit of each byte it takes first. */
export interface CrcDivisor {
  /** Equal keys mean equal divisors. */
  readonly key: string;
  readonly width: number;
  readonly poly: bigint;
  readonly lowestFirst: boolean;
}

/** A CRC's register as bytes in the order sent: the first bit sent stands for the highest power of x. */
export const CRC_STATE_BYTES = 16;

/** The CRC-32 of zlib and Ethernet, which checks the frames of long data. Its register starts and ends inverted. */
export const CRC_32: CrcDivisor = { key: "32 79764919 true", width: 32, poly: 0x04c11db7n, lowestFirst: true };
export const CHECK_BYTES = 4;

/** What CRCs, shards and interleaving need of a back end. Arguments arrive checked. */
export interface BulkEngine {
  readonly backend: Backend;
  updateCrc(divisor: CrcDivisor, state: Uint8Array, bytes: Uint8Array): void;
  /** The same for a CRC of up to 32 bits, whose state is one limb: its first four bytes, lowest first. It returns the new one. */
  updateLimb(divisor: CrcDivisor, limb: number, bytes: Uint8Array): number;
  /** Room for the `checked` of the next two, where that spares a copy. It is shared, so nothing stays there between calls. */
  readonly checkedRoom?: Bytes;
  /**
   * Cuts `data` into one block of `size` bytes for each tag, and writes each to `checked` with its check after it. The
   * check is the block's CRC-32 XOR its tag, lowest byte first.
   */
  addChecks(data: Uint8Array, size: number, tags: Int32Array, checked: Uint8Array): void;
  /** The inverse of `addChecks`. It fills `data`, and gives for each block the tag that would make its check right. */
  removeChecks(checked: Uint8Array, size: number, tags: Int32Array, data: Uint8Array): void;
  /** outputs = matrix · inputs over GF(256). The matrix is row by row, and must never be changed. */
  multiplyShards(matrix: Uint8Array, inputs: readonly Uint8Array[], outputs: readonly Uint8Array[]): void;
  /** Transposes each of the matrices that lie end to end in `from`. */
  transpose(from: Uint8Array, to: Uint8Array, rows: number, columns: number): void;
}

/** The lowest `width` bits in reverse order, 32 at a time. */
export function reflect(value: bigint, width: number): bigint {
  let reflected = 0n;
  for (let done = 0; done < width; done += 32, value >>= 32n) {
    let limb = 0;
    for (let i = 0, rest = Number(BigInt.asIntN(32, value)); i < 32; i++, rest >>= 1) limb = (limb << 1) | (rest & 1);
    reflected = (reflected << 32n) | BigInt(limb >>> 0);
  }
  return reflected >> BigInt(-width & 31);
}

/** A register's value as its state. */
export function crcState({ width, lowestFirst }: CrcDivisor, register: bigint): Uint8Array {
  const state = new Uint8Array(CRC_STATE_BYTES);
  const size = (width + 7) >> 3;
  let rest = lowestFirst ? reflect(register, width) : register << BigInt(-width & 7);
  for (let i = 0; i < size; i++, rest >>= 8n) state[lowestFirst ? i : size - 1 - i] = Number(rest & 255n);
  return state;
}

/** For each bit of a step of `stepBytes`, the state after that bit alone and `gapBytes` of zeros after the step. */
export function crcRows(divisor: CrcDivisor, stepBytes: number, gapBytes: number): Uint8Array {
  const { width, poly, lowestFirst } = divisor;
  const top = 1n << BigInt(width);
  const rows = new Uint8Array(8 * stepBytes * CRC_STATE_BYTES);
  // x^width mod g belongs to the bit that is sent last.
  for (let bit = 8 * (stepBytes + gapBytes) - 1, power = poly; bit >= 0; bit--) {
    if (bit < 8 * stepBytes) rows.set(crcState(divisor, power), (lowestFirst ? bit : bit ^ 7) * CRC_STATE_BYTES);
    power <<= 1n;
    if (power >= top) power ^= top | poly;
  }
  return rows;
}
