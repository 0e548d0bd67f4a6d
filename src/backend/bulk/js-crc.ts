// CRCs by slicing (Kounavis and Berry, 2005): each byte of a step selects a stored row, and the rows are added.

import { BoundedCache } from "../../support/cache.js";
import { limbAt, setLimb } from "../../support/symbols.js";
import { spanRows } from "../engine/packing.js";
import { CRC_STATE_BYTES, type CrcDivisor, crcRows } from "./contract.js";

/** Each entry takes 16 KiB. */
const tables = /* @__PURE__ */ new BoundedCache<string, Int32Array>(256, () => 1);

/** For a CRC of up to 32 bits: 256 rows of one limb, for each of the 16 bytes of a step. */
function narrowRows(divisor: CrcDivisor): Int32Array {
  const basis = new DataView(crcRows(divisor, 16, 0).buffer);
  const rows = new Int32Array(16 * 256);
  for (let bit = 0; bit < 128; bit++) {
    const [table, half] = [256 * (bit >> 3), 1 << (bit & 7)];
    for (let i = 0; i < half; i++)
      rows[table + half + i] = rows[table + i] ^ basis.getInt32(bit * CRC_STATE_BYTES, true);
  }
  return rows;
}

/** The tables last used, as even a look-up in the cache is a good part of a short call. */
let last: { divisor: CrcDivisor; rows: Int32Array } | undefined;

function rowsFor(divisor: CrcDivisor): Int32Array {
  if (divisor === last?.divisor) return last.rows;
  const { key, width } = divisor;
  const rows =
    tables.get(key) ??
    tables.add(key, width > 32 ? spanRows(crcRows(divisor, 4, 0), CRC_STATE_BYTES / 4) : narrowRows(divisor));
  last = { divisor, rows };
  return rows;
}

/** Runs bytes through a CRC of up to 32 bits. `limb` is the first four bytes of its state, lowest first. */
export function updateLimb(divisor: CrcDivisor, limb: number, bytes: Uint8Array): number {
  const rows = rowsFor(divisor);
  const { length } = bytes;
  let i = 0;
  for (; i + 16 <= length; i += 16) {
    // Only the first four bytes wait for the step before, so they come last.
    limb =
      rows[0xf00 + bytes[i + 15]] ^
      rows[0xe00 + bytes[i + 14]] ^
      rows[0xd00 + bytes[i + 13]] ^
      rows[0xc00 + bytes[i + 12]] ^
      rows[0xb00 + bytes[i + 11]] ^
      rows[0xa00 + bytes[i + 10]] ^
      rows[0x900 + bytes[i + 9]] ^
      rows[0x800 + bytes[i + 8]] ^
      rows[0x700 + bytes[i + 7]] ^
      rows[0x600 + bytes[i + 6]] ^
      rows[0x500 + bytes[i + 5]] ^
      rows[0x400 + bytes[i + 4]] ^
      (rows[0x300 + ((limb >>> 24) ^ bytes[i + 3])] ^
        rows[0x200 + (((limb >> 16) ^ bytes[i + 2]) & 255)] ^
        (rows[0x100 + (((limb >> 8) ^ bytes[i + 1]) & 255)] ^ rows[(limb ^ bytes[i]) & 255]));
  }
  for (; i < length; i++) limb = (limb >>> 8) ^ rows[0xf00 + ((limb ^ bytes[i]) & 255)];
  return limb;
}

/** A wider CRC takes four bytes a step, on three limbs. */
export function updateCrc(divisor: CrcDivisor, state: Uint8Array, bytes: Uint8Array): void {
  if (divisor.width <= 32) {
    setLimb(state, 0, updateLimb(divisor, limbAt(state, 0), bytes));
    return;
  }
  const rows = rowsFor(divisor);
  let [first, second, third] = [limbAt(state, 0), limbAt(state, 4), limbAt(state, 8)];
  let i = 0;
  for (; i + 4 <= bytes.length; i += 4) {
    const a = 4 * ((first ^ bytes[i]) & 255);
    const b = 4 * (256 + (((first >> 8) ^ bytes[i + 1]) & 255));
    const c = 4 * (512 + (((first >> 16) ^ bytes[i + 2]) & 255));
    const d = 4 * (768 + ((first >>> 24) ^ bytes[i + 3]));
    first = second ^ rows[a] ^ rows[b] ^ rows[c] ^ rows[d];
    second = third ^ rows[a + 1] ^ rows[b + 1] ^ rows[c + 1] ^ rows[d + 1];
    third = rows[a + 2] ^ rows[b + 2] ^ rows[c + 2] ^ rows[d + 2];
  }
  for (; i < bytes.length; i++) {
    const row = 4 * (768 + ((first ^ bytes[i]) & 255));
    first = ((first >>> 8) | (second << 24)) ^ rows[row];
    second = ((second >>> 8) | (third << 24)) ^ rows[row + 1];
    third = (third >>> 8) ^ rows[row + 2];
  }
  setLimb(state, 0, first);
  setLimb(state, 4, second);
  setLimb(state, 8, third);
}
