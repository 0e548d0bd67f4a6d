// The layout of one raw CD-ROM sector (ECMA-130, clause 14, and CD-ROM XA for the two forms of Mode 2).
//
//   every sector   sync 0–11 · address 12–14 · mode 15
//   Mode 1         data 16–2063 · EDC of 0–2063 · 8 zeros · P 2076–2247 · Q 2248–2351
//   Mode 2 Form 1  subheader twice 16–23 · data 24–2071 · EDC of 16–2071 · P · Q
//   Mode 2 Form 2  subheader twice 16–23 · data 24–2347 · EDC of 16–2347, or zeros

import type { Backend } from "../../backend/runtime/choice.js";
import { SECTOR_BYTES } from "../../backend/sectors/index.js";
import { CRC } from "../../checksums/crc.js";
import { checkInteger } from "../../support/checks.js";
import { lengthError } from "../../support/errors.js";
import { type Bytes, type ByteSource, limbAt, readBytes } from "../../support/symbols.js";

/** What a sector holds. "mode2" has no form: 2336 bytes with no check. "mode0" is all zeros. */
export type SectorType = "mode0" | "mode1" | "mode2" | "mode2-form1" | "mode2-form2";

interface Layout {
  mode: number;
  dataStart: number;
  dataBytes: number;
  /** The first byte that the EDC covers, if there is one. It follows the data. */
  edcFrom?: number;
}

export const LAYOUTS: Record<SectorType, Layout> = {
  mode0: { mode: 0, dataStart: 16, dataBytes: 2336 },
  mode1: { mode: 1, dataStart: 16, dataBytes: 2048, edcFrom: 0 },
  mode2: { mode: 2, dataStart: 16, dataBytes: 2336 },
  "mode2-form1": { mode: 2, dataStart: 24, dataBytes: 2048, edcFrom: 16 },
  "mode2-form2": { mode: 2, dataStart: 24, dataBytes: 2324, edcFrom: 16 },
};

export const SYNC = [0, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 0];
export const MODE = 15;
/** The third byte of the subheader, in which one bit tells the form. */
export const SUBMODE = 18;
export const FORM_2 = 0x20;

export const hasParity = (type: SectorType | undefined): boolean => type === "mode1" || type === "mode2-form1";

export function readSectors(sectors: ByteSource): Bytes {
  const bytes = readBytes("sectors", sectors);
  if (bytes.length % SECTOR_BYTES)
    throw lengthError(`the length of sectors must be a multiple of ${SECTOR_BYTES}, got ${bytes.length}`);
  return bytes;
}

export const sectorAt = (sectors: Bytes, i: number): Bytes =>
  sectors.subarray(i * SECTOR_BYTES, (i + 1) * SECTOR_BYTES);

/** The type that a sector claims, if it has a sync and a known mode. */
export function typeOf(sector: Bytes): SectorType | undefined {
  for (let i = 0; i < SYNC.length; i++) if (sector[i] !== SYNC[i]) return undefined;
  if (sector[MODE] !== 2) return (["mode0", "mode1"] as const).at(sector[MODE]);
  if (limbAt(sector, 16) !== limbAt(sector, 20)) return "mode2";
  return sector[SUBMODE] & FORM_2 ? "mode2-form2" : "mode2-form1";
}

/** The error detection code of sectors, which the catalogue calls CRC-32/CD-ROM-EDC. It is stored lowest byte first. */
export class Edc {
  readonly #crc: CRC;

  constructor(backend: Backend | undefined) {
    this.#crc = new CRC({ width: 32, poly: 0x8001801b, refin: true, backend });
  }

  static placeIn(type: SectorType): number {
    return LAYOUTS[type].dataStart + LAYOUTS[type].dataBytes;
  }

  of(sector: Bytes, type: SectorType): number {
    return (this.#crc.checksum(sector.subarray(LAYOUTS[type].edcFrom, Edc.placeIn(type))) as number) | 0;
  }

  isRight(sector: Bytes, type: SectorType): boolean {
    return this.of(sector, type) === limbAt(sector, Edc.placeIn(type));
  }
}

/** An address is minutes, seconds and 75ths in binary-coded decimal, and logical block 0 is at 00:02:00. */
const LEAD = 150;
const ADDRESSES = 100 * 60 * 75;

export function checkAddress(address: unknown, count: number): number {
  checkInteger("the number of sectors with addresses", count, 0, ADDRESSES);
  return checkInteger("address", address, -LEAD, ADDRESSES - LEAD - Math.max(1, count), ` for ${count} sectors`);
}

export function writeAddress(sector: Bytes, address: number): void {
  const time = address + LEAD;
  [Math.floor(time / 4500), Math.floor(time / 75) % 60, time % 75].forEach((value, i) => {
    sector[12 + i] = value + 6 * Math.floor(value / 10);
  });
}

/** The logical block address, or nothing where the header has no valid time. */
export function addressOf(sector: Bytes): number | undefined {
  const valueAt = (at: number): number => ((sector[at] & 15) > 9 ? NaN : sector[at] - 6 * (sector[at] >> 4));
  const [minutes, seconds, frames] = [valueAt(12), valueAt(13), valueAt(14)];
  return minutes < 100 && seconds < 60 && frames < 75 ? 4500 * minutes + 75 * seconds + frames - LEAD : undefined;
}
