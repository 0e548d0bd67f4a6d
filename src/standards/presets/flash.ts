// The codes of flash memory.

import { GF } from "../../algebra/field.js";
import { buildMatrix } from "../../algebra/matrix.js";
import { type BackendOptions, checkBackend } from "../../backend/runtime/choice.js";
import { PackedBCH } from "../../codes/cyclic/packed-bch.js";
import { MaskedCode } from "../../codes/derived/masked.js";
import { type PackedCode, packBits } from "../../codes/derived/packed.js";
import { MatrixCode } from "../../codes/linear/linear-code.js";
import { SystematicForm } from "../../codes/linear/systematic-form.js";
import { checkBoolean, checkInteger, checkOptions } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import type { Definition } from "./definition.js";

/** The ECC step of a NAND chip. */
export interface NANDOptions extends BackendOptions {
  /** The data bytes that one ECC covers. The default is 512. */
  stepSize?: number;
  /** The bit errors to correct. The default is 4. */
  strength?: number;
}

/**
 * Linux's software BCH for NAND flash (drivers/mtd/nand/ecc-sw-bch.c). An erased step, all 0xff, is a codeword.
 *
 * @throws RangeError if the step is too long, or too strong for its field.
 * @example
 * linuxNand().isCodeword(new Uint8Array(519).fill(0xff)); // => true
 */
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

/** The ECC step of a NAND chip that Linux guards by a Hamming code. */
export interface NANDHammingOptions extends BackendOptions {
  /** The data bytes that three ECC bytes cover. The default is 256. */
  stepSize?: 256 | 512;
  /** Whether the first two ECC bytes are swapped, as on SmartMedia cards. The default is false. */
  smartMedia?: boolean;
}

/**
 * Linux's software Hamming ECC for NAND flash (drivers/mtd/nand/ecc-sw-hamming.c). It corrects one flipped bit and detects
 * two. A word is the data and then three ECC bytes. An erased step, all 0xff, is a codeword.
 *
 * @throws RangeError if the step is neither 256 nor 512 bytes.
 * @example
 * linuxNandHamming().encode(new Uint8Array(256).fill(1, 0, 1)).subarray(256); // => [0xaa, 0xaa, 0xab]
 */
export function linuxNandHamming(options: NANDHammingOptions = {}): PackedCode {
  const { stepSize = 256, smartMedia = false } = checkOptions("linuxNandHamming", options, [
    "stepSize",
    "smartMedia",
    "backend",
  ]);
  if (checkInteger("stepSize", stepSize) !== 256 && stepSize !== 512)
    throw valueError(`stepSize must be 256 or 512, got ${String(stepSize)}`);
  // Each bit of a data bit's address has a pair of checks, and its value says which of the two covers that data bit. These
  // are the places of the pairs in the ECC: for the 3 bits that address a bit, and then for the 8 or 9 that address a byte.
  const [low, high] = checkBoolean("smartMedia", smartMedia) ? [0, 8] : [8, 0];
  const pairs = [18, 20, 22, ...[low, high].flatMap((byte) => [0, 2, 4, 6].map((bit) => byte + bit)), 16];
  const k = 8 * stepSize;
  const parity = buildMatrix(GF(2), k, 24, (row, address) => {
    for (let i = 0; 1 << i < k; i++) row[pairs[i] + ((address >> i) & 1)] = 1;
  });
  const code = new MatrixCode(SystematicForm.withParityLast(parity), {
    designDistance: 4,
    backend: checkBackend(options.backend),
  });
  // The ECC is stored inverted.
  return packBits(new MaskedCode(code, new Uint8Array(k + 24).fill(1, k)), { bitOrder: "lsb" });
}

export default [
  {
    name: "linux-nand",
    standard: "Linux drivers/mtd/nand/ecc-sw-bch.c",
    create: linuxNand,
    optional: ["stepSize", "strength"],
    optionsFor: (code) => (code instanceof PackedBCH ? [{ stepSize: code.k, strength: code.toJSON().t }] : []),
  },
  {
    name: "linux-nand-hamming",
    standard: "Linux drivers/mtd/nand/ecc-sw-hamming.c",
    create: linuxNandHamming,
    optional: ["stepSize", "smartMedia"],
    optionsFor: () => [],
  },
] as const satisfies Definition[];
