// Checks and repairs raw CD-ROM sectors. The header that tells a sector's type may be damaged too, so a repair tries each.

import { range } from "../../algebra/integers.js";
import type { BackendOptions } from "../../backend/runtime/choice.js";
import { SECTOR_BYTES, sectorParity } from "../../backend/sectors/index.js";
import { checkOptions } from "../../support/checks.js";
import { typeError } from "../../support/errors.js";
import { type Bytes, type ByteSource, limbAt, readFlags, readWord, type WithBytes } from "../../support/symbols.js";
import { SectorDecoder } from "./sector-decoder.js";
import {
  addressOf,
  checkAddress,
  Edc,
  hasParity,
  MODE,
  readSectors,
  sectorAt,
  type SectorType,
  SYNC,
  typeOf,
  writeAddress,
} from "./sector.js";

/** What is known of the sectors to check. */
export interface VerifySectorsOptions extends BackendOptions {
  /**
   * The logical block address of the first, if they are consecutive. In Mode 2 no code covers the address, so only this
   * shows one that is wrong.
   */
  address?: number;
}

/** What is known of the sectors to repair. */
export interface RepairSectorsOptions extends VerifySectorsOptions {
  /** One flag for each byte, true or non-zero where it is unreliable. */
  erased?: ArrayLike<number | boolean>;
  /** The same as a drive gives it: 294 bytes for each sector, with a bit for each byte, first bit highest. */
  c2Pointers?: ArrayLike<number>;
}

/** The state of some sectors. Those that no list names are sound. */
export interface SectorReport {
  /** Each sector's type. A damaged one has the type that it claims, or none if it lacks a sync or a known mode, as audio does. */
  types: (SectorType | undefined)[];
  /** The indices of the sectors whose sync, address, EDC or parity is wrong. */
  damaged: number[];
  /** The indices of those that have no EDC to check: Mode 0, Mode 2 with no form, Form 2 that leaves it out, and Form 1 of nothing but zeros. */
  unchecked: number[];
}

/** The sectors after repair, and their state then. */
export interface RepairedSectors extends SectorReport {
  /** A sector that is still damaged is as it was received. */
  sectors: Bytes;
  /** The indices of the sectors that were repaired. */
  repaired: number[];
}

const FORMS = ["mode2-form1", "mode2-form2"] as const;

/** A CRC that starts from zero passes zeros, so a wiped sector has a right EDC as Form 1. */
const isZeros = (sector: Bytes, from: number, end?: number): boolean => !sector.subarray(from, end).some(Boolean);

type State = "sound" | "damaged" | "unchecked";

function stateOf(sector: Bytes, type: SectorType, isParityWrong: boolean, edc: Edc): State {
  if (type === "mode0") return isZeros(sector, 16) ? "unchecked" : "damaged";
  if (type === "mode2") return "unchecked";
  if (type === "mode2-form2" && !limbAt(sector, Edc.placeIn(type))) return "unchecked";
  if (type === "mode2-form1" && !limbAt(sector, Edc.placeIn(type)) && isZeros(sector, 16)) return "unchecked";
  return edc.isRight(sector, type) && !(hasParity(type) && isParityWrong) ? "sound" : "damaged";
}

function survey(
  bytes: Bytes,
  { address, backend }: VerifySectorsOptions,
): { types: SectorReport["types"]; states: State[] } {
  const count = bytes.length / SECTOR_BYTES;
  if (address !== undefined) checkAddress(address, count);
  const [edc, makeParity, changed] = [new Edc(backend), sectorParity(backend), new Uint8Array(count)];
  const types: SectorReport["types"] = [];
  const states: State[] = [];
  // A piece is still in the cache when its EDCs are taken.
  for (let first = 0; first < count; first += 104) {
    const end = Math.min(count, first + 104);
    makeParity(bytes.subarray(first * SECTOR_BYTES, end * SECTOR_BYTES), changed.subarray(first, end));
    for (let i = first; i < end; i++) {
      const sector = sectorAt(bytes, i);
      let type = typeOf(sector);
      // Some discs have subheaders that differ on purpose, under a right EDC.
      if (type === "mode2") type = FORMS.find((form) => edc.isRight(sector, form)) ?? type;
      // The EDC of Mode 1 vouches for any address, as the lead-in has its own.
      const own = addressOf(sector);
      const isPlaced = address === undefined ? type === "mode1" || own !== undefined : own === address + i;
      types.push(type);
      states.push(type && isPlaced ? stateOf(sector, type, changed[i] !== 0, edc) : "damaged");
    }
  }
  // Among sectors that have a check, a type that has none is what a damaged mode byte or subheader looks like.
  const hasNoEdc = (type: SectorType | undefined): boolean => type === "mode0" || type === "mode2";
  if (states.includes("sound")) for (let i = 0; i < count; i++) if (hasNoEdc(types[i])) states[i] = "damaged";
  return { types, states };
}

function reportOf(types: SectorReport["types"], states: State[]): SectorReport {
  const indicesOf = (state: State): number[] => range(0, states.length).filter((i) => states[i] === state);
  return { types, damaged: indicesOf("damaged"), unchecked: indicesOf("unchecked") };
}

/**
 * Checks the sync, EDC and P and Q parity of raw sectors of 2352 bytes, of any types, that lie end to end.
 *
 * @throws RangeError if the sectors are not whole.
 * @example
 * const image = encodeSectors(new Uint8Array(3 * 2048));
 * image[2352 + 100] ^= 1;
 * verifySectors(image).damaged; // => [1]
 */
export function verifySectors(sectors: ByteSource, options: VerifySectorsOptions = {}): SectorReport {
  const { types, states } = survey(
    readSectors(sectors),
    checkOptions("verifySectors", options, ["address", "backend"]),
  );
  return reportOf(types, states);
}

/** Gives the flags of a sector by its index. */
function readErased(
  { erased, c2Pointers }: WithBytes<RepairSectorsOptions, "c2Pointers">,
  length: number,
): (i: number) => Bytes | undefined {
  if (erased !== undefined && c2Pointers !== undefined)
    throw typeError("repairSectors takes erased or c2Pointers, got both");
  if (c2Pointers === undefined) {
    const flags = erased === undefined ? undefined : readFlags("erased", erased, length, "sectors");
    return (i) => flags && sectorAt(flags, i);
  }
  const bits = readWord("c2Pointers", c2Pointers, length / 8, 256, "bytes, 294 for each sector");
  return (i) => new Uint8Array(SECTOR_BYTES).map((_, at) => (bits[294 * i + (at >> 3)] >> (7 - (at & 7))) & 1);
}

/** Form 2 has no parity, but its sync and mode are fixed, and its subheader is there twice. */
function mendForm2(received: Bytes, edc: Edc): Bytes | undefined {
  return [16, 20]
    .map((kept) => {
      const sector = new Uint8Array(received).copyWithin(36 - kept, kept, kept + 4).fill(2, MODE, MODE + 1);
      sector.set(SYNC);
      return sector;
    })
    .find((sector) => typeOf(sector) === "mode2-form2" && edc.isRight(sector, "mode2-form2"));
}

function mend(
  received: Bytes,
  erased: Bytes | undefined,
  decoder: SectorDecoder,
  edc: Edc,
): [Bytes, SectorType] | undefined {
  const asForm1 = (): Bytes | undefined => {
    const sector = decoder.decode(received, "mode2-form1", erased);
    // A wiped sector is near to zeros, and there the EDC cannot judge.
    return sector && !isZeros(sector, 16, 2076) ? sector : undefined;
  };
  const attempts: [SectorType, () => Bytes | undefined][] = [
    ["mode2-form2", () => mendForm2(received, edc)],
    ["mode1", () => decoder.decode(received, "mode1", erased)],
    ["mode2-form1", asForm1],
  ];
  for (const [type, attempt] of attempts) {
    const sector = attempt();
    if (sector) return [sector, type];
  }
  return undefined;
}

/** The address of the first sector, as the nearest sound sector on each side of sector i has it, if they agree. */
function addressAround(bytes: Bytes, nearest: (number | undefined)[]): number | undefined {
  const firsts = nearest.flatMap((j) => (j === undefined ? [] : (addressOf(sectorAt(bytes, j)) ?? NaN) - j));
  return firsts.every((first) => first === firsts[0]) ? firsts.at(0) : undefined;
}

/**
 * Repairs raw sectors by their P and Q parity in turn. A repair stands only if the EDC is right after it. It does not
 * throw for a sector beyond repair: check `damaged`.
 *
 * @throws RangeError if the sectors are not whole, or the flags have another length.
 * @example
 * const image = encodeSectors(new Uint8Array(2 * 2048).fill(7));
 * const { sectors, repaired, damaged } = repairSectors(image.fill(0, 100, 160).fill(0, 3000, 4000));
 * [sectors[100], repaired, damaged]; // => [7, [0], [1]]
 */
export function repairSectors(
  sectors: ByteSource,
  options: WithBytes<RepairSectorsOptions, "c2Pointers"> = {},
): RepairedSectors {
  const { address, backend } = checkOptions("repairSectors", options, ["erased", "c2Pointers", "address", "backend"]);
  const bytes = new Uint8Array(readSectors(sectors));
  const flagsOf = readErased(options, bytes.length);
  const { types, states } = survey(bytes, options);
  const edc = new Edc(backend);
  const [decoder, makeParity] = [new SectorDecoder(edc, backend), sectorParity(backend)];
  const sound = range(0, states.length).filter((i) => states[i] === "sound");
  const repaired: number[] = [];
  let passed = 0;
  states.forEach((state, i) => {
    if (state === "sound") {
      passed++;
      return;
    }
    const [received, flags] = [sectorAt(bytes, i), flagsOf(i)];
    // Where there is no check, the drive's flags are the only sign of damage.
    if (state === "unchecked" && flags?.some(Boolean)) states[i] = "damaged";
    const mended = mend(received, flags, decoder, edc);
    if (!mended) return;
    const [sector, type] = mended;
    const own = addressOf(sector);
    const neighbours = [sound[passed - 1] as number | undefined, sound.at(passed)];
    // One neighbour alone may lie across a jump in the addresses, so it is believed only against an invalid address.
    const first =
      address ?? (own === undefined || !neighbours.includes(undefined) ? addressAround(bytes, neighbours) : undefined);
    if (type !== "mode1" && first !== undefined) writeAddress(sector, first + i);
    // A sector of Mode 1 whose EDC vouches for another address is whole, but not the one that belongs here.
    if (type === "mode1" ? address !== undefined && own !== address + i : addressOf(sector) === undefined) return;
    if (hasParity(type)) makeParity(sector, new Uint8Array(1), sector);
    repaired.push(i);
    received.set(sector);
    [types[i], states[i]] = [type, "sound"];
  });
  return { sectors: bytes, repaired, ...reportOf(types, states) };
}
