// The codes of radio, cable and optical links.

import { GF } from "../../algebra/field.js";
import type { BackendOptions } from "../../backend/runtime/choice.js";
import { ReedSolomon } from "../../codes/cyclic/reed-solomon.js";
import { BasisCode } from "../../codes/derived/basis.js";
import { checkChoice, checkInteger, checkOptions } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import type { Bytes } from "../../support/symbols.js";
import type { Definition } from "./definition.js";

function checkEither(name: string, value: unknown, first: number, second: number): number {
  const given = checkInteger(name, value);
  if (given === first || given === second) return given;
  throw valueError(`${name} must be ${first} or ${second}, got ${given}`);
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
const CCSDS_DUAL_BASIS = [0xcc, 0xac, 0x79, 0xf0, 0xfd, 0x2e, 0x42, 0xc5];

/**
 * The Reed–Solomon codes of CCSDS 131.0-B. For an interleaving depth I, pass `interleave: I` to `encodeBytes`.
 *
 * @throws RangeError if k is not 223 or 239, or the fill leaves no message.
 * @example
 * ccsds({ basis: "conventional" }).generator.coefficients.slice(0, 4); // => [0x01, 0x5b, 0x7f, 0x56]
 */
export function ccsds(options: CCSDSOptions & { basis: "conventional" }): ReedSolomon<Bytes>;
/** A code of CCSDS 131.0-B in the dual basis, as on the wire. */
export function ccsds(options?: CCSDSOptions & { basis?: "dual" }): BasisCode;
/** A code of CCSDS 131.0-B in either basis. */
export function ccsds(options?: CCSDSOptions): BasisCode | ReedSolomon<Bytes>;
export function ccsds(options: CCSDSOptions = {}): BasisCode | ReedSolomon<Bytes> {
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

/**
 * The outer code of DVB-T, DVB-S and DVB-C (ETSI EN 300 744): one transport packet a word.
 *
 * @throws TypeError for an unknown option.
 * @example
 * dvb().encode(new Uint8Array(188)).length; // => 204
 */
export const dvb = (options: BackendOptions = {}): ReedSolomon<Bytes> => fromRootZero("dvb", 204, 188, options);

/**
 * The outer code of ATSC 8-VSB (ATSC A/53): one transport packet without its sync byte.
 *
 * @throws TypeError for an unknown option.
 * @example
 * atsc().t; // => 10
 */
export const atsc = (options: BackendOptions = {}): ReedSolomon<Bytes> => fromRootZero("atsc", 207, 187, options);

/**
 * The code of the optical transport network (ITU-T G.709, annex A). A row of a frame interleaves 16 words.
 *
 * @throws TypeError for an unknown option.
 * @example
 * encodeBytes(g709(), new Uint8Array(3824), { interleave: 16 }).length; // => 4080
 */
export const g709 = (options: BackendOptions = {}): ReedSolomon<Bytes> => fromRootZero("g709", 255, 239, options);

/**
 * Ethernet's RS-FEC over GF(1024) (IEEE 802.3, clause 91). n is 528, known as KR4, or 544, known as KP4.
 *
 * @throws RangeError if n is not 528 or 544.
 * @example
 * ieee8023({ n: 544 }).t; // => 15
 */
export function ieee8023(options: BackendOptions & { n: number }): ReedSolomon {
  const { n, backend } = checkOptions("ieee8023", options, ["n", "backend"]);
  return fromRootZero("ieee8023", checkEither("n", n, 528, 544), 514, { backend });
}

export default [
  {
    name: "ccsds",
    standard: "CCSDS 131.0-B",
    create: ccsds,
    optional: ["k", "basis", "virtualFill"],
    optionsFor: ({ n, k }) =>
      ["dual", "conventional"].map((basis) => ({ k: 255 - n + k, basis, virtualFill: 255 - n })),
  },
  { name: "dvb", standard: "ETSI EN 300 744", create: dvb },
  { name: "atsc", standard: "ATSC A/53", create: atsc },
  { name: "g709", standard: "ITU-T G.709", create: g709 },
  {
    name: "ieee802.3",
    standard: "IEEE 802.3 clause 91",
    create: ieee8023,
    required: ["n"],
    optionsFor: ({ n }) => [{ n }],
  },
] as const satisfies Definition[];
