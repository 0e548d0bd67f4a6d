// The short binary codes of broadcast and aircraft radio.

import { GF } from "../../algebra/field.js";
import { digitsOf, range } from "../../algebra/integers.js";
import { Polynomial } from "../../algebra/polynomial.js";
import { type BackendOptions, checkBackend } from "../../backend/runtime/choice.js";
import { CyclicCode } from "../../codes/cyclic/cyclic-code.js";
import { cyclicForm } from "../../codes/cyclic/cyclic-forms.js";
import { MaskedCode } from "../../codes/derived/masked.js";
import { type LinearCode, MatrixCode } from "../../codes/linear/linear-code.js";
import { checkChoice, checkNumber, checkOptions } from "../../support/checks.js";
import type { Bytes } from "../../support/symbols.js";
import type { Definition } from "./definition.js";

const OFFSET_WORDS = { A: 0x0fc, B: 0x198, C: 0x168, "C'": 0x350, D: 0x1b4 };

/** A block's place in its RDS group. */
export interface RDSOptions extends BackendOptions {
  /** A group's four blocks have A, B, C and D. The third has "C'" in a group of version B. Without it, no word is added. */
  offset?: "A" | "B" | "C" | "C'" | "D";
}

/**
 * One block of the Radio Data System (IEC 62106): 16 bits, and 10 check bits with an offset word added. `decode` corrects
 * one error, and `decodeBurst` a burst of up to 5.
 *
 * @throws RangeError for another offset.
 * @example
 * decodeInteger(rds({ offset: "A" }), 0x08b85cc ^ 0x4000).message; // => 0x22e1
 */
export function rds(options: RDSOptions = {}): MaskedCode<Bytes> {
  const { offset, backend } = checkOptions("rds", options, ["offset", "backend"]);
  const word = offset === undefined ? 0 : OFFSET_WORDS[checkChoice("offset", offset, ["A", "B", "C", "C'", "D"])];
  const code = new CyclicCode({
    n: 341,
    generator: new Polynomial(GF(2), digitsOf(0x5b9, 2)),
    shortenedBy: 315,
    backend,
  });
  return new MaskedCode(
    code,
    range(0, 26).map((i) => (word >> (25 - i)) & 1),
  );
}

/** The length of a Mode S frame. */
export interface ModeSOptions extends BackendOptions {
  /** The bits in a frame: 112, which ADS-B has and is the default, or 56. */
  n?: 56 | 112;
}

/**
 * An aircraft's Mode S frame (ICAO Annex 10, volume IV), with its 24 parity bits. It corrects two errors, or three in a short frame. Only the frames
 * that have no address added to their parity are codewords, such as ADS-B's format 17.
 *
 * @throws RangeError for another length.
 * @example
 * decodeInteger(modeS(), 0x8d4840d6202cc371c32ce0576099n).codeword; // => 0x8d4840d6202cc371c32ce0576098n
 */
export function modeS(options: ModeSOptions = {}): LinearCode<Bytes> {
  const { n = 112, backend } = checkOptions("modeS", options, ["n", "backend"]);
  checkNumber("n", n, (bits) => bits === 56 || bits === 112, "56 or 112");
  return new MatrixCode(cyclicForm(new Polynomial(GF(2), digitsOf(0x1fff409, 2)), n), {
    backend: checkBackend(backend),
  });
}

// `identify` finds BCH codes, and neither of these is one.
export default [
  { name: "rds", standard: "IEC 62106", create: rds, optional: ["offset"], optionsFor: () => [] },
  { name: "mode-s", standard: "ICAO Annex 10", create: modeS, optional: ["n"], optionsFor: () => [] },
] as const satisfies Definition[];
