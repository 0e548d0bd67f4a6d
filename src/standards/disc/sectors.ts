// Makes raw CD-ROM sectors, and takes them apart. sector.ts has their layout, and sector-repair.ts checks and mends them.

import type { BackendOptions } from "../../backend/runtime/choice.js";
import { SECTOR_BYTES, sectorParity } from "../../backend/sectors/index.js";
import { checkChoice, checkOptions } from "../../support/checks.js";
import { formatError, lengthError, valueError } from "../../support/errors.js";
import { type Bytes, type ByteSource, readBytes, readWord, setLimb, type WithBytes } from "../../support/symbols.js";
import {
  checkAddress,
  Edc,
  FORM_2,
  hasParity,
  LAYOUTS,
  MODE,
  readSectors,
  sectorAt,
  type SectorType,
  SUBMODE,
  SYNC,
  typeOf,
  writeAddress,
} from "./sector.js";

/** The sectors to make. */
export interface SectorOptions extends BackendOptions {
  /** The default is "mode1". A sector takes 2048 bytes of data, or 2324 in Form 2, or 2336 in "mode2". */
  type?: Exclude<SectorType, "mode0">;
  /** The logical block address of the first, where 0 is the time 00:02:00. The default is 0. */
  address?: number;
  /** For the two forms: the file, channel, submode and coding bytes. The default marks data in Form 1, and nothing but the form in Form 2. */
  subheader?: ArrayLike<number>;
}

function readSubheader(given: ByteSource | undefined, type: SectorType): number[] {
  if (LAYOUTS[type].dataStart === 16) {
    if (given === undefined) return [];
    throw valueError(`subheader must be left out, as only the two forms of Mode 2 have one, got one for "${type}"`);
  }
  const form = type === "mode2-form2" ? FORM_2 : 0;
  const subheader = given === undefined ? [0, 0, form || 0x08, 0] : [...readWord("subheader", given, 4, 256)];
  const submode = subheader[SUBMODE - 16];
  if ((submode & FORM_2) === form) return [...subheader, ...subheader];
  throw valueError(
    `subheader[2] must have bit 0x20 ${form ? "set" : "clear"} for "${type}", got 0x${submode.toString(16)}`,
  );
}

/**
 * Turns data into raw sectors of 2352 bytes, as a .bin image holds them: with sync, header, EDC and P and Q parity, and
 * not scrambled.
 *
 * @throws RangeError if the data is not whole sectors, or their addresses would pass 99:59:74.
 * @example
 * encodeSectors(new Uint8Array(2048), { address: 16 }).slice(12, 16); // => [0x00, 0x02, 0x16, 0x01]
 */
export function encodeSectors(data: ByteSource, options: WithBytes<SectorOptions, "subheader"> = {}): Bytes {
  const {
    type = "mode1",
    address = 0,
    backend,
  } = checkOptions("encodeSectors", options, ["type", "address", "subheader", "backend"]);
  const { mode, dataStart, dataBytes, edcFrom } =
    LAYOUTS[checkChoice("type", type, ["mode1", "mode2", "mode2-form1", "mode2-form2"])];
  const bytes = readBytes("data", data);
  if (bytes.length % dataBytes)
    throw lengthError(`the length of data must be a multiple of ${dataBytes} for "${type}", got ${bytes.length}`);
  const count = bytes.length / dataBytes;
  checkAddress(address, count);
  const head = [...SYNC, 0, 0, 0, mode, ...readSubheader(options.subheader, type)];
  const edc = new Edc(backend);
  const sectors = new Uint8Array(count * SECTOR_BYTES);
  for (let i = 0; i < count; i++) {
    const sector = sectorAt(sectors, i);
    sector.set(head);
    writeAddress(sector, address + i);
    sector.set(bytes.subarray(i * dataBytes, (i + 1) * dataBytes), dataStart);
    if (edcFrom !== undefined) setLimb(sector, Edc.placeIn(type), edc.of(sector, type));
  }
  if (hasParity(type)) sectorParity(backend)(sectors, new Uint8Array(count), sectors);
  return sectors;
}

/**
 * The data of raw sectors, end to end, each by the type in its header. It checks nothing: see {@link repairSectors}.
 *
 * @throws RangeError if a sector has no sync or no known mode.
 * @example
 * sectorData(encodeSectors(new Uint8Array(4096))).length; // => 4096
 */
export function sectorData(sectors: ByteSource): Bytes {
  const bytes = readSectors(sectors);
  const parts = Array.from({ length: bytes.length / SECTOR_BYTES }, (_, i) => {
    const sector = sectorAt(bytes, i);
    const type = typeOf(sector);
    if (type) return sector.subarray(LAYOUTS[type].dataStart, Edc.placeIn(type));
    throw formatError(
      `sectors must each start with a sync and a mode from 0 to 2, got [${sector.subarray(0, MODE + 1).join()}] in sector ${i}`,
    );
  });
  const data = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (data.set(part, at), at + part.length), 0);
  return data;
}

/**
 * Scrambles raw sectors as they are before CIRC, or unscrambles them, which is the same (ECMA-130, annex B). All but the
 * sync is XORed with the sequence of x¹⁵ + x + 1.
 *
 * @throws RangeError if the sectors are not whole.
 * @example
 * scrambleSectors(new Uint8Array(2352)).slice(12, 20); // => [0x01, 0x80, 0x00, 0x60, 0x00, 0x28, 0x00, 0x1e]
 */
export function scrambleSectors(sectors: ByteSource): Bytes {
  const sequence = new Uint8Array(SECTOR_BYTES);
  for (let bit = 8 * SYNC.length, register = 1; bit < 8 * SECTOR_BYTES; bit++) {
    sequence[bit >> 3] |= (register & 1) << (bit & 7);
    register = (register >> 1) | (((register ^ (register >> 1)) & 1) << 14);
  }
  const scrambled = new Uint8Array(readSectors(sectors));
  const [limbs, mask] = [new Int32Array(scrambled.buffer), new Int32Array(sequence.buffer)];
  for (let at = 0; at < limbs.length; at += mask.length) for (let i = 0; i < mask.length; i++) limbs[at + i] ^= mask[i];
  return scrambled;
}
