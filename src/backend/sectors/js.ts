// The P and Q parity of CD-ROM sectors, a word at a time. assembly/sectors has the layout and the formula.

import { GF } from "../../algebra/field.js";
import { SECTOR_BYTES, type SectorParity } from "./contract.js";

/** The 26 rows of 86 bytes that the words run through. */
const AREA = 26 * 86;

const timesAlpha = (byte: number): number => (byte << 1) ^ (0x11d & -(byte >> 7));

export const makeParity: SectorParity = (sectors, changed, out) => {
  const { arithmetic } = GF(256);
  const sector = new Uint8Array(SECTOR_BYTES);
  const rows = sector.subarray(12);
  /** Returns whether the word's parity, at `to` and `apart` further on, has changed. */
  const write = (at: number, count: number, step: number, to: number, apart: number): number => {
    let [sum, value] = [0, 0];
    for (let i = 0; i < count; i++, at += at + step < AREA ? step : step - AREA) {
      sum ^= rows[at];
      value = timesAlpha(value ^ rows[at]);
    }
    const parity = arithmetic.div(sum ^ timesAlpha(value), 3);
    const change = (rows[to] ^ parity) | (rows[to + apart] ^ sum ^ parity);
    [rows[to], rows[to + apart]] = [parity, sum ^ parity];
    return change;
  };
  for (let i = 0; i < changed.length; i++) {
    sector.set(sectors.subarray(i * SECTOR_BYTES, (i + 1) * SECTOR_BYTES));
    const header = rows.slice(0, 4);
    if (header[3] === 2) rows.fill(0, 0, 4);
    let change = 0;
    for (let p = 0; p < 86; p++) change |= write(p, 24, 86, 24 * 86 + p, 86);
    for (let q = 0; q < 52; q++) change |= write(86 * (q >> 1) + (q & 1), 43, 88, AREA + q, 52);
    rows.set(header);
    changed[i] = Math.sign(change);
    out?.set(sector, i * SECTOR_BYTES);
  }
};
