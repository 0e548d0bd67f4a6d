// The codes of radio, cable and optical links, and of flash memory.

import { GF } from "../../algebra/field.js";
import type { BackendOptions } from "../../backend/select.js";
import { BCH } from "../../codes/cyclic/bch.js";
import { PackedBCH } from "../../codes/cyclic/packed-bch.js";
import { ReedSolomon } from "../../codes/cyclic/reed-solomon.js";
import { BasisCode } from "../../codes/derived/basis.js";
import { extend } from "../../codes/derived/extended.js";
import type { LinearCode } from "../../codes/linear/linear-code.js";
import { checkChoice, checkInteger, checkOptions } from "../../support/checks.js";

function checkEither(name: string, value: unknown, first: number, second: number): number {
  const given = checkInteger(name, value);
  if (given === first || given === second) return given;
  throw new RangeError(`${name} must be ${first} or ${second}, got ${given}`);
}

/** One of the codes of CCSDS 131.0-B. */
export interface CCSDSOptions extends BackendOptions {
  /** 223, the default, or 239. */
  k?: number;
  /** The default is "dual", as on the wire. */
  basis?: "dual" | "conventional";
  /** The leading zeros of each word that are not sent. The default is 0. */
  virtualFill?: number;
}

/** The element for each bit of a dual-basis symbol. Bit 7 − j of the symbol for z is Tr(z·α^(117j)). */
export const CCSDS_DUAL_BASIS = [0xcc, 0xac, 0x79, 0xf0, 0xfd, 0x2e, 0x42, 0xc5];

/** The Reed–Solomon codes of CCSDS 131.0-B. For an interleaving depth I, pass `interleave: I` to `encodeBytes`. */
export function ccsds(options: CCSDSOptions & { basis: "conventional" }): ReedSolomon;
/** A code of CCSDS 131.0-B in the dual basis, as on the wire. */
export function ccsds(options?: CCSDSOptions & { basis?: "dual" }): BasisCode;
/** A code of CCSDS 131.0-B in either basis. */
export function ccsds(options?: CCSDSOptions): BasisCode | ReedSolomon;
export function ccsds(options: CCSDSOptions = {}): BasisCode | ReedSolomon {
  const {
    k = 223,
    basis = "dual",
    virtualFill = 0,
    backend,
  } = checkOptions("ccsds", options, ["k", "basis", "virtualFill", "backend"]);
  // The roots lie evenly about α^(11·127.5), which makes the generator a palindrome.
  const firstRoot = 128 - (255 - checkEither("k", k, 223, 239)) / 2;
  const fill = checkInteger("virtualFill", virtualFill, 0, k - 1);
  const code = new ReedSolomon({
    n: 255 - fill,
    k: k - fill,
    field: GF(256, { modulus: 0x187 }),
    firstRoot,
    rootStep: 11,
    backend,
  });
  return checkChoice("basis", basis, ["dual", "conventional"]) === "dual"
    ? new BasisCode(code, CCSDS_DUAL_BASIS)
    : code;
}

function fromRootZero(owner: string, n: number, k: number, options: BackendOptions): ReedSolomon {
  return new ReedSolomon({ n, k, firstRoot: 0, backend: checkOptions(owner, options, ["backend"]).backend });
}

/** The outer code of DVB-T, DVB-S and DVB-C (ETSI EN 300 744): one transport packet a word. */
export const dvb = (options: BackendOptions = {}): ReedSolomon => fromRootZero("dvb", 204, 188, options);

/** The outer code of ATSC 8-VSB (ATSC A/53): one transport packet without its sync byte. */
export const atsc = (options: BackendOptions = {}): ReedSolomon => fromRootZero("atsc", 207, 187, options);

/** The code of the optical transport network (ITU-T G.709, annex A). A row of a frame interleaves 16 words. */
export const g709 = (options: BackendOptions = {}): ReedSolomon => fromRootZero("g709", 255, 239, options);

/** Ethernet's RS-FEC over GF(1024) (IEEE 802.3, clause 91). n is 528, known as KR4, or 544, known as KP4. */
export function ieee8023(options: BackendOptions & { n: number }): ReedSolomon {
  const { n, backend } = checkOptions("ieee8023", options, ["n", "backend"]);
  return fromRootZero("ieee8023", checkEither("n", n, 528, 544), 514, { backend });
}

/** A 32-bit pager codeword (ITU-R M.584): BCH(31,21), and a last bit for even parity. */
export function pocsag(options: BackendOptions = {}): LinearCode {
  return extend(new BCH({ n: 31, k: 21, backend: checkOptions("pocsag", options, ["backend"]).backend }));
}

/** The ECC step of a NAND chip. */
export interface NANDOptions extends BackendOptions {
  /** The data bytes that one ECC covers. The default is 512. */
  stepSize?: number;
  /** The bit errors to correct. The default is 4. */
  strength?: number;
}

/** Linux's software BCH for NAND flash (drivers/mtd/nand/ecc-sw-bch.c). An erased step, all 0xff, is a codeword. */
export function linuxNand(options: NANDOptions = {}): PackedBCH {
  const {
    stepSize = 512,
    strength = 4,
    backend,
  } = checkOptions("linuxNand", options, ["stepSize", "strength", "backend"]);
  const m = 32 - Math.clz32(8 * checkInteger("stepSize", stepSize, 2, 4095) + 1);
  // Linux rounds the ECC up to bytes, and then corrects as many errors as those allow.
  const t = Math.floor((8 * Math.ceil((m * checkInteger("strength", strength, 1)) / 8)) / m);
  return new PackedBCH({ m, t, dataBytes: stepSize, inverted: true, backend });
}
